import { checkedColumns } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { sum } from "../numerics/statistics.js";

/** Catches from one closed population, in the order in which they were taken, and the effort that took each. */
export interface CatchSeries {
  catches: ArrayLike<number>;
  /** In any one unit; catchability comes out per that unit. A period with no effort has no catch. */
  effort: ArrayLike<number>;
}

/** What every classical estimator gives. A figure that the series cannot determine is null. */
export interface DepletionEstimate {
  /** The population before the first catch, in the unit of the catches. */
  abundance: number | null;
  abundanceSe: number | null;
  /** 95%, and never below the total catch. The high end is null where the data set no limit. */
  abundanceInterval: [low: number, high: number | null] | null;
  /** The share of the population that one unit of effort takes. */
  catchability: number | null;
  catchabilitySe: number | null;
  catchabilityInterval: [low: number, high: number] | null;
  /** The catch that the fitted model expects in each period. */
  expected: Float64Array | null;
  /** Why there is no abundance, as a clause: "nothing was caught". */
  reason: string | null;
}

export const NO_DECLINE = "the catch per unit of effort does not decline";

export function checkedSeries(series: CatchSeries): CatchSeries {
  const { catches, effort } = checkedColumns("series", series, { catches: "non-negative", effort: "non-negative" });
  const period = catches.findIndex((caught, i) => caught > 0 && effort[i] === 0);
  if (period >= 0) {
    throw new InputError(`series.catches[${period}] was taken with no effort.`, "Give the effort that took it.");
  }
  return { catches, effort };
}

export function noEstimate(reason: string): DepletionEstimate {
  return {
    abundance: null,
    abundanceSe: null,
    abundanceInterval: null,
    catchability: null,
    catchabilitySe: null,
    catchabilityInterval: null,
    expected: null,
    reason,
  };
}

/** Why no method can estimate anything from a series, or null if one may. */
export function whyUnusable({ catches, effort }: CatchSeries): string | null {
  if (!(sum(catches) > 0)) return "nothing was caught";
  return Array.from(effort).filter((amount) => amount > 0).length < 2 ? "only one period was fished" : null;
}

/** For each period, the total of those before it, plus a share of its own. */
export function cumulativeBefore(values: ArrayLike<number>, ownShare = 0): Float64Array {
  const totals = new Float64Array(values.length);
  for (let i = 0, before = 0; i < values.length; before += values[i++]) totals[i] = before + ownShare * values[i];
  return totals;
}
