import { finiteOrNull } from "../base/estimate.js";
import { chiSquareCdf, logGamma, NORMAL_975, studentQuantile } from "../numerics/distributions.js";
import { findRoot, minimiseBetween } from "../numerics/line-search.js";
import { sum } from "../numerics/statistics.js";
import { type CatchSeries, cumulativeBefore, type DepletionEstimate, NO_DECLINE, whyUnusable } from "./series.js";

// The model of the likelihood and removal methods: each animal escapes effort f with chance exp(−qf), whatever the others do.

const LACK_OF_FIT_LEVEL = 0.05;
/** A perfect fit to fractional catches would count as infinitely many animals. */
const MOST_EFFECTIVE_ANIMALS = 1e9;

export interface CountEstimate extends DepletionEstimate {
  /** The factor on every variance: Pearson's χ² over its degrees of freedom, or 1 where counts fit the model. */
  dispersion?: number;
}

/** A fit, with the variances that hold for independent animals. A catchability that is not finite has none. */
export interface CountFit {
  abundance: number;
  abundanceVariance: number;
  catchability: number;
  catchabilityVariance: number;
  /** The greatest catchability that has a meaning. */
  greatestCatchability: number;
  expected: Float64Array;
}

export function areCounts(catches: ArrayLike<number>): boolean {
  return Array.from(catches).every(Number.isInteger);
}

/** The likelihood has a finite peak only if the average animal was caught before half of the effort was spent. */
export function whyNoPeak(series: CatchSeries): string | null {
  const { catches, effort } = series;
  const meanSpent = sum(cumulativeBefore(effort, 0.5).map((spent, i) => spent * catches[i])) / sum(catches);
  return whyUnusable(series) ?? (meanSpent < (sum(effort) / 2) * (1 - 1e-12) ? null : NO_DECLINE);
}

/**
 * Adds standard errors and intervals to a fit. Weights, and counts that scatter more than the model allows, are
 * treated as fewer and larger animals (quasi-likelihood), so the interval does not depend on the unit of catch.
 */
export function withUncertainty(series: CatchSeries, fit: CountFit): CountEstimate {
  const { abundance, catchability, expected } = fit;
  const { dispersion, quantile } = scatterAbout(series, expected);
  const effective = { ...series, catches: Float64Array.from(series.catches, (caught) => caught / dispersion) };
  const catchabilitySe = finiteOrNull(Math.sqrt(dispersion * fit.catchabilityVariance));
  const estimate: CountEstimate = {
    abundance,
    abundanceSe: finiteOrNull(Math.sqrt(dispersion * fit.abundanceVariance)),
    abundanceInterval: null,
    catchability: finiteOrNull(catchability),
    catchabilitySe,
    catchabilityInterval:
      catchabilitySe === null
        ? null
        : [
            Math.max(0, catchability - quantile * catchabilitySe),
            Math.min(fit.greatestCatchability, catchability + quantile * catchabilitySe),
          ],
    expected,
    reason: null,
  };
  if (Number.isNaN(dispersion)) return estimate;
  const [low, high] = profileInterval(effective, quantile ** 2 / 2).map(
    (left) => sum(series.catches) + dispersion * left,
  );
  return {
    ...estimate,
    abundanceInterval: [Math.min(low, abundance), finiteOrNull(Math.max(high, abundance))],
    dispersion,
  };
}

/** The dispersion, and the 97.5% point that goes with it. Both are NaN for weights from only two periods. */
function scatterAbout(
  { catches, effort }: CatchSeries,
  expected: Float64Array,
): { dispersion: number; quantile: number } {
  const df = Array.from(effort).filter((amount) => amount > 0).length - 2;
  const chiSquare = sum(expected.map((mean, i) => (mean > 0 ? (catches[i] - mean) ** 2 / mean : 0)));
  const fitsAsCounts = areCounts(catches) && (df === 0 || chiSquareCdf(chiSquare, df) < 1 - LACK_OF_FIT_LEVEL);
  if (fitsAsCounts) return { dispersion: 1, quantile: NORMAL_975 };
  if (df === 0) return { dispersion: Number.NaN, quantile: Number.NaN };
  return {
    dispersion: Math.max(chiSquare / df, sum(catches) / MOST_EFFECTIVE_ANIMALS),
    quantile: studentQuantile(0.975, df),
  };
}

/** The least and most animals left uncaught at which the profile log-likelihood is within `drop` of its peak. */
function profileInterval(series: CatchSeries, drop: number): [low: number, high: number] {
  const { catches, effort } = series;
  const caught = sum(catches);
  const totalEffort = sum(effort);
  const profile = profileLikelihood(series);
  let pastPeak = caught;
  while (profile(2 * pastPeak) > profile(pastPeak)) pastPeak *= 2;
  const peak = minimiseBetween((left) => -profile(left), 0, 2 * pastPeak).x;
  const cutoff = Math.max(profile(peak), profile(0)) - drop;
  const height = (left: number): number => profile(left) - cutoff;
  const low = height(0) >= 0 ? 0 : findRoot(height, 0, peak);
  // An endless population gives Poisson catches at a steady rate.
  const endless =
    sum(Float64Array.from(catches, (c, i) => (c > 0 ? c * Math.log((caught * effort[i]) / totalEffort) : 0))) - caught;
  if (endless >= cutoff) return [low, Number.POSITIVE_INFINITY];
  let beyond = 2 * pastPeak;
  while (height(beyond) > 0) beyond *= 2;
  return [low, findRoot(height, peak, beyond)];
}

/** The multinomial log-likelihood at its best q, up to a constant, as a function of the animals left uncaught. */
function profileLikelihood({ catches, effort }: CatchSeries): (left: number) => number {
  const caught = sum(catches);
  const totalEffort = sum(effort);
  const overCatches = (term: (period: number) => number): number => {
    let total = 0;
    for (let i = 0; i < catches.length; i++) if (catches[i] > 0) total += catches[i] * term(i);
    return total;
  };
  const spent = cumulativeBefore(effort);
  const escapedByCaught = overCatches((i) => spent[i]);
  const capturing = overCatches((i) => effort[i]);
  return (left) => {
    const ways = logGamma(caught + left + 1) - logGamma(left + 1);
    const escaped = escapedByCaught + left * totalEffort;
    if (escaped === 0) return ways;
    // f ÷ (exp(qf) − 1) lies between 1/q − f/2 and 1/q, which brackets the root of the score.
    const score = (logQ: number): number =>
      overCatches((i) => effort[i] / Math.expm1(Math.exp(logQ) * effort[i])) - escaped;
    const q = Math.exp(findRoot(score, Math.log(caught / (escaped + capturing)) - 1, Math.log(caught / escaped) + 1));
    return ways - q * escaped + overCatches((i) => Math.log(-Math.expm1(-q * effort[i])));
  };
}
