import { sum } from "../numerics/statistics.js";
import { leastAxisRatio } from "./fit-variogram.js";
import { isSmooth, type ModelName, practicalRange, semivariance, type VariogramModel } from "./model.js";
import type { PointVariogram } from "./variogram.js";

/** The usual rule of thumb, for points in all and for pairs in a lag. */
const ENOUGH = 30;

export type FitDoubt =
  | { code: "few-pairs"; points: number; pairs: number }
  | { code: "few-points"; points: number }
  | { code: "no-spatial-structure" }
  | { code: "flat-variogram" }
  | { code: "short-range"; practicalRange: number }
  | { code: "no-sill" }
  | { code: "smooth-without-nugget"; model: ModelName }
  | { code: "axis-ratio-at-limit" };

export function doubtsAboutLikelihood(points: number, hasStructure: boolean): FitDoubt[] {
  if (points < ENOUGH) return [{ code: "few-points", points }];
  return hasStructure ? [] : [{ code: "no-spatial-structure" }];
}

export function doubtsAboutLeastSquares(
  fit: VariogramModel,
  { points, sample: { distance, pairs }, options }: PointVariogram,
  directions: number,
): FitDoubt[] {
  const doubts: FitDoubt[] = [];
  if (points.x.length < ENOUGH || sum(pairs) < ENOUGH * pairs.length) {
    doubts.push({ code: "few-pairs", points: points.x.length, pairs: sum(pairs) });
  }
  const atLastLag = semivariance(fit, distance[distance.length - 1]);
  const range = practicalRange(fit);
  if (semivariance(fit, distance[0]) > 0.9 * atLastLag) doubts.push({ code: "flat-variogram" });
  else if (range < distance[1]) doubts.push({ code: "short-range", practicalRange: range });
  else if (range > 3 * options.cutoff) doubts.push({ code: "no-sill" });
  if (isSmooth(fit) && fit.nugget < 1e-3 * atLastLag) doubts.push({ code: "smooth-without-nugget", model: fit.model });
  if (fit.anisotropy?.axisRatio === leastAxisRatio(directions)) doubts.push({ code: "axis-ratio-at-limit" });
  return doubts;
}
