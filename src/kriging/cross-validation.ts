import { checkOptionNames } from "../base/checks.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { mean, variance } from "../numerics/statistics.js";
import { standardisedErrors, varianceRatio } from "./calibration.js";
import type { KrigingFit } from "./fit-kriging.js";
import { KRIGING_OPTIONS, type KrigingOptions } from "./krige.js";
import { fromSquareRoots } from "./square-roots.js";

/** Errors whose squares average this many times their variances, or that many times less, are a doubt. */
const MISCALIBRATION = 1.5;
/** As shares of the mean: less bias is not worth a doubt, and more is not put down to chance. */
const LOG_BIAS = { least: 0.1, most: 0.5 };

export type CrossValidationDoubt =
  | { code: "variances-too-small"; varianceRatio: number }
  | { code: "variances-too-large"; varianceRatio: number }
  | { code: "worse-than-mean" }
  | { code: "biased-back-transform"; meanPrediction: number; meanValue: number };

/** In the unit of the fit's `points.values`, which may be logarithms. */
export interface CrossValidation {
  /** The fit's points that the columns describe: all but one that alone sets the trend's slope. */
  tested: Uint32Array;
  observed: Float64Array;
  prediction: Float64Array;
  variance: Float64Array;
  /** (Prediction − observed) ÷ its standard error; of the square roots, where those are kriged. */
  standardised: Float64Array;
  /** The root mean square error. */
  rmse: number;
  /** The mean error. */
  bias: number;
  /** The mean squared standardised error, which is near 1 if the variances are right. */
  varianceRatio: number;
  doubts: CrossValidationDoubt[];
}

/**
 * Leave-one-out cross-validation: each point is kriged from the others, under the model that all of them gave.
 *
 * @example
 * const points = { x: [0, 1000, 0, 1000], y: [0, 0, 1000, 1000], values: [2, 4, 6, 8] };
 * const fit = await fitKriging(points, { model: "spherical", nugget: 6, partialSill: 0, range: 100 });
 * const { prediction, rmse } = await crossValidate(fit);
 * prediction; // => [6.00, 5.33, 4.67, 4.00]
 * rmse; // => 2.98
 */
export async function crossValidate(fit: KrigingFit, options: KrigingOptions = {}): Promise<CrossValidation> {
  checkOptionNames(options, KRIGING_OPTIONS);
  const { points, roots } = fit;
  const calibration = await fit.calibration?.(options);
  const leftOut = calibration?.leftOut ?? (await fit.kriger.crossValidate(options));
  const kriged = roots ? fromSquareRoots(leftOut, calibration?.tailFactor) : leftOut;
  const standardised = standardisedErrors((roots?.points ?? points).values, leftOut);
  const tested = indicesWhere(standardised.length, (i) => !Number.isNaN(standardised[i]));
  const observed = pick(points.values, tested);
  const prediction = pick(kriged.prediction, tested);
  const errors = prediction.map((value, i) => value - observed[i]);
  const ratio = varianceRatio(standardised);
  const validation: CrossValidation = {
    tested,
    observed,
    prediction,
    variance: pick(kriged.variance, tested),
    standardised: pick(standardised, tested),
    rmse: Math.sqrt(mean(errors.map((error) => error * error))),
    bias: mean(errors),
    varianceRatio: ratio,
    doubts: [],
  };

  const { doubts } = validation;
  // The mean of n squared normal errors has a variance of 2 ÷ n.
  const byChance = 1 + 2 * Math.sqrt(2 / tested.length);
  if (!calibration && Math.max(ratio, 1 / ratio) > Math.max(MISCALIBRATION, byChance)) {
    doubts.push({ code: ratio > 1 ? "variances-too-small" : "variances-too-large", varianceRatio: ratio });
  }
  if (validation.rmse > 1.1 * Math.sqrt(variance(points.values))) doubts.push({ code: "worse-than-mean" });
  if (points.logOffset !== undefined) doubts.push(...backTransformBias(validation, points.logOffset));
  return validation;
}

/** The way back from logarithms needs them to be normal. This tries it on the cross-validated ones. */
function backTransformBias(logarithms: CrossValidation, offset: number): CrossValidationDoubt[] {
  const values = logarithms.observed.map(Math.exp);
  const errors = logarithms.prediction.map((value, i) => Math.exp(value + logarithms.variance[i] / 2) - values[i]);
  const meanValue = mean(values) - offset;
  const bias = mean(errors);
  const byChance = NORMAL_975 * Math.sqrt(variance(errors) / errors.length);
  const size = Math.abs(meanValue);
  const allowed = Math.max(LOG_BIAS.least * size, Math.min(LOG_BIAS.most * size, byChance));
  return Math.abs(bias) > allowed
    ? [{ code: "biased-back-transform", meanPrediction: meanValue + bias, meanValue }]
    : [];
}
