import { pick } from "../numerics/arrays.js";
import { mean } from "../numerics/statistics.js";
import type { Kriged } from "./krige.js";

/** Cross-validation errors over their standard errors. NaN for a point that alone sets the trend's slope. */
export function standardisedErrors(
  values: Float64Array,
  { prediction, variance }: Pick<Kriged, "prediction" | "variance">,
): Float64Array {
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
