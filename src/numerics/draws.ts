import { normalCdf } from "./distributions.js";
import type { Random } from "./random.js";

export type Range = readonly [low: number, high: number];

export function drawUniform(random: Random, [low, high]: Range): number {
  return low + random() * (high - low);
}

/** A whole number from `low` to `high`, both included. */
export function drawInteger(random: Random, [low, high]: Range): number {
  return Math.floor(drawUniform(random, [low, high + 1]));
}

/**
 * The quantile function of a normal that is centred on 0 to `length` and cut off at both ends. Applied to uniform
 * draws, it gives the same distribution as discarding the draws that fall outside, and wastes none.
 */
export function truncatedNormal(length: number, deviation: number): (probability: number) => number {
  const tail = normalCdf(-length / 2 / deviation);
  return (probability) => length / 2 + deviation * quickNormalQuantile(tail + probability * (1 - 2 * tail));
}

/** Acklam's rational approximation: good to nine digits, and far quicker than `normalQuantile`, which iterates. */
function quickNormalQuantile(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) > 0.47575) return q < 0 ? lowerTailQuantile(p) : -lowerTailQuantile(1 - p);
  const r = q * q;
  const above = ((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r + 138.357751867269;
  const below = ((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r + 66.80131188771972;
  return (q * ((above * r - 30.66479806614716) * r + 2.506628277459239)) / ((below * r - 13.28068155288572) * r + 1);
}

function lowerTailQuantile(p: number): number {
  const r = Math.sqrt(-2 * Math.log(Math.max(p, Number.MIN_VALUE)));
  const above = ((-0.007784894002430293 * r - 0.3223964580411365) * r - 2.400758277161838) * r - 2.549732539343734;
  const below = ((0.007784695709041462 * r + 0.3224671290700398) * r + 2.445134137142996) * r + 3.754408661907416;
  return ((above * r + 4.374664141464968) * r + 2.938163982698783) / (below * r + 1);
}

/** From the logarithmic series, P(n) ∝ pⁿ ÷ n for n ≥ 1, as a mixture of geometric distributions (Kemp 1981). */
export function drawLogarithmic(random: Random, p: number): number {
  const ratio = -Math.expm1(random() * Math.log1p(-p));
  return 1 + Math.floor(Math.log(1 - random()) / Math.log(ratio));
}
