import { sum } from "../../numerics/statistics.js";
import { fitPatch } from "../../patch/fit.js";
import { type HitMatrix, towsOverlap } from "../../patch/hit-matrix.js";
import { NO_INFLATION, profileIntervals } from "../../patch/profile.js";
import { strayInflation } from "../../patch/stray-hits.js";

/** How a fit ended. All but the first two are failures, and have no estimates. */
export const OUTCOMES = ["fitted", "no depletion", "no catch", "no overlap", "not converged"] as const;

export interface EstimateOptions {
  maxK: number;
  /** Whether to find the profile intervals, which takes several times as long as the fit. */
  coverage: boolean;
}

export type EstimateKey = "catch" | "outcome" | "k" | `${"density" | "efficiency"}${"Estimate" | "Low" | "High"}`;

/** The Patch model's answer to one simulated experiment. `outcome` is an index into OUTCOMES. With a stray, `hits` is the mean of `draws`. */
export function estimate(
  hits: HitMatrix,
  catches: Float64Array,
  options: EstimateOptions,
  draws?: HitMatrix[],
): Record<EstimateKey, number> {
  const tried = fitPatch(hits, catches, options);
  const overlaps = towsOverlap(hits);
  const fit = overlaps && tried?.converged ? tried : undefined;
  const failure = !tried ? "no catch" : overlaps ? "not converged" : "no overlap";
  const intervals =
    fit && options.coverage
      ? profileIntervals(hits, catches, fit, options, draws ? strayInflation(draws, hits, fit) : NO_INFLATION)
      : undefined;
  return {
    catch: sum(catches),
    outcome: OUTCOMES.indexOf(fit ? (fit.efficiencyBound === "lower" ? "no depletion" : "fitted") : failure),
    densityEstimate: fit?.density ?? Number.NaN,
    efficiencyEstimate: fit?.efficiency ?? Number.NaN,
    k: fit?.k ?? Number.NaN,
    // An interval that ends on a bound is open there, so it excludes no truth on that side.
    densityLow: intervals?.density.onBound[0] ? 0 : (intervals?.density.limits[0] ?? Number.NaN),
    densityHigh: intervals?.density.onBound[1] ? Infinity : (intervals?.density.limits[1] ?? Number.NaN),
    efficiencyLow: intervals?.efficiency.onBound[0] ? 0 : (intervals?.efficiency.limits[0] ?? Number.NaN),
    efficiencyHigh: intervals?.efficiency.onBound[1] ? 1 : (intervals?.efficiency.limits[1] ?? Number.NaN),
  };
}
