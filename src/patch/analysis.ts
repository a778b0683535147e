import { type Estimate, estimateOf } from "../base/estimate.js";
import { delury, leslie } from "../depletion/leslie-delury.js";
import type { DepletionEstimate } from "../depletion/series.js";
import { mean } from "../numerics/statistics.js";
import { fitPatch, type PatchFit, type PatchOptions } from "./fit.js";
import { type HitMatrix, towsOverlap } from "./hit-matrix.js";
import { meanCatches } from "./likelihood.js";
import { NO_INFLATION, type ProfileInterval, profileIntervals, type VarianceInflation } from "./profile.js";

/** A fit that found depletion, with all that follows from it. */
export interface PatchEstimates {
  fit: PatchFit;
  intervals: { density: ProfileInterval; efficiency: ProfileInterval };
  inflation: VarianceInflation;
  density: Estimate;
  efficiency: Estimate;
  /** k per m² of the mean tow, which is comparable between experiments. */
  kPerArea: number;
  expected: Float64Array;
  /** Pearson's: observed less expected, over the negative binomial's standard deviation. */
  residuals: Float64Array;
}

/** A classical estimate, with the ground that was swept as the population's area. */
export type ClassicalAnswer = {
  abundance: number | null;
  density: number | null;
  densityInterval: [low: number, high: number | null] | null;
  efficiency: number | null;
  reason: string | null;
};

/** Fits one experiment and profiles it, or says in a clause why it has no estimates. */
export function analysePatch(
  hits: HitMatrix,
  catches: ArrayLike<number>,
  options: PatchOptions = {},
  inflationOf = (_fit: PatchFit): VarianceInflation => NO_INFLATION,
): PatchEstimates | { reason: string } {
  if (hits.towCount < 3) return { reason: "three parameters need at least three tows" };
  const fit = fitPatch(hits, catches, options);
  if (!fit) return { reason: "nothing was caught" };
  if (!towsOverlap(hits)) return { reason: "the tows do not overlap, so none can deplete another's path" };
  if (fit.efficiencyBound === "lower") {
    return { reason: "the catches never fell on ground swept before, which puts efficiency on its lower bound" };
  }
  const inflation = inflationOf(fit);
  const intervals = profileIntervals(hits, catches, fit, options, inflation);
  const { density, efficiency } = intervals;
  // A bound of the search is no limit, and must not pass for one in what is derived from it.
  const lowEnd = ({ limits, onBound }: ProfileInterval): number => (onBound[0] ? 0 : limits[0]);
  const expected = meanCatches(hits, fit.density, fit.efficiency);
  return {
    fit,
    intervals,
    inflation,
    density: estimateOf(fit.density, lowEnd(density), density.onBound[1] ? Infinity : density.limits[1]),
    efficiency: estimateOf(fit.efficiency, lowEnd(efficiency), efficiency.limits[1]),
    kPerArea: fit.k / mean(hits.areaSwept),
    expected,
    residuals: expected.map((mu, tow) => (mu > 0 ? (catches[tow] - mu) / Math.sqrt(mu + (mu * mu) / fit.k) : 0)),
  };
}

/** Leslie's and DeLury's answers, which assume that the animals mix over `area` m² after each tow. */
export function classicalAnswers(
  catches: ArrayLike<number>,
  areaSwept: ArrayLike<number>,
  area: number,
): { leslie: ClassicalAnswer; delury: ClassicalAnswer } {
  const answer = ({
    abundance,
    abundanceInterval: limits,
    catchability,
    reason,
  }: DepletionEstimate): ClassicalAnswer => ({
    abundance,
    density: abundance === null ? null : abundance / area,
    densityInterval: limits && [limits[0] / area, limits[1] === null ? null : limits[1] / area],
    efficiency: abundance === null || catchability === null ? null : catchability * area,
    reason,
  });
  const series = { catches, effort: areaSwept };
  return { leslie: answer(leslie(series)), delury: answer(delury(series)) };
}
