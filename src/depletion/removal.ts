import { checkedColumn, checkedNumber } from "../base/checks.js";
import { sum } from "../numerics/statistics.js";
import { areCounts, type CountEstimate, whyNoPeak, withUncertainty } from "./count-model.js";
import { cumulativeBefore, noEstimate } from "./series.js";

/** A beta prior for the chance of capture in one pass. The default, 1 and 1, is uniform. */
export interface CapturePrior {
  alpha?: number;
  beta?: number;
}

interface Passes {
  count: number;
  caught: number;
  /** Σ over the passes of the animals still there before each, for a population of this size: kN − X in the papers. */
  exposed(abundance: number): number;
}

/**
 * Zippin's maximum likelihood estimate from passes of equal effort, as a whole number, by equation 3 of Carle and
 * Strub (1978). The catchability is the chance of capture in one pass.
 *
 * @example
 * zippin([77, 50, 37]).abundance; // => 238
 */
export function zippin(catches: ArrayLike<number>): CountEstimate {
  return removal(
    catches,
    ({ count, caught, exposed }, n) => count * Math.log1p(-caught / exposed(n)) - Math.log1p(-caught / (n + 0.5)),
  );
}

/**
 * The maximum weighted likelihood estimate of Carle and Strub (1978, equation 7), from passes of equal effort.
 *
 * @example
 * carleStrub([77, 50, 37]).abundance; // => 233
 */
export function carleStrub(catches: ArrayLike<number>, { alpha = 1, beta = 1 }: CapturePrior = {}): CountEstimate {
  checkedNumber("alpha", alpha, "positive");
  checkedNumber("beta", beta, "positive");
  return removal(catches, ({ count, caught, exposed }, n) => {
    let gain = -Math.log1p(-caught / (n + 1));
    for (let i = 0; i < count; i++) gain += Math.log1p(-(caught + alpha) / (exposed(n) + alpha + beta + i));
    return gain;
  });
}

/** `gain` is how much one more animal adds to the log-likelihood. The estimate is the first size where it is negative. */
function removal(catches: ArrayLike<number>, gain: (passes: Passes, abundance: number) => number): CountEstimate {
  checkedColumn("catches", catches, "non-negative");
  const series = { catches, effort: new Float64Array(catches.length).fill(1) };
  const reason =
    whyNoPeak(series) ??
    (areCounts(catches) ? null : "the method needs counts, and these catches are not whole numbers");
  if (reason) return noEstimate(reason);
  const count = catches.length;
  const caught = sum(catches);
  const removed = sum(cumulativeBefore(catches));
  const passes: Passes = { count, caught, exposed: (n) => count * n - removed };
  // Rounding must not decide an exact tie, which the papers settle in favour of one more animal.
  const abundance = firstWholeNumber(caught, (n) => gain(passes, n) < (-4 * Number.EPSILON * caught) / n);
  if (abundance === null) return noEstimate("the catches decline too little for the likelihood to have a peak");

  // Zippin's large-sample variances. The prior can put the estimate where they are negative, and so missing.
  const p = caught / passes.exposed(abundance);
  const escapes = (1 - p) ** count;
  const information = (1 - escapes) ** 2 - (p * count) ** 2 * (1 - p) ** (count - 1);
  return withUncertainty(series, {
    abundance,
    abundanceVariance: (abundance * (1 - escapes) * escapes) / information,
    catchability: p,
    catchabilityVariance: (p ** 2 * (1 - p) * (1 - escapes)) / (abundance * information),
    greatestCatchability: 1,
    expected: series.effort.map((_, pass) => abundance * p * (1 - p) ** pass),
  });
}

/** The first whole number from `start` that passes a test which all greater ones pass, by doubling and bisection. */
function firstWholeNumber(start: number, passes: (n: number) => boolean): number | null {
  let [failing, passing] = [start - 1, start];
  while (!passes(passing)) {
    [failing, passing] = [passing, 2 * passing];
    if (passing > Number.MAX_SAFE_INTEGER) return null;
  }
  while (passing - failing > 1) {
    const middle = Math.floor((failing + passing) / 2);
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
