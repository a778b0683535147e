import { type Estimate, estimateOf } from "../base/estimate.js";
import { studentQuantile } from "../numerics/distributions.js";
import { mean, sum } from "../numerics/statistics.js";

/** The ends of a positive estimate's interval, to calculate with: 0 or Infinity if open, and NaN if there is none. */
export function limitsOf({ interval }: Estimate): [low: number, high: number] {
  return interval ? [interval[0] ?? 0, interval[1] ?? Infinity] : [Number.NaN, Number.NaN];
}

/** A constant divided by an estimate. */
export function inverse(constant: number, estimate: Estimate): Estimate {
  const [low, high] = limitsOf(estimate);
  return estimateOf(constant / estimate.value, constant / high, constant / low);
}

/** Σ amounts ÷ Σ bases, as catch per area. The interval is Student's t on the logarithm, from the spread of the rows. */
export function pooledRatio(amounts: readonly number[], bases: readonly number[]): Estimate {
  const count = amounts.length;
  const value = sum(amounts) / sum(bases);
  if (count < 2 || value === 0) return { value, interval: null };
  const squares = sum(amounts.map((amount, i) => (amount - value * bases[i]) ** 2));
  const relativeError = Math.sqrt(squares / (count * (count - 1))) / mean(amounts);
  const factor = Math.exp(studentQuantile(0.975, count - 1) * relativeError);
  return estimateOf(value, value / factor, value * factor);
}

/** The ratio of two independent estimates. On the log scale, the distances to their limits add in quadrature. */
export function ratioOf(top: Estimate, bottom: Estimate): Estimate {
  const value = top.value / bottom.value;
  const [topLow, topHigh] = limitsOf(top);
  const [bottomLow, bottomHigh] = limitsOf(bottom);
  const factor = (topLimit: number, bottomLimit: number): number =>
    Math.exp(Math.sqrt(Math.log(topLimit / top.value) ** 2 + Math.log(bottomLimit / bottom.value) ** 2));
  return estimateOf(value, value / factor(topLow, bottomHigh), value * factor(topHigh, bottomLow));
}
