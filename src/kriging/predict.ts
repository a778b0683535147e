import { checkOptionNames } from "../base/checks.js";
import { boundsOf } from "../geo/grid.js";
import { extent } from "../numerics/statistics.js";
import type { KrigingFit } from "./fit-kriging.js";
import { KRIGING_OPTIONS, type KrigingOptions } from "./krige.js";
import { fromLogarithms } from "./lognormal.js";
import { sillOf } from "./model.js";
import { checkedSites, type ModelledPoints, type PlainSites, type Sites } from "./points.js";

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
  doubts: PredictionDoubt[];
}

/**
 * Kriges at some targets, in metres. If the points have a covariate, so must they.
 *
 * @example
 * const points = { x: [0, 1000, 0, 1000], y: [0, 0, 1000, 1000], values: [2, 4, 6, 8] };
 * const fit = await fitKriging(points, { model: "spherical", nugget: 1, partialSill: 0, range: 100 });
 * const { prediction, variance } = await predictAt(fit, { x: [500], y: [500] });
 * prediction; // => [5.00]
 * variance; // => [1.25]
 */
export async function predictAt(
  fit: KrigingFit,
  targets: PlainSites,
  options: KrigingOptions = {},
): Promise<Predictions> {
  checkOptionNames(options, KRIGING_OPTIONS);
  const { points, model, kriger } = fit;
  const sites = checkedSites("targets", targets);
  const kriged = await kriger.predict(sites, options);
  const { prediction, variance } =
    points.logOffset === undefined ? kriged : fromLogarithms(kriged, sillOf(model), points.logOffset);
  return { prediction, variance, doubts: [...doubtsAboutPredictions(points, sites, prediction)] };
}

function* doubtsAboutPredictions(
  points: ModelledPoints,
  sites: Sites,
  prediction: Float64Array,
): Iterable<PredictionDoubt> {
  const { values, logOffset, covariate } = points;
  const neverNegative = extent(values)[0] >= (logOffset === undefined ? 0 : Math.log(logOffset));
  const negative = neverNegative ? shareOutside(prediction, 0, Number.POSITIVE_INFINITY) : 0;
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
