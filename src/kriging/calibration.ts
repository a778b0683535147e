import type { XY } from "../geo/projection.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { studentQuantile } from "../numerics/distributions.js";
import { mean, sum } from "../numerics/statistics.js";
import { dot } from "../numerics/vectors.js";
import type { KrigedValues, Kriger, KrigingOptions } from "./krige.js";
import { localMeans } from "./local-mean.js";
import { pickSites } from "./points.js";
import { fromSquareRoots } from "./square-roots.js";

/** Cross-validation errors over their standard errors. NaN for a point that alone sets the trend's slope. */
export function standardisedErrors(values: Float64Array, { prediction, variance }: KrigedValues): Float64Array {
  return values.map((value, i) =>
    variance[i] > 0 && Number.isFinite(variance[i] + prediction[i])
      ? (prediction[i] - value) / Math.sqrt(variance[i])
      : Number.NaN,
  );
}

/** Their mean square, which is near 1 if the kriging variances are right. NaN if there are none. */
export function varianceRatio(standardised: Float64Array): number {
  return mean(standardised.filter(Number.isFinite).map((error) => error * error));
}

/**
 * What an area's estimation variance is multiplied by, so that it claims no more than cross-validation bears out.
 * A robust variogram discounts the large values, but the mean does not; and rich ground varies more than the one sill
 * says, which only the errors of the points `inside` the area show.
 */
export function varianceInflation(standardised: Float64Array, inside: ArrayLike<number>): number {
  return Math.max(1, varianceRatio(standardised) || 0, varianceRatio(pick(standardised, inside)) || 0);
}

/**
 * The same for a fit by likelihood, whose sill is right on average, so that poor ground may claim less. The error of a
 * mean comes from the points, each as the square of its weight, and from the ground between them: the rougher decides.
 */
export function localInflation(
  points: XY,
  standardised: Float64Array,
  weights: Float64Array,
  block: XY & { weights: Float64Array },
): number {
  const ratios = standardised.map((error) => error * error);
  const used = indicesWhere(weights.length, (i) => weights[i] !== 0);
  const squares = pick(weights, used).map((weight) => weight * weight);
  return Math.max(
    dot(squares, localMeans(points, ratios, pickSites(points, used))) / sum(squares),
    dot(block.weights, localMeans(points, ratios, block)) / sum(block.weights),
  );
}

/** What leave-one-out errors say of a model's variances, on the scale that is kriged. */
export interface Calibration {
  /** Each point's squared error over its kriging variance. Their local mean multiplies the variance of a prediction. */
  ratios: Float64Array;
  /** Each point kriged from the others, with a variance that is calibrated by the others too. */
  leftOut: KrigedValues;
  /** How many of those standard errors lie on each side of a prediction in a 95% band. */
  multiplier: number;
  /** What a variance is multiplied by once it is brought back from square roots. */
  tailFactor: number;
}

export async function calibrate(kriger: Kriger, isRoot: boolean, options: KrigingOptions): Promise<Calibration> {
  const { points } = kriger;
  const { prediction, variance } = await kriger.crossValidate(options);
  const ratios = standardisedErrors(points.values, { prediction, variance }).map((error) => error * error);
  const leftOut = { prediction, variance: localMeans(points, ratios).map((ratio, i) => ratio * variance[i]) };
  // A root that is predicted below zero is predicted as zero.
  const centres = isRoot
    ? prediction.map((root, i) => (points.values[i] === 0 ? Math.max(0, root) : root))
    : prediction;
  const misses = standardisedErrors(points.values, { ...leftOut, prediction: centres })
    .filter(Number.isFinite)
    .map(Math.abs)
    .sort();
  // The rank of conformal prediction: a new error is below this one of n at least 95% of the time.
  const conformal = misses[Math.min(misses.length, Math.ceil(0.95 * (misses.length + 1))) - 1] ?? 0;
  const multiplier = Math.max(conformal, studentQuantile(0.975, points.x.length - 1));
  return { ratios, leftOut, multiplier, tailFactor: isRoot ? tailFactor(points.values, leftOut) : 1 };
}

/** The variance of a square takes the roots to be normal, but theirs is the longer tail. This makes it right on average. */
function tailFactor(roots: Float64Array, leftOut: KrigedValues): number {
  const { prediction, variance } = fromSquareRoots(leftOut);
  const isTested = (_: number, i: number): boolean => variance[i] > 0 && Number.isFinite(variance[i]);
  const squares = prediction.map((value, i) => (value - roots[i] ** 2) ** 2);
  return sum(squares.filter(isTested)) / sum(variance.filter(isTested)) || 1;
}
