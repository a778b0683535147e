import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { mean, variance } from "../../../src/numerics/statistics.js";
import { blockBootstrap, intervalOverCells } from "../../../src/vms-depletion/cells/block-bootstrap.js";
import { totalStock } from "../../../src/vms-depletion/cells/total-stock.js";

const SETTINGS = { replicates: 4000, seed: 1 };
const lattice = (side, value) => {
  const each = (of) => Float64Array.from({ length: side * side }, (_, i) => of(i % side, Math.floor(i / side)));
  return { x: each((x) => x + 0.5), y: each((_, y) => y + 0.5), values: each(value), weights: each(() => 1) };
};

test("blocks are four radii wide, and take turns on sixteen placings", () => {
  // Patches of 4 × 4 points share a value. A block that is out of step with them by k overlaps two, by k and 4 − k,
  // which leaves (k² + (4 − k)²) ÷ 16 of the variance: 11/16 on average along each axis.
  const random = randomStream(2);
  const patches = Float64Array.from({ length: 900 }, () => 5 + 10 * random());
  const points = lattice(120, (x, y) => patches[Math.floor(x / 4) + 30 * Math.floor(y / 4)]);
  const [low, high] = intervalOverCells(mean(patches), points, 1, { ...SETTINGS, replicates: 1600 });
  const wanted = 2 * 1.96 * (11 / 16) * Math.sqrt(variance(patches) / 900);
  expect(Math.abs((high - low) / wanted - 1)).toBeLessThan(0.08);
  expect([low < mean(patches), mean(patches) < high]).toEqual([true, true]);
});

test("an interval needs eight blocks' worth of weight", () => {
  const row = (weights) => ({
    x: Float64Array.from(weights, (_, i) => 10 * i),
    y: Float64Array.from(weights, () => 0),
    values: Float64Array.from(weights, (_, i) => 1 + i),
    weights: Float64Array.from(weights),
  });
  const hasInterval = (...weights) => blockBootstrap(row(weights), 1, 100, randomStream(1)) !== null;
  expect(hasInterval(2, 2, 2, 2, 2, 2, 2, 2)).toBe(true);
  expect(hasInterval(2, 2, 2, 2, 2, 2, 2, 0.1, 0.1, 0.1)).toBe(false);
});

const grid = { west: 0, north: 200, cellSize: 10, columns: 20, rows: 20 };
const random = randomStream(4);
const cells = Array.from({ length: 400 }, (_, i) => ({
  x: 10 * (i % 20) + 5,
  y: 195 - 10 * Math.floor(i / 20),
  density: 5 + 10 * random(),
}));
const stockOf = (prediction, accepted = cells, meanDensity = 12) =>
  totalStock({ grid, prediction, mean: meanDensity, area: 1852e3 }, { accepted, radius: 1, gearWidth: 4 }, SETTINGS);

test("the total's interval is that of the mean of the cells that lie in the area", () => {
  const { total, doubts } = stockOf(Float64Array.from(cells, (_, i) => (i < 100 ? 12 : Number.NaN)));
  expect([total.value, doubts]).toEqual([3000, []]);
  const inside = cells.slice(0, 100).map(({ density }) => density);
  const halfWidth = (3000 * 1.96 * Math.sqrt(variance(inside) / 100)) / mean(inside);
  for (const limit of total.interval) expect(Math.abs(Math.abs(limit - 3000) / halfWidth - 1)).toBeLessThan(0.08);
});

test("the cells' radius sizes the total's blocks", () => {
  const intervalAt = (radius) =>
    totalStock(
      { grid, prediction: new Float64Array(400), mean: 1, area: 1 },
      { accepted: cells, radius, gearWidth: 1 },
      SETTINGS,
    ).total.interval;
  // On ground 200 m square, blocks of 80 m are worth up to 9, and blocks of 120 m under 5.
  expect([intervalAt(20), intervalAt(30)]).toEqual([expect.any(Array), null]);
});

test("ground without cells, too few blocks and a negative mean are doubted", () => {
  const everywhere = new Float64Array(400);
  expect(stockOf(everywhere, cells.slice(0, 300)).doubts).toEqual([{ code: "area-outside-cells", share: 0.25 }]);
  expect(stockOf(everywhere, cells.slice(0, 4)).doubts).toContainEqual({ code: "too-few-blocks", needed: 8 });
  expect(stockOf(everywhere, cells, -1)).toMatchObject({ total: null, doubts: [{ code: "density-not-positive" }] });
});
