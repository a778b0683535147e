import type { Estimate } from "../../base/estimate.js";

/** The relative errors that enter the intervals, as standard deviations. */
export interface Errors {
  /** Of the fall in ln(catch rate) per sweep. */
  slope: number;
  /** The 95% margin, in standard errors. */
  multiplier: number;
}

/** How the logarithm of some factor is uncertain: it moves with the slope's relative error, and has a part of its own. */
export interface FactorError {
  perSlope: number;
  ownVariance: number;
}

/** Splits a factor's error by its regression on the slope's, from their variances and covariance. */
export function factorError(variance: number, covariance: number, slopeVariance: number): FactorError {
  const perSlope = covariance / slopeVariance;
  return { perSlope, ownVariance: Math.max(0, variance - perSlope * covariance) };
}

/** The efficiency is the slope ÷ the scale of the effort, whose error is `ofScale`. */
export function efficiencyEstimate(value: number, { slope, multiplier }: Errors, ofScale: FactorError): Estimate {
  const margin = multiplier * value * Math.sqrt(((1 - ofScale.perSlope) * slope) ** 2 + ofScale.ownVariance);
  return { value, interval: [Math.max(0, value - margin), value + margin] };
}

/**
 * The stock is a catch rate, whose error is `ofRate`, ÷ the slope. The division is not linearised, so a poorly known
 * slope leaves the stock a long upper tail, or no upper limit.
 */
export function stockEstimate(value: number, { slope, multiplier }: Errors, ofRate: FactorError): Estimate {
  const spread = (multiple: number): number =>
    Math.hypot(
      ofRate.perSlope * multiple * slope - Math.log1p(multiple * slope),
      multiple * Math.sqrt(ofRate.ownVariance),
    );
  const high = multiplier * slope < 1 ? value * Math.exp(spread(-multiplier)) : null;
  return { value, interval: [value / Math.exp(spread(multiplier)), high] };
}

/** The variance of a lognormal density with this mean, whose logarithm has this variance. */
export function densityVariance(density: number, logVariance: number): number {
  return density ** 2 * Math.expm1(logVariance);
}
