import { boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";
import { pick } from "../numerics/arrays.js";
import { mean } from "../numerics/statistics.js";
import { neighbourIndex } from "./neighbours.js";
import { tileTargets } from "./tiles.js";

/** Their weights add up to about half their number. */
const NEIGHBOURS = 32;
/** The weight of the mean of all the points. */
const OVERALL_WEIGHT = 2;
const TILE_TARGETS = 32;

/**
 * At each target, the mean of the values at the nearest points, shrunk towards the mean of all. The weights fall as
 * 1 − d² to nothing at the furthest of them, so the surface has no steps, and is the overall mean far from every point.
 * Without targets, it is taken at each point from the others. NaN counts as the overall mean.
 */
export function localMeans(points: XY, given: Float64Array, targets?: XY): Float64Array {
  const overall = mean(given.filter(Number.isFinite));
  const values = given.map((value) => (Number.isFinite(value) ? value : overall));
  const { x, y } = targets ?? points;
  const count = Math.min(NEIGHBOURS + (targets ? 0 : 1), values.length);
  const index = neighbourIndex(points, count);
  const { order, starts } = tileTargets({ x, y }, TILE_TARGETS);
  const means = new Float64Array(x.length);
  const squares = new Float64Array(values.length);
  const nearest = new Float64Array(count);
  for (let t = 0; t + 1 < starts.length; t++) {
    const tile = order.subarray(starts[t], starts[t + 1]);
    const [west, south, east, north] = boundsOf({ x: pick(x, tile), y: pick(y, tile) });
    const centreX = (west + east) / 2;
    const centreY = (south + north) / 2;
    const fromCentre = (i: number): number => (points.x[i] - centreX) ** 2 + (points.y[i] - centreY) ** 2;
    const candidates = index
      .around(centreX, centreY, Math.hypot(east - west, north - south))
      .sort((a, b) => fromCentre(a) - fromCentre(b));
    for (const target of tile) {
      nearest.fill(Number.POSITIVE_INFINITY);
      for (let j = 0; j < candidates.length; j++) {
        squares[j] = (points.x[candidates[j]] - x[target]) ** 2 + (points.y[candidates[j]] - y[target]) ** 2;
        insertInOrder(nearest, Math.min(j, count - 1), squares[j]);
      }
      let weights = OVERALL_WEIGHT;
      let total = OVERALL_WEIGHT * overall;
      for (let j = 0; j < candidates.length; j++) {
        const weight = 1 - squares[j] / nearest[count - 1];
        if (!(weight > 0) || (!targets && candidates[j] === target)) continue;
        weights += weight;
        total += weight * values[candidates[j]];
      }
      means[target] = total / weights;
    }
  }
  return means;
}

/** Puts a value among those up to `last`, which ascend, and drops the greatest. */
function insertInOrder(sorted: Float64Array, last: number, value: number): void {
  if (value >= sorted[last]) return;
  let place = last;
  for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
  sorted[place] = value;
}
