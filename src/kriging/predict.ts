import { checkOptionNames } from "../base/checks.js";
import { boundsOf } from "../geo/grid.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { extent } from "../numerics/statistics.js";
import type { KrigingFit } from "./fit-kriging.js";
import { KRIGING_OPTIONS, type KrigedValues, type KrigingOptions } from "./krige.js";
import { localMeans } from "./local-mean.js";
import { fromLogarithms } from "./lognormal.js";
import { sillOf } from "./model.js";
import { areNeverNegative, checkedSites, type ModelledPoints, type PlainSites, type Sites } from "./points.js";
import { fromSquareRoots } from "./square-roots.js";

const NOTABLE_SHARE = 0.01;

export type PredictionDoubt =
  | { code: "negative-predictions"; share: number }
  | { code: "covariate-extrapolated"; share: number; least: number; most: number }
  | { code: "far-from-points"; count: number; distance: number };

/** For each target, in their order, on the values' own scale. */
export interface Predictions {
  prediction: Float64Array;
  /** The variance of the prediction's error. */
  variance: Float64Array;
  /** The 95% band for a value measured there. It does not go below zero if none of the values does. */
  low: Float64Array;
  high: Float64Array;
  doubts: PredictionDoubt[];
}

/**
 * Kriges at some targets, in metres. If the points have a covariate, so must they.
 *
 * @example
 * const points = { x: [0, 1000, 0, 1000], y: [0, 0, 1000, 1000], values: [2, 4, 6, 8] };
 * const fit = await fitKriging(points, { model: "spherical", nugget: 1, partialSill: 0, range: 100 });
 * const { prediction, variance, low, high } = await predictAt(fit, { x: [500], y: [500] });
 * prediction; // => [5.00]
 * variance; // => [1.25]
 * [low[0], high[0]]; // => [2.81, 7.19]
 */
export async function predictAt(
  fit: KrigingFit,
  targets: PlainSites,
  options: KrigingOptions = {},
): Promise<Predictions> {
  checkOptionNames(options, KRIGING_OPTIONS);
  const { limit, ...surface } = await predictSurface(fit, checkedSites("targets", targets), options);
  return { ...surface, low: limit(-1), high: limit(1) };
}

/** A map of millions of cells has no use for the band, so it is worked out on request. */
export interface PredictedSurface extends KrigedValues {
  limit(side: -1 | 1): Float64Array;
  doubts: PredictionDoubt[];
}

export async function predictSurface(
  fit: KrigingFit,
  sites: Sites,
  options: KrigingOptions,
): Promise<PredictedSurface> {
  const { points, model, roots } = fit;
  const { logOffset } = points;
  const calibration = await fit.calibration?.(options);
  const kriged = await (roots ?? fit.kriger).predict(sites, options);
  if (calibration) {
    const ratios = localMeans(points, calibration.ratios, sites);
    for (let i = 0; i < ratios.length; i++) kriged.variance[i] *= ratios[i];
  }
  let values: KrigedValues = kriged;
  if (roots) values = fromSquareRoots(kriged, calibration?.tailFactor);
  else if (logOffset !== undefined) values = fromLogarithms(kriged, sillOf(model), logOffset);

  const limit = (side: -1 | 1): Float64Array => {
    const least = areNeverNegative(points) ? 0 : Number.NEGATIVE_INFINITY;
    const multiplier = side * (calibration?.multiplier ?? NORMAL_975);
    return kriged.prediction.map((centre, i) => {
      let end = centre + multiplier * Math.sqrt(kriged.variance[i]);
      if (roots) end = Math.max(0, end) ** 2;
      else if (logOffset !== undefined) end = Math.exp(end) - logOffset;
      // A skewed distribution can have its mean beyond a quantile, but a band should hold its prediction.
      return Math.max(least, (side < 0 ? Math.min : Math.max)(end, values.prediction[i]));
    });
  };
  const { prediction, variance } = values;
  return { prediction, variance, limit, doubts: [...doubtsAboutPredictions(points, sites, prediction)] };
}

function* doubtsAboutPredictions(
  points: ModelledPoints,
  sites: Sites,
  prediction: Float64Array,
): Iterable<PredictionDoubt> {
  const { covariate } = points;
  const negative = areNeverNegative(points) ? shareOutside(prediction, 0, Number.POSITIVE_INFINITY) : 0;
  if (negative > NOTABLE_SHARE) yield { code: "negative-predictions", share: negative };
  if (covariate && sites.covariate) {
    const [least, most] = extent(covariate);
    const margin = 0.1 * (most - least);
    const share = shareOutside(sites.covariate, least - margin, most + margin);
    if (share > 0) yield { code: "covariate-extrapolated", share, least, most };
  }
  const [west, south, east, north] = boundsOf(points);
  const diagonal = Math.hypot(east - west, north - south);
  const { x, y } = sites;
  let count = 0;
  for (let i = 0; i < x.length; i++)
    if (Math.max(west - x[i], x[i] - east, south - y[i], y[i] - north) > diagonal) count++;
  if (count > 0) yield { code: "far-from-points", count, distance: diagonal };
}

function shareOutside(values: Float64Array, low: number, high: number): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] < low || values[i] > high) count++;
  return count / values.length;
}
