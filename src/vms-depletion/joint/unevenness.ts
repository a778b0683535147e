import { applyRow, type SparseRow } from "../../numerics/sparse-rows.js";
import type { Field } from "./field.js";
import type { Settled } from "./fit.js";
import { type Segments, shareAlong, type TimedSegments } from "./lattice.js";
import { TERM } from "./terms.js";

const POINTS_PER_TOW = 4;

/** A few points along each tow, tow after tow, as segments of no length. */
export function pointsAlong({ startX, startY, endX, endY, time }: TimedSegments): TimedSegments {
  const between = (start: Float64Array, end: Float64Array): Float64Array =>
    Float64Array.from({ length: POINTS_PER_TOW * time.length }, (_, point) => {
      const tow = Math.floor(point / POINTS_PER_TOW);
      return start[tow] + shareAlong(point % POINTS_PER_TOW, POINTS_PER_TOW) * (end[tow] - start[tow]);
    });
  const [x, y] = [between(startX, endX), between(startY, endY)];
  return { startX: x, startY: y, endX: x, endY: y, time: between(time, time) };
}

/**
 * A tow catches the mean of the density along it, but a linear model has the mean of its logarithm, which is less on
 * uneven ground. This is the difference for each tow, from a first fit. `swept` is the times swept at `points`.
 */
export function unevennessOf(
  { regression: { coefficients, noiseVariance }, effects, localVariance }: Settled,
  field: Field,
  towRows: SparseRow[],
  popularity: Float64Array,
  points: Segments,
  swept: Float64Array,
): Float64Array {
  const efficiency = Math.max(0, coefficients[TERM.swept]);
  const heights = popularity.map((value, node) => coefficients[TERM.popularity] * value + effects[node]);
  return Float64Array.from(towRows, (towRow, tow) => {
    let [meanDensity, meanLog] = [0, 0];
    for (let point = tow * POINTS_PER_TOW; point < (tow + 1) * POINTS_PER_TOW; point++) {
      const row = field.atPoint(points.startX[point], points.startY[point]);
      const logDensity = applyRow(row, heights) - efficiency * swept[point];
      meanDensity += Math.exp(logDensity + (noiseVariance * localVariance(row)) / 2) / POINTS_PER_TOW;
      meanLog += logDensity / POINTS_PER_TOW;
    }
    // The tow's variance comes off in halves: one is no unevenness, and one is how far the fit's mode is below its mean.
    return Math.log(meanDensity) - meanLog - noiseVariance * localVariance(towRow);
  });
}
