import { countOf, formatNumber } from "../../base/text.js";
import { LEAST_AXIS_RATIO, type VariogramFit } from "../../kriging/fit-variogram.js";
import { isSmooth, practicalRange, semivariance } from "../../kriging/model.js";
import { sum } from "../../numerics/statistics.js";
import type { Variogram } from "./kinds.js";

/** The usual rule of thumb, for points in all and for pairs in a lag. */
const ENOUGH = 30;

/** Why a fitted model may not be trusted, each as a sentence or two that follow the name of the values. */
export function doubtsAboutFit(fit: VariogramFit, { points, sample, options }: Variogram): string[] {
  const { distance, pairs } = sample;
  const doubts: string[] = [];
  if (points.x.length < ENOUGH || sum(pairs) < ENOUGH * pairs.length) {
    doubts.push(
      `the variogram rests on ${countOf(points.x.length, "point")} and ${countOf(sum(pairs), "pair")}, too few to trust ` +
        "the fitted model or the kriging variances. Add points, use fewer lags, or give a model from other data.",
    );
  }
  const [first, last] = [distance[0], distance[distance.length - 1]];
  const range = practicalRange(fit);
  if (semivariance(fit, first) > 0.9 * semivariance(fit, last)) {
    doubts.push(
      "the variogram is flat: close points are hardly more alike than distant ones, so the map shows little but the mean. " +
        "A shorter cutoff may find structure at smaller distances.",
    );
  } else if (range < distance[1]) {
    doubts.push(
      `the range, ${formatNumber(range)} m, is shorter than the second lag, so the nugget and the range are poorly known. ` +
        "Use a shorter cutoff or more lags.",
    );
  } else if (range > 3 * options.cutoff) {
    doubts.push(
      "the variogram is still rising at the cutoff, so its sill and range are not known. Predictions among the points hold; " +
        "those far from them do not. A trend may be the cause.",
    );
  }
  if (isSmooth(fit) && fit.nugget < 1e-3 * semivariance(fit, last)) {
    doubts.push(
      `a ${fit.model} model with almost no nugget can overshoot between points, and understate the variance. ` +
        "Compare the spherical or exponential model by cross-validation.",
    );
  }
  if (fit.anisotropy?.axisRatio === LEAST_AXIS_RATIO) {
    doubts.push(
      "the axis ratio is at its lower bound. The variogram may differ by direction in its sill, not its range.",
    );
  }
  return doubts;
}
