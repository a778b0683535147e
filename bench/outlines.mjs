// Turf's union beside our tracing, on the outline of a patchy effective area. Run after a build.
import { maskOutline } from "../dist/geo/mask-outline.js";
import { randomStream } from "../dist/numerics/random.js";

function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return Math.round((user + system) / 1000);
}

const rows = [10, 30, 100, 300].map((side) => {
  const random = randomStream(side);
  const mask = Uint8Array.from({ length: side * side }, () => random() < 0.4);
  const grid = { west: 0, north: 0, cellSize: 1000, columns: side, rows: side };
  return {
    rectangles: mask.filter((marked, cell) => marked && !(cell % side > 0 && mask[cell - 1])).length,
    "Turf, ms": cpuMilliseconds(() => maskOutline(mask, grid, Number.POSITIVE_INFINITY)),
    "traced, ms": cpuMilliseconds(() => maskOutline(mask, grid, 0)),
  };
});
console.table(rows);
