import { quantiles } from "../numerics/statistics.js";
import type { XY } from "./projection.js";

const LEAST_STRAY_METRES = 500_000;

/** One point at 0, 0 would stretch the variogram and the map over an ocean. A point without a position is stray too. */
export function strayTest({ x, y }: XY): (row: number) => boolean {
  const trim = x.length < 10 ? 0 : Math.max(0.01, 1 / (x.length - 1));
  const [[west, centreX, east], [south, centreY, north]] = [x, y].map((axis) => quantiles(axis, [trim, 0.5, 1 - trim]));
  const furthest = Math.max(LEAST_STRAY_METRES, 5 * Math.hypot(east - west, north - south));
  return (row) => !((x[row] - centreX) ** 2 + (y[row] - centreY) ** 2 <= furthest ** 2);
}
