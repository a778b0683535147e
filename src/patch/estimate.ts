import { studentQuantile } from "../numerics/distributions.js";
import { mean, sum } from "../numerics/statistics.js";

/** A value with its 95% interval. The high end is Infinity where the data set no limit; both are NaN if unknown. */
export interface Estimate {
  value: number;
  limits: [low: number, high: number];
}

export function scaled({ value, limits: [low, high] }: Estimate, factor: number): Estimate {
  return { value: value * factor, limits: [low * factor, high * factor] };
}

/** A constant divided by an estimate. */
export function inverse(constant: number, { value, limits: [low, high] }: Estimate): Estimate {
  return { value: constant / value, limits: [constant / high, constant / low] };
}

/** Σ amounts ÷ Σ bases, as catch per area. The interval is Student's t on the logarithm, from the spread of the rows. */
export function pooledRatio(amounts: readonly number[], bases: readonly number[]): Estimate {
  const count = amounts.length;
  const value = sum(amounts) / sum(bases);
  if (count < 2 || value === 0) return { value, limits: [Number.NaN, Number.NaN] };
  const squares = sum(amounts.map((amount, i) => (amount - value * bases[i]) ** 2));
  const relativeError = Math.sqrt(squares / (count * (count - 1))) / mean(amounts);
  const factor = Math.exp(studentQuantile(0.975, count - 1) * relativeError);
  return { value, limits: [value / factor, value * factor] };
}

/** The ratio of two independent estimates. On the log scale, the distances to their limits add in quadrature. */
export function ratioOf(top: Estimate, bottom: Estimate): Estimate {
  const value = top.value / bottom.value;
  const reach = (topLimit: number, bottomLimit: number): number =>
    Math.exp(Math.sqrt(Math.log(topLimit / top.value) ** 2 + Math.log(bottomLimit / bottom.value) ** 2));
  return {
    value,
    limits: [value / reach(top.limits[0], bottom.limits[1]), value * reach(top.limits[1], bottom.limits[0])],
  };
}
