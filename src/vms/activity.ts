import { sum } from "../numerics/statistics.js";
import { MINUTE } from "../numerics/units.js";
import { followsOn, MARK, type Pings, type SpeedSource, speedAt } from "./pings.js";

/** Metres per second. The low end is fishing and the high end is not. */
export type SpeedRange = [low: number, high: number];

/** Fishing speeds for all pings alike, or for each group: ping i has `ranges[groups[i]]`. */
export interface FishingSpeeds {
  ranges: SpeedRange[];
  groups?: Uint32Array;
  /** Each ping's probability of fishing. If given, it decides, and the ranges only describe. */
  probability?: Float32Array;
  /** Each group's own bottom time. */
  bottomTimes?: number[];
}

export interface EffortRule {
  speeds: FishingSpeeds;
  speedSource: SpeedSource;
  /** A longer interval, in seconds, is no effort. */
  maxGap: number;
  /** The share of a fishing interval that the gear is on the bottom: the mean, if groups have their own. */
  bottomTime: number;
}

/** That of Walter, Hoenig & Gedamke (2007) for scallop dredgers. */
export const DEFAULT_BOTTOM_TIME = 0.75;

/** The minutes of fishing in the interval that ends at each ping (Walter, Hoenig & Gedamke 2007). */
export function fishingMinutes(pings: Pings, { speeds, speedSource, maxGap, bottomTime }: EffortRule): Float64Array {
  const { time } = pings;
  const { ranges, groups, probability, bottomTimes } = speeds;
  const [low, high] = [0, 1].map((end) => Float64Array.from(ranges, (range) => range[end]));
  const isInRange = (speed: number, group: number): boolean => speed >= low[group] && speed < high[group];
  const minutes = new Float64Array(time.length);
  for (let row = 1; row < time.length; row++) {
    const interval = time[row] - time[row - 1];
    if (interval > maxGap || !followsOn(pings, row)) continue;
    const group = groups === undefined ? 0 : groups[row];
    const isFishing = probability ? probability[row] > 0.5 : isInRange(speedAt(pings, row, speedSource), group);
    if (isFishing) minutes[row] = ((bottomTimes?.[group] ?? bottomTime) * interval) / MINUTE;
  }
  return minutes;
}

/** Each ping's minutes and the rule that gave them. A bottom time that is given comes before those of the groups. */
export function effortByRule(
  pings: Pings,
  asked: Omit<EffortRule, "bottomTime"> & { bottomTime?: number },
): { minutes: Float64Array; rule: EffortRule } {
  const speeds = asked.bottomTime === undefined ? asked.speeds : { ...asked.speeds, bottomTimes: undefined };
  const rule = { ...asked, speeds, bottomTime: asked.bottomTime ?? speeds.bottomTimes?.[0] ?? DEFAULT_BOTTOM_TIME };
  const minutes = fishingMinutes(pings, rule);
  if (speeds.bottomTimes?.some((share) => share !== rule.bottomTime)) {
    let seconds = 0;
    for (let row = 1; row < minutes.length; row++)
      if (minutes[row] > 0) seconds += pings.time[row] - pings.time[row - 1];
    if (seconds > 0) rule.bottomTime = Number(((sum(minutes) * MINUTE) / seconds).toFixed(4));
  }
  return { minutes, rule };
}

/** The probability that a ping's interval was fishing, or undefined if the rule is a plain range of speeds. */
export function fishingProbability(
  { speeds }: EffortRule,
  minutes: Float64Array,
): ((row: number) => number) | undefined {
  const { probability } = speeds;
  // What the model took for fishing may since have been cleared as harbour steaming.
  return probability && ((row) => (probability[row] > 0.5 && minutes[row] === 0 ? 0 : probability[row]));
}

/**
 * Clears the effort of slow steaming out of and into harbour: the unbroken run of slow pings that touches a port call,
 * as far as the approach reaches. Returns how many pings it cleared.
 */
export function clearHarbourSteaming(pings: Pings, minutes: Float64Array): number {
  const { marks } = pings;
  if (marks === undefined) return 0;
  let cleared = 0;
  const clear = (first: number, step: 1 | -1, mark: number): void => {
    for (let row = first; marks[row] & mark && minutes[row] > 0; row += step) {
      minutes[row] = 0;
      cleared++;
    }
  };
  for (let row = 0; row < marks.length; row++) {
    if (marks[row] & MARK.afterPort) clear(row + 1, 1, MARK.leaving);
    if (marks[row] & MARK.entering && !followsOn(pings, row + 1)) clear(row, -1, MARK.entering);
  }
  return cleared;
}
