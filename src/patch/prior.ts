import type { Estimate } from "../base/estimate.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { mean, median, robustDeviation, variance } from "../numerics/statistics.js";
import { limitsOf } from "./ratios.js";

/** The spread of several experiments' efficiencies, in the forms that stock assessments take as a prior. */
export type EfficiencyPrior = {
  experiments: number;
  median: number;
  mean: number;
  sd: number;
  cv: number;
  /** With the same mean and variance. Null where no beta distribution has them. */
  beta: { alpha: number; beta: number } | null;
  /** The mean and standard deviation of the logarithms. Null where an efficiency is 0. */
  lognormal: { meanLog: number; sdLog: number } | null;
};

/** Null without two efficiencies that differ. */
export function efficiencyPrior(efficiencies: readonly number[]): EfficiencyPrior | null {
  const centre = mean(efficiencies);
  const spread = variance(efficiencies);
  if (!(spread > 1e-12)) return null;
  const size = (centre * (1 - centre)) / spread - 1;
  const logs = efficiencies.map(Math.log);
  return {
    experiments: efficiencies.length,
    median: median(efficiencies),
    mean: centre,
    sd: Math.sqrt(spread),
    cv: Math.sqrt(spread) / centre,
    beta: size > 0 ? { alpha: centre * size, beta: (1 - centre) * size } : null,
    lognormal: logs.every(Number.isFinite) ? { meanLog: mean(logs), sdLog: Math.sqrt(variance(logs)) } : null,
  };
}

/** Fewer estimates than this say too little of their own spread. */
const MIN_FOR_OUTLIERS = 4;

/**
 * Which estimates lie over `limit` standard deviations from their median. A few estimates can agree closely by
 * chance, so each one's own error is added to their robust spread.
 */
export function findOutliers(estimates: readonly Estimate[], limit: number): boolean[] {
  const values = estimates.map(({ value }) => value);
  const centre = median(values);
  const spread = robustDeviation(values);
  return estimates.map((estimate) => {
    const { value } = estimate;
    const [low, high] = estimate.interval ? limitsOf(estimate) : [value, value];
    const ownError = (value > centre ? value - low : high - value) / NORMAL_975;
    return estimates.length >= MIN_FOR_OUTLIERS && Math.abs(value - centre) > limit * Math.hypot(spread, ownError);
  });
}
