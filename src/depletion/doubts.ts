import { extent, mean, sum } from "../numerics/statistics.js";
import { areCounts, type CountEstimate } from "./count-model.js";
import type { RegressionOptions } from "./leslie-delury.js";
import type { TrackDoubt } from "./multi-track.js";
import type { CatchSeries, DepletionEstimate } from "./series.js";

const MOST_QUIET_SHORTFALL = 0.1;

export type DepletionDoubt =
  | TrackDoubt
  | { code: "unequal-passes"; least: number; most: number }
  | { code: "zero-catches-left-out"; periods: number }
  | { code: "delury-understates"; shortfall: number }
  | { code: "no-abundance"; reason: string | null }
  | { code: "abundance-below-catch"; abundance: number; caught: number }
  | { code: "two-periods" }
  | { code: "interval-below-catch" }
  | { code: "no-upper-limit" }
  | { code: "all-caught-at-once" }
  | { code: "no-standard-errors" }
  | { code: "overdispersed"; dispersion: number }
  | { code: "efficiency-over-one"; efficiency: number };

export function doubtsAboutEqualPasses(effort: ArrayLike<number>): DepletionDoubt[] {
  const [least, most] = extent(effort);
  return least < most ? [{ code: "unequal-passes", least, most }] : [];
}

export function doubtsAboutDelury(
  { catches, effort }: CatchSeries,
  { abundance, abundanceSe, catchability }: DepletionEstimate,
  { ricker }: RegressionOptions,
): DepletionDoubt[] {
  if (abundance === null || catchability === null) return [];
  const doubts: DepletionDoubt[] = [];
  const periods = Array.from(catches).filter((caught, i) => caught === 0 && effort[i] > 0).length;
  if (periods > 0) doubts.push({ code: "zero-catches-left-out", periods });
  // The model takes a period's catch to be qf times the population at its start, where the true share is 1 − exp(−qf).
  const rate = catchability * mean(effort);
  const shortfall = 1 + Math.expm1(-rate) / rate;
  const relativeError = (abundanceSe ?? Number.POSITIVE_INFINITY) / abundance;
  if (!ricker && shortfall > Math.min(MOST_QUIET_SHORTFALL, relativeError)) {
    doubts.push({ code: "delury-understates", shortfall });
  }
  return doubts;
}

export function* doubtsAboutEstimate(
  { catches }: CatchSeries,
  fit: CountEstimate,
  efficiency = 0,
): Iterable<DepletionDoubt> {
  const { abundance, abundanceInterval, abundanceSe, dispersion = 1 } = fit;
  if (abundance === null) {
    yield { code: "no-abundance", reason: fit.reason };
    return;
  }
  const caught = sum(catches);
  if (abundance < caught * (1 - 1e-9)) yield { code: "abundance-below-catch", abundance, caught };
  if (!abundanceInterval) yield { code: abundanceSe === null ? "two-periods" : "interval-below-catch" };
  else if (abundanceInterval[1] === null) yield { code: "no-upper-limit" };
  if (fit.catchability === null) yield { code: "all-caught-at-once" };
  else if (abundanceInterval && abundanceSe === null) yield { code: "no-standard-errors" };
  if (dispersion !== 1 && areCounts(catches)) yield { code: "overdispersed", dispersion };
  if (efficiency > 1) yield { code: "efficiency-over-one", efficiency };
}
