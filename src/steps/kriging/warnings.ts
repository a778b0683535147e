import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import type { AreaDoubt } from "../../kriging/area-means.js";
import type { FitDoubt } from "../../kriging/fit-doubts.js";
import { MAX_GLOBAL_POINTS } from "../../kriging/global.js";
import type { LogarithmDoubt } from "../../kriging/lognormal.js";
import type { PredictionDoubt } from "../../kriging/predict.js";
import type { WordedDoubt } from "../../products/result.js";
import type { Wording } from "../wording.js";

/** For warnings that follow the name of the values. */
export function titled(title: string, doubts: WordedDoubt[]): WordedDoubt[] {
  return doubts.map((doubt) => ({ ...doubt, message: `${title}: ${doubt.message}` }));
}

export const FIT_WARNINGS: Wording<LogarithmDoubt | FitDoubt> = {
  "many-zeros": ({ share }) =>
    `${formatPercent(share)} of the values are zero, so their logarithms are far from normal. ` +
    "The map, the means and their intervals may be far out. Leave out --log.",
  "few-pairs": ({ points, pairs }) =>
    `the variogram rests on ${countOf(points, "point")} and ${countOf(pairs, "pair")}, too few to trust ` +
    "the fitted model or the kriging variances. Add points, use fewer lags, or give a model from other data.",
  "few-points": ({ points }) =>
    `the model rests on ${countOf(points, "point")}, too few to trust it or the kriging variances. Add points, or give a model from other data.`,
  "no-spatial-structure": () =>
    "close points are hardly more alike than distant ones, so the map's pattern may be noise. Means over large areas still hold.",
  "flat-variogram": () =>
    "the variogram is flat: close points are hardly more alike than distant ones, so the map shows little but the mean. " +
    "A shorter cutoff may find structure at smaller distances.",
  "short-range": ({ practicalRange }) =>
    `the range, ${formatNumber(practicalRange)} m, is shorter than the second lag, so the nugget and the range are poorly known. ` +
    "Use a shorter cutoff or more lags.",
  "no-sill": () =>
    "the variogram is still rising at the cutoff, so its sill and range are not known. A trend may be the cause. " +
    "Check that the map follows the points, and do not trust it far from them.",
  "smooth-without-nugget": ({ model }) =>
    `a ${model} model with almost no nugget can overshoot between points, and understate the variance. ` +
    "Compare the spherical or exponential model by cross-validation.",
  "axis-ratio-at-limit": () =>
    "the axis ratio is the least that these sectors can resolve. Raise --directions, or look for a trend across the major axis.",
};

export const PREDICTION_WARNINGS: Wording<PredictionDoubt> = {
  "negative-predictions": ({ share }) =>
    `no value is negative, but ${formatPercent(share)} of the predictions are. They are kept, since setting them to zero would bias the mean.`,
  "covariate-extrapolated": ({ share, least, most }) =>
    `on ${formatPercent(share)} of the map the covariate is well outside the ${formatNumber(least)} to ${formatNumber(most)} found at the points, ` +
    "so the trend is extrapolated. Leave that ground out with --mask and --mask-range.",
  "far-from-points": ({ count, distance }) =>
    `${formatNumber(count)} of the places to predict at lie over ${formatNumber(distance / 1000)} km from the points, where kriging gives only the mean. ` +
    "Look for a lost minus sign, or for latitude and longitude swapped.",
};

const quoted = (names: string[]): string => listOf(names.map((name) => `"${name}"`));

export const AREA_WARNINGS: Wording<AreaDoubt> = {
  "no-standard-error-from-neighbours": () =>
    "With --log, a mean has a standard error only if it is kriged from all the points. " +
    `Give --neighbours all, which takes up to ${formatNumber(MAX_GLOBAL_POINTS)}, or leave out --log.`,
  "strata-without-ground": ({ strata }) =>
    `These strata have no ground within the area and the rasters, and so no estimate: ${quoted(strata)}.`,
  "strata-without-points": ({ strata }) =>
    `These strata hold no point, so their estimates rest on the points around them: ${quoted(strata)}.`,
  "strata-held-at-zero": ({ strata }) =>
    `No value is negative, but kriging puts the means of these strata below zero, so they are given as zero: ${quoted(strata)}.`,
  "strata-cover-part": ({ share }) =>
    `The strata cover ${formatPercent(share)} of the area. The overall mean and total are for that part alone.`,
  "strata-overlap": () =>
    "The strata overlap, so their totals add up to more than the whole, which counts no ground twice.",
};
