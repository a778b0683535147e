import { type Estimate, estimateOf, scaleEstimate } from "../base/estimate.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { mean, sum, variance } from "../numerics/statistics.js";
import { limitsOf, ratioOf } from "../patch/ratios.js";

/** A total, with its 95% interval and its standard error. */
export interface Total extends Estimate {
  standardError: number;
}

export interface StratumTotal {
  hauls: number;
  /** The plain mean of the densities. Like the total, it is NaN with no hauls. */
  mean: number;
  total: number;
  /** NaN with fewer than two hauls. */
  totalStandardError: number;
}

/** A m, with the variance A² s² ÷ n. There is no finite-population correction. */
export function stratumTotal(area: number, densities: ArrayLike<number>): StratumTotal {
  const hauls = densities.length;
  const density = mean(densities);
  return {
    hauls,
    mean: density,
    total: area * density,
    totalStandardError: area * Math.sqrt(variance(densities) / hauls),
  };
}

/** As at AFSC and NEFSC, a stratum with one haul adds no variance, and one with none adds nothing. */
export function stratifiedTotal(strata: readonly StratumTotal[]): Total {
  const value = sum(strata.map(({ total }) => total || 0));
  const squares = strata.flatMap(({ hauls, totalStandardError }) => (hauls > 1 ? totalStandardError ** 2 : []));
  return lognormalTotal(value, squares.length > 0 ? Math.sqrt(sum(squares)) : Number.NaN);
}

/** The interval is total × exp(±1.96 √ln(1 + CV²)), which is never below zero. */
export function lognormalTotal(value: number, standardError: number): Total {
  const variation = value > 0 ? standardError / value : standardError;
  const factor = Math.exp(NORMAL_975 * Math.sqrt(Math.log1p(variation ** 2)));
  return { ...estimateOf(value, value / factor, value * factor), standardError };
}

/** Adds the error of the efficiency that a total was divided by. One that may be zero leaves it no upper limit. */
export function withEfficiencyError(total: Total, efficiency: Estimate): Total {
  if (!efficiency.interval || !total.interval || total.value === 0) return total;
  const relative = scaleEstimate(efficiency, 1 / efficiency.value);
  const [low, high] = limitsOf(relative);
  const logVariance =
    Math.log1p((total.standardError / total.value) ** 2) + (Math.log(high / low) / (2 * NORMAL_975)) ** 2;
  return { ...ratioOf(total, relative), standardError: total.value * Math.sqrt(Math.expm1(logVariance)) };
}
