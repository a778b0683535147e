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
 * Fills an array with uniform draws of 32 bits, strictly between 0 and 1, for loops in which the stream itself would be
 * the main cost. The generator is xoshiro128+ (Blackman and Vigna 2021), started from the stream.
 */
export function fillUniform(random: Random, draws: Float64Array): void {
  const word = (): number => (random() * 2 ** 32) | 0;
  let a = word();
  let b = word();
  let c = word();
  let d = word();
  for (let i = 0; i < draws.length; i++) {
    draws[i] = (((a + d) >>> 0) + 0.5) * 2 ** -32;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
}

/**
 * Fills an array with draws from a normal that is centred on 0 to `length` and cut off at both ends. Inverting its
 * distribution function gives the same distribution as discarding the draws that fall outside, and wastes none.
 */
export function fillTruncatedNormal(random: Random, draws: Float64Array, length: number, deviation: number): void {
  const tail = normalCdf(-length / 2 / deviation);
  fillUniform(random, draws);
  for (let i = 0; i < draws.length; i++) {
    draws[i] = length / 2 + deviation * quickNormalQuantile(tail + draws[i] * (1 - 2 * tail));
  }
}

/** Acklam's rational approximation: good to nine digits, and far quicker than `normalQuantile`, which iterates. */
export function quickNormalQuantile(p: number): number {
  const q = p - 0.5;
  if (Math.abs(q) > 0.47575) return q < 0 ? lowerTailQuantile(p) : -lowerTailQuantile(1 - p);
  const r = q * q;
  const above = ((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r + 138.357751867269;
  const below = ((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r + 66.80131188771972;
  return (q * ((above * r - 30.66479806614716) * r + 2.506628277459239)) / ((below * r - 13.28068155288572) * r + 1);
}

function lowerTailQuantile(p: number): number {
  const r = Math.sqrt(-2 * Math.log(p));
  const above = ((-0.007784894002430293 * r - 0.3223964580411365) * r - 2.400758277161838) * r - 2.549732539343734;
  const below = ((0.007784695709041462 * r + 0.3224671290700398) * r + 2.445134137142996) * r + 3.754408661907416;
  return ((above * r + 4.374664141464968) * r + 2.938163982698783) / (below * r + 1);
}

/** From the logarithmic series, P(n) ∝ pⁿ ÷ n for n ≥ 1, as a mixture of geometric distributions (Kemp 1981). */
export function drawLogarithmic(random: Random, p: number): number {
  const ratio = -Math.expm1(random() * Math.log1p(-p));
  return 1 + Math.floor(Math.log(1 - random()) / Math.log(ratio));
}
