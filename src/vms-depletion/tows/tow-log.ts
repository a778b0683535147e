import { median, robustDeviation } from "../../numerics/statistics.js";
import { KNOT } from "../../numerics/units.js";

/** A tow log as it was written. Columns that it lacks are absent, and blanks are NaN. */
export interface TowLog {
  startTime: Float64Array;
  endTime?: Float64Array;
  /** Seconds. */
  duration?: Float64Array;
  speed?: Float64Array;
  distance?: Float64Array;
  catch: Float64Array;
  weight?: Float64Array;
  /** Metres from the start position to the end position. */
  span: Float64Array;
  isPoor?: (row: number) => boolean;
}

export interface TowRules {
  /** Metres per second, for tows with neither a speed nor a distance. */
  towSpeed: number;
  maxDuration: number;
  /** How many robust standard deviations the log of weight per unit of catch may lie from its median. */
  maxWeightDeviation: number;
  /** Whether a tow that caught nothing is usable. The cell method has no logarithm for it. */
  keepsEmpty?: boolean;
}

export const TOW_FAULTS = [
  "position outside the working CRS",
  "flagged as poor",
  "no end time, duration or distance",
  "ends before it starts",
  "no length",
  "too long",
  "speed or distance beyond any tow's",
  "ends farther apart than it could tow",
  "no catch recorded",
  "zero or negative catch",
  "weight does not match the catch",
] as const;

export type TowFault = (typeof TOW_FAULTS)[number];

export interface MeasuredTows {
  /** Seconds; NaN where only a distance is known. */
  duration: Float64Array;
  distance: Float64Array;
  /** 1 where the log gives neither a distance nor a speed. */
  isDistanceAssumed: Uint8Array;
  /** The first rule that each tow breaks. */
  faults: (TowFault | undefined)[];
}

/** Positions are often logged to the nearest minute, so a tow's ends may lie well past its length before it is doubted. */
const SPAN_SLACK = { factor: 3, metres: 3000 };
/** Twice the fastest towing, so that only a code such as 99.9, or a wrong unit, goes past it. */
const IMPOSSIBLE_SPEED = 16 * KNOT;
/** Where weights were computed from the catch, their spread is rounding, which must not make outliers. */
const MIN_WEIGHT_DEVIATION = 0.05;

/** Each tow's duration and distance, and whether it is usable (Walter et al. 2007, "Fishery and observer data"). */
export function measureTows(
  log: TowLog,
  { towSpeed, maxDuration, maxWeightDeviation, keepsEmpty }: TowRules,
): MeasuredTows {
  const known = (value: number | undefined, otherwise: number): number =>
    value === undefined || Number.isNaN(value) ? otherwise : value;
  const duration = log.startTime.map((start, i) =>
    known(known(log.endTime?.[i], Number.NaN) - start, known(log.duration?.[i], Number.NaN)),
  );
  const distance = duration.map((seconds, i) => known(log.distance?.[i], seconds * known(log.speed?.[i], towSpeed)));
  const weighsOddly = weightOutliers(log, maxWeightDeviation);
  const breaks: Record<TowFault, (i: number) => boolean> = {
    "position outside the working CRS": (i) => Number.isNaN(log.span[i]),
    "flagged as poor": (i) => log.isPoor?.(i) ?? false,
    "no end time, duration or distance": (i) => Number.isNaN(distance[i]),
    "ends before it starts": (i) => duration[i] < 0,
    "no length": (i) => duration[i] === 0 || distance[i] <= 0,
    "too long": (i) => duration[i] > maxDuration,
    "speed or distance beyond any tow's": (i) => distance[i] > IMPOSSIBLE_SPEED * known(duration[i], maxDuration),
    "ends farther apart than it could tow": (i) => log.span[i] > SPAN_SLACK.factor * distance[i] + SPAN_SLACK.metres,
    "no catch recorded": (i) => Number.isNaN(log.catch[i]),
    "zero or negative catch": (i) => log.catch[i] < 0 || (log.catch[i] === 0 && !keepsEmpty),
    "weight does not match the catch": weighsOddly,
  };
  const isDistanceAssumed = Uint8Array.from(duration, (_, i) => Number(!(log.distance?.[i] || log.speed?.[i])));
  return {
    duration,
    distance,
    isDistanceAssumed,
    faults: Array.from(duration, (_, i) => TOW_FAULTS.find((fault) => breaks[fault](i))),
  };
}

function weightOutliers({ weight, catch: caught }: TowLog, maxDeviation: number): (row: number) => boolean {
  if (!weight) return () => false;
  const logRatio = weight.map((kilograms, i) => (caught[i] > 0 ? Math.log(kilograms / caught[i]) : Number.NaN));
  const weighed = logRatio.filter(Number.isFinite);
  const centre = median(weighed);
  const limit = maxDeviation * Math.max(MIN_WEIGHT_DEVIATION, robustDeviation(weighed));
  return (row) => Math.abs(logRatio[row] - centre) > limit;
}

/** Whether a tow's stated duration contradicts its start and end, as when minutes stand in a column of hours. */
export function durationDisagrees({ startTime, endTime, duration }: TowLog, row: number): boolean {
  if (!endTime || !duration) return false;
  const elapsed = endTime[row] - startTime[row];
  return Math.abs(duration[row] - elapsed) > Math.max(120, 0.25 * Math.abs(elapsed));
}
