import { mean, median, sum } from "../../numerics/statistics.js";
import { dot } from "../../numerics/vectors.js";
import type { CatchSource } from "./catches.js";
import type { JointFit, JointSettings } from "./joint-fit.js";
import { NO_PINGS, OTHER_FISHERY } from "./log-records.js";
import type { Season, SeasonCatches } from "./season.js";
import type { Stock } from "./stock.js";
import { FILTERED_OUT } from "./tow-records.js";

export const MIN_CATCHES = 30;

/** Why there is no estimate. */
export type JointRefusal =
  | { code: "no-towing" | "not-converged" }
  | { code: "too-few-catches"; catches: number; needed: number }
  | { code: "catch-rates-rise" | "too-little-depletion"; timesSwept: number; slopeInterval: [number, number] }
  | { code: "fall-beyond-fishing"; slope: number; timesSwept: number }
  | { code: "fall-apart-from-fishing"; change: number }
  | { code: "removals-in-another-unit"; ratio: number; source: "logbook" | "total" };

/** A reason to doubt a joint estimate, or why there is none. */
export type JointDoubt =
  | JointRefusal
  | { code: "efficiency-over-one"; efficiency: number }
  | { code: "poorly-determined"; interval: [number | null, number | null]; timesSwept: number; catches: number }
  | { code: "effort-scale"; scale: number; trackedRatio: number | null; untrackedShare: number }
  | { code: "seasonal-trend"; change: number; efficiency: number }
  | { code: "ground-recovers"; share: number; efficiency: number }
  | { code: "much-extrapolated"; share: number }
  | { code: "few-vessels"; vessels: number }
  | { code: "small-area"; turningRoom: number }
  | { code: "wide-area"; fieldSpacing: number }
  | { code: "wild-catches"; count: number; share: number }
  | { code: "unfitted-catches"; source: CatchSource; reasons: Record<string, number> }
  | { code: "untracked-vessels"; vessels: string[]; share: number }
  | { code: "other-fisheries"; vessels: string[] }
  | { code: "unequal-vessels"; variation: number }
  | { code: "sparse-logbook"; share: number }
  | { code: "guessed-tow-speed"; towSpeed: number }
  | { code: "speeds-overrule"; towingSpeed: number; towSpeed: number };

/**
 * The slope must be this many times its 95% margin. One unfished stock in 40 would pass at 1, and be given a small
 * fraction of its true size; at 1.5 that is about one in 600.
 */
const CLEAR_DECLINE = 1.5;
/** A mean fall in ln(catch rate) of less than this could come of small faults in the model, however many the catches. */
const LEAST_FALL = 0.05;
/** No error in a swept area is likely to explain an efficiency over this. */
const ABSURD_EFFICIENCY = 2;
/** Removals this many times more or less than the tows imply are in another unit. Pounds are 2.2 times kilograms. */
const OTHER_UNIT = { logbook: 1.9, total: 3 };
/** Beyond each of these the estimate is given with a warning. */
const WIDE_INTERVAL = 0.5;
const ODD_SCALE = 0.15;
const CLEAR_SIGNAL = 3;
const MUCH_EXTRAPOLATED = 1 / 3;
const UNEQUAL_VESSELS = 0.5;
const FEW_VESSELS = 5;
const FEW_TURNS_ACROSS = 5;
const WIDE_FIELD = 2;
const MANY_WILD = 0.02;
const MANY_UNFITTED = 0.02;
const MUCH_UNTRACKED = 0.01;
const SPARSE_LOGBOOK = 0.75;
const OTHER_SPEED = 0.1;

export function refusalOf(fit: JointFit, season: Season, { removals }: JointSettings): JointRefusal | undefined {
  const { slope, multiplier, scale, trend } = fit;
  if (!fit.converged || !Number.isFinite(slope.value + slope.standardError)) return { code: "not-converged" };
  const isBeyond = (ratio: number, limit: number): boolean => !(Math.abs(Math.log(ratio)) <= Math.log(limit));
  const hasTows = season.records[0].source === "tow";
  if (hasTows && scale?.trackedRatio !== undefined && isBeyond(scale.trackedRatio, OTHER_UNIT.logbook)) {
    return { code: "removals-in-another-unit", ratio: scale.trackedRatio, source: "logbook" };
  }
  const factor = Math.exp(scale?.logScale.value ?? 0);
  if (removals !== undefined && isBeyond(factor, OTHER_UNIT.total)) {
    return { code: "removals-in-another-unit", ratio: factor, source: "total" };
  }
  const margin = multiplier * slope.standardError;
  // How uncertain the slope is once a trend is allowed for.
  const widerMargin = Math.hypot(margin, (multiplier * trend.change * trend.standardError) / trend.value);
  if (trend.value < -CLEAR_SIGNAL * trend.standardError && slope.value + trend.change < widerMargin) {
    return { code: "fall-apart-from-fishing", change: Math.expm1(trend.value) };
  }
  const timesSwept = median(fit.timesSwept);
  const isSlight = Math.abs(slope.value) * mean(fit.timesSwept) < LEAST_FALL;
  if (isSlight || !(slope.value > CLEAR_DECLINE * margin)) {
    const code = slope.value + margin < 0 && !isSlight ? "catch-rates-rise" : "too-little-depletion";
    return { code, timesSwept, slopeInterval: [slope.value - margin, slope.value + margin] };
  }
  if (slope.value / factor > ABSURD_EFFICIENCY)
    return { code: "fall-beyond-fishing", slope: slope.value / factor, timesSwept };
  return undefined;
}

/** Signs that the animals move or recruit, where allowing for them would move the slope by more than `margin`. */
export function openStockDoubts({ slope, trend, recovery, scale }: JointFit, margin: number): JointDoubt[] {
  const matters = ({ value, standardError, change }: JointFit["trend"]): boolean =>
    Math.abs(value) > CLEAR_SIGNAL * standardError && Math.abs(change) > margin;
  const allowingFor = ({ change }: JointFit["trend"]): number =>
    (slope.value + change) / Math.exp(scale?.logScale.value ?? 0);
  const doubts: JointDoubt[] = [];
  if (matters(trend))
    doubts.push({ code: "seasonal-trend", change: Math.expm1(trend.value), efficiency: allowingFor(trend) });
  if (recovery.value > 0 && allowingFor(recovery) > 0 && matters(recovery)) {
    const share = Math.min(1, recovery.value / (slope.value + recovery.change));
    doubts.push({ code: "ground-recovers", share, efficiency: allowingFor(recovery) });
  }
  return doubts;
}

/** Doubts about an estimate, the gravest first. `area` is the total's, in square metres. */
export function fitDoubts(
  fit: JointFit,
  { efficiency }: Stock,
  { scales, records }: Season,
  area: number,
): JointDoubt[] {
  const { scale } = fit;
  const [low, high] = efficiency.interval ?? [null, null];
  const halfWidth = ((high ?? Number.POSITIVE_INFINITY) - (low ?? 0)) / 2;
  const factor = Math.exp(scale?.logScale.value ?? 0);
  const wild = sum(fit.wild);
  const found: (JointDoubt | false)[] = [
    efficiency.value > 1 && { code: "efficiency-over-one", efficiency: efficiency.value },
    2 * halfWidth > WIDE_INTERVAL * efficiency.value && {
      code: "poorly-determined",
      interval: [low, high],
      timesSwept: median(fit.timesSwept),
      catches: records.length,
    },
    Math.abs(Math.log(factor)) > Math.log1p(ODD_SCALE) && {
      code: "effort-scale",
      scale: factor,
      trackedRatio: scale?.trackedRatio ?? null,
      untrackedShare: scale?.untrackedShare ?? 0,
    },
    ...openStockDoubts(fit, halfWidth * factor),
    fit.extrapolatedShare > MUCH_EXTRAPOLATED && { code: "much-extrapolated", share: fit.extrapolatedShare },
    fit.vesselVariation > UNEQUAL_VESSELS && { code: "unequal-vessels", variation: fit.vesselVariation },
    fit.vessels < FEW_VESSELS && { code: "few-vessels", vessels: fit.vessels },
    Math.sqrt(area) < FEW_TURNS_ACROSS * scales.turningRoom && { code: "small-area", turningRoom: scales.turningRoom },
    scales.fieldSpacing > WIDE_FIELD * scales.turningRoom && { code: "wide-area", fieldSpacing: scales.fieldSpacing },
    wild > MANY_WILD * records.length && { code: "wild-catches", count: wild, share: wild / records.length },
  ];
  return found.filter((doubt) => doubt !== false);
}

/** Doubts about how the catches and the pings go together, which hold whatever the fit finds. */
export function seasonDoubts(
  { log, sample, towing, unfittedTows, otherVessels }: Season,
  { tows }: SeasonCatches,
  { towSpeed, isTowSpeedGuessed }: JointSettings,
): JointDoubt[] {
  const doubts = [
    ...unfittedDoubt("tow", unfittedTows, 0),
    ...unfittedDoubt("logbook", log?.unfitted ?? [], MANY_UNFITTED),
  ];
  if (tows?.isDistanceAssumed?.includes(1) && Math.abs(towing.meanSpeed / towSpeed - 1) > OTHER_SPEED) {
    doubts.push({ code: "speeds-overrule", towingSpeed: towing.meanSpeed, towSpeed });
  }
  if (isTowSpeedGuessed && towing.source === "bottom time") doubts.push({ code: "guessed-tow-speed", towSpeed });
  if (!log) return doubts;
  if (otherVessels.length > 0) doubts.push({ code: "other-fisheries", vessels: otherVessels });
  const untracked = log.untracked / (log.tracked + log.elsewhere + log.untracked);
  if (untracked > MUCH_UNTRACKED)
    doubts.push({ code: "untracked-vessels", vessels: log.untrackedVessels, share: untracked });
  const logged = Float64Array.from(log.covered, (isCovered, i) => isCovered | log.coveredElsewhere[i]);
  const share = dot(logged, sample.sweptArea) / sum(sample.sweptArea);
  if (share < SPARSE_LOGBOOK) doubts.push({ code: "sparse-logbook", share });
  return doubts;
}

/** Rows that a filter left out are no surprise, and the other two kinds have doubts of their own. */
function unfittedDoubt(source: CatchSource, unfitted: (string | undefined)[], quietShare: number): JointDoubt[] {
  const reasons: Record<string, number> = {};
  for (const reason of unfitted) {
    if (reason !== undefined && ![FILTERED_OUT, NO_PINGS, OTHER_FISHERY].includes(reason))
      reasons[reason] = (reasons[reason] ?? 0) + 1;
  }
  return sum(Object.values(reasons)) > quietShare * unfitted.length
    ? [{ code: "unfitted-catches", source, reasons }]
    : [];
}
