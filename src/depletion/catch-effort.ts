import { findRoot } from "../numerics/line-search.js";
import { sum } from "../numerics/statistics.js";
import { type CountEstimate, whyNoPeak, withUncertainty } from "./count-model.js";
import { type CatchSeries, checkedSeries, cumulativeBefore, noEstimate } from "./series.js";

/**
 * Gould and Pollock (1997): q maximises the multinomial likelihood of the catches given their total, and
 * N = total ÷ (1 − exp(−q × total effort)). The catchability is an instantaneous rate, as DeLury's is.
 *
 * @example
 * catchEffortLikelihood({ catches: [100, 50, 25], effort: [1, 1, 1] }).abundance; // => 200.0
 */
export function catchEffortLikelihood(series: CatchSeries): CountEstimate {
  const reason = whyNoPeak(checkedSeries(series));
  if (reason) return noEstimate(reason);
  const { catches, effort } = series;
  const caught = sum(catches);
  const totalEffort = sum(effort);
  const spent = cumulativeBefore(effort);
  if (spent.every((before, i) => before === 0 || catches[i] === 0)) return allCaughtAtOnce(series);

  // The score is zero where the model and the catches agree on the mean effort that a caught animal lasted.
  const score = (logQ: number): number => {
    const q = Math.exp(logQ);
    const lasted = sum(spent.map((before, i) => catches[i] * (before + meanUntilCapture(q, effort[i]))));
    return meanUntilCapture(q, totalEffort) - lasted / caught;
  };
  const q = Math.exp(findRoot(score, Math.log(1e-14 / totalEffort), Math.log(1e14 / totalEffort), 1e-13));
  const shareCaught = -Math.expm1(-q * totalEffort);
  const abundance = caught / shareCaught;
  const expected = spent.map((before, i) => abundance * Math.exp(-q * before) * -Math.expm1(-q * effort[i]));

  const lateness = (i: number): number => spent[i] + meanUntilCapture(q, effort[i]) - meanUntilCapture(q, totalEffort);
  const catchabilityVariance = 1 / sum(expected.map((mean, i) => mean * lateness(i) ** 2));
  // The binomial variance of the total catch, plus what the error in q adds.
  const leftPerCaught = (1 - shareCaught) / shareCaught;
  const abundanceVariance =
    abundance * leftPerCaught + (abundance * leftPerCaught * totalEffort) ** 2 * catchabilityVariance;
  return withUncertainty(series, {
    abundance,
    abundanceVariance,
    catchability: q,
    catchabilityVariance,
    greatestCatchability: Number.POSITIVE_INFINITY,
    expected,
  });
}

/** The mean effort until capture, among animals that are caught within `effort`: a truncated exponential's mean. */
function meanUntilCapture(q: number, effort: number): number {
  const rate = q * effort;
  return effort * (rate < 1e-3 ? 0.5 - rate / 12 + rate ** 3 / 720 : 1 / rate - 1 / Math.expm1(rate));
}

/** With nothing caught after the first period, the likelihood rises for ever with q, and N tends to the catch. */
function allCaughtAtOnce(series: CatchSeries): CountEstimate {
  return withUncertainty(series, {
    abundance: sum(series.catches),
    abundanceVariance: Number.NaN,
    catchability: Number.POSITIVE_INFINITY,
    catchabilityVariance: Number.NaN,
    greatestCatchability: Number.POSITIVE_INFINITY,
    expected: Float64Array.from(series.catches),
  });
}
