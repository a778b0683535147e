import { contours } from "d3-contour";
import type { Position } from "geojson";
import { extent } from "../numerics/statistics.js";
import type { Grid } from "./grid.js";

const MOST_LEVELS = 10;

/** Round values strictly inside the range of a surface: multiples of 1, 2 or 5 times a power of ten. */
export function contourLevels(values: ArrayLike<number>): number[] {
  const [low, high] = extent(values);
  if (!(high - low > 1e-6 * Math.abs(high))) return [];
  const power = 10 ** Math.floor(Math.log10((high - low) / MOST_LEVELS));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= MOST_LEVELS) ?? 10);
  const first = Math.floor(low / step) + 1;
  return Array.from({ length: Math.ceil(high / step) - first }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** The lines along which a surface equals a level, in the grid's metres. They stop where the data stops (NaN). */
export function contourLines(
  { west, north, cellSize, columns, rows }: Grid,
  values: ArrayLike<number>,
  level: number,
): Position[][] {
  const valueAt = (column: number, row: number): number =>
    column >= 0 && column < columns && row >= 0 && row < rows ? values[row * columns + column] : Number.NaN;
  // d3 closes its rings along the edge of the data. A vertex is real only between two cells that straddle the level.
  const isReal = ([x, y]: Position): boolean =>
    (valueAt(Math.floor(x - 0.5), Math.floor(y - 0.5)) - level) *
      (valueAt(Math.ceil(x - 0.5), Math.ceil(y - 0.5)) - level) <=
    0;
  const rings = contours()
    .size([columns, rows])
    .contour(values as number[], level)
    .coordinates.flat();
  return rings.flatMap((ring) => {
    const gap = ring.findIndex((vertex) => !isReal(vertex));
    const lines: Position[][] = [[]];
    for (const vertex of gap < 0 ? ring : [...ring.slice(gap), ...ring.slice(1, gap)]) {
      if (isReal(vertex)) lines[lines.length - 1].push([west + vertex[0] * cellSize, north - vertex[1] * cellSize]);
      else lines.push([]);
    }
    return lines.filter((line) => line.some(([x, y]) => x !== line[0][0] || y !== line[0][1]));
  });
}
