import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { leastAxisRatio, type VariogramFit } from "../../kriging/fit-variogram.js";
import { isSmooth, practicalRange, semivariance } from "../../kriging/model.js";
import type { Sites } from "../../kriging/points.js";
import { NORMAL_975 } from "../../numerics/distributions.js";
import { extent, mean, sum, variance } from "../../numerics/statistics.js";
import type { PointValues, Variogram } from "./kinds.js";

/** The usual rule of thumb, for points in all and for pairs in a lag. */
const ENOUGH = 30;
const NOTABLE_SHARE = 0.01;
/** As shares of the mean: less bias is not worth a warning, and more is not put down to chance. */
const LOG_BIAS = { least: 0.1, most: 0.5 };

/** Why a fitted model may not be trusted, each as a sentence or two that follow the name of the values. */
export function doubtsAboutFit(
  fit: VariogramFit,
  { points, sample, options }: Variogram,
  directions: number,
): string[] {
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
  if (fit.anisotropy?.axisRatio === leastAxisRatio(directions)) {
    doubts.push(
      "the axis ratio is the least that these sectors can resolve. Raise --directions, or look for a trend across the major axis.",
    );
  }
  return doubts;
}

/** The same for predictions at some sites. */
export function doubtsAboutMap(
  { values, logOffset, covariate }: PointValues,
  sites: Sites,
  predictions: Float64Array,
): string[] {
  const doubts: string[] = [];
  const neverNegative = extent(values)[0] >= (logOffset === undefined ? 0 : Math.log(logOffset));
  const negative = neverNegative ? shareOutside(predictions, 0, Number.POSITIVE_INFINITY) : 0;
  if (negative > NOTABLE_SHARE) {
    doubts.push(
      `no value is negative, but ${formatPercent(negative)} of the predictions are. They are kept, since setting them to zero would bias the mean.`,
    );
  }
  if (covariate && sites.covariate) {
    const [least, most] = extent(covariate);
    const margin = 0.1 * (most - least);
    const beyond = shareOutside(sites.covariate, least - margin, most + margin);
    if (beyond > 0) {
      doubts.push(
        `on ${formatPercent(beyond)} of the map the covariate is well outside the ${formatNumber(least)} to ${formatNumber(most)} found at the points, ` +
          "so the trend is extrapolated. Leave that ground out with --mask and --mask-range.",
      );
    }
  }
  return doubts;
}

/** The way back from logarithms needs them to be normal. This tries it on the cross-validated ones. */
export function doubtsAboutLogarithms(
  observed: Float64Array,
  predicted: Float64Array,
  variances: Float64Array,
  offset: number,
): string[] {
  const errors = predicted.map((value, i) => Math.exp(value + variances[i] / 2) - Math.exp(observed[i]));
  const [level, bias] = [mean(observed.map(Math.exp)) - offset, mean(errors)];
  const chance = NORMAL_975 * Math.sqrt(variance(errors) / errors.length);
  const allowed = Math.max(LOG_BIAS.least * Math.abs(level), Math.min(LOG_BIAS.most * Math.abs(level), chance));
  if (!(Math.abs(bias) > allowed)) return [];
  return [
    `brought back from logarithms, the cross-validated predictions average ${formatNumber(level + bias)} where the values average ${formatNumber(level)}, ` +
      "so the map and its means are likely to be biased. Many zeros are the usual cause. Leave out --log, or raise --log-offset.",
  ];
}

function shareOutside(values: Float64Array, low: number, high: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) count++;
  return count / values.length;
}
