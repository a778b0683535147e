import { checkedNumber, type Numbers } from "../base/checks.js";
import { minimiseWithin } from "../numerics/bounded-newton.js";
import { PROFILE_DROP_95 } from "../numerics/distributions.js";
import { findRoot } from "../numerics/line-search.js";
import { checkedCatches, checkedHits } from "./checks.js";
import { lowestOf, type PatchFit, type PatchOptions, parameterBounds, startingPoints } from "./fit.js";
import type { HitMatrix, HitMatrixInput } from "./hit-matrix.js";
import { patchLikelihood } from "./likelihood.js";

/** A limit of density is sought up to this many times the estimate, and as far below the density of a perfect gear. */
export const DENSITY_SEARCH_FACTOR = 50;
/** Steps from a bound to the estimate, so that the outermost crossing is found where a profile has two peaks. */
const SEARCH_STEPS = 8;

/** How far the log-likelihood lies under its peak when the given parameters are held and the others refitted. */
export type Profile = (held: { density?: number; efficiency?: number }) => number;

export interface ProfileInterval {
  limits: [low: number, high: number];
  /** Whether each limit is only a bound, at which the likelihood had not yet fallen far enough. */
  onBound: [low: boolean, high: boolean];
}

/** How many times the likelihood understates each estimate's variance. Its interval's χ² limit is as much greater. */
export type VarianceInflation = Record<"density" | "efficiency", number>;
export const NO_INFLATION: VarianceInflation = { density: 1, efficiency: 1 };

export function patchProfile(
  hits: HitMatrix,
  catches: ArrayLike<number>,
  fit: PatchFit,
  options: PatchOptions = {},
): Profile {
  const likelihood = patchLikelihood(hits, catches);
  const starts = startingPoints(hits, catches);
  const peak = [fit.density, fit.efficiency, fit.k].map(Math.log);
  return ({ density, efficiency }) => {
    const [lower, upper] = parameterBounds(hits, options);
    // Left in place, the floor on efficiency would pass for a limit on density.
    lower[1] -= 2 * Math.log(DENSITY_SEARCH_FACTOR);
    if (density !== undefined) lower[0] = upper[0] = Math.log(density);
    if (efficiency !== undefined) lower[1] = upper[1] = Math.log(efficiency);
    // The catches fix density × efficiency well, so a start that keeps it is near the ridge.
    const onRidge =
      efficiency === undefined
        ? [lower[0], peak[0] + peak[1] - lower[0], peak[2]]
        : [peak[0] + peak[1] - lower[1], lower[1], peak[2]];
    const tried = efficiency === undefined ? [onRidge, ...starts] : [onRidge];
    const best = lowestOf(tried.map((start) => minimiseWithin(likelihood, start, lower, upper)));
    return best.value - fit.negativeLogLikelihood;
  };
}

/** The 95% profile likelihood intervals (χ² with one degree of freedom). */
export function patchIntervals(
  hitMatrix: HitMatrixInput,
  catches: Numbers,
  fit: PatchFit,
  options: PatchOptions = {},
): { density: ProfileInterval; efficiency: ProfileInterval } {
  const hits = checkedHits(hitMatrix);
  for (const name of ["density", "efficiency", "k"] as const) checkedNumber(`fit.${name}`, fit?.[name], "positive");
  return profileIntervals(hits, checkedCatches(catches, hits.towCount), fit, options, NO_INFLATION);
}

export function profileIntervals(
  hits: HitMatrix,
  catches: Numbers,
  fit: PatchFit,
  options: PatchOptions,
  inflation: VarianceInflation,
): { density: ProfileInterval; efficiency: ProfileInterval } {
  const profile = patchProfile(hits, catches, fit, options);
  const [lower, upper] = parameterBounds(hits, options);
  const leastDensity = (fit.density * fit.efficiency) / DENSITY_SEARCH_FACTOR;
  const mostDensity = fit.density * DENSITY_SEARCH_FACTOR;
  return {
    density: interval((density) => profile({ density }) / inflation.density, fit.density, leastDensity, mostDensity),
    efficiency: interval(
      (e) => profile({ efficiency: e }) / inflation.efficiency,
      fit.efficiency,
      Math.exp(lower[1]),
      Math.exp(upper[1]),
    ),
  };
}

function interval(drop: (value: number) => number, estimate: number, low: number, high: number): ProfileInterval {
  const excess = (logValue: number): number => drop(Math.exp(logValue)) - PROFILE_DROP_95;
  const limit = (bound: number): number => {
    const at = (step: number): number => Math.log(bound) + (Math.log(estimate / bound) * step) / SEARCH_STEPS;
    let step = 0;
    while (step < SEARCH_STEPS && excess(at(step)) > 0) step++;
    return step === 0 ? bound : Math.exp(findRoot(excess, at(step), at(step - 1)));
  };
  const limits: [number, number] = [limit(low), limit(high)];
  return { limits, onBound: [limits[0] === low, limits[1] === high] };
}
