import { MINUTE } from "../numerics/units.js";
import { followsOn, MARK, type Pings, type SpeedSource, speedAt } from "./pings.js";

/** Metres per second. The low end is fishing and the high end is not. */
export type SpeedRange = [low: number, high: number];

/** Fishing speeds for all pings alike, or for each group: ping i has `ranges[groups[i]]`. */
export interface FishingSpeeds {
  ranges: SpeedRange[];
  groups?: Uint32Array;
}

export interface EffortRule {
  speeds: FishingSpeeds;
  speedSource: SpeedSource;
  /** A longer interval, in seconds, is no effort. */
  maxGap: number;
  /** The share of a fishing interval that the gear is on the bottom. */
  bottomTime: number;
}

/** The minutes of fishing in the interval that ends at each ping (Walter, Hoenig & Gedamke 2007). */
export function fishingMinutes(pings: Pings, { speeds, speedSource, maxGap, bottomTime }: EffortRule): Float64Array {
  const { time } = pings;
  const { ranges, groups } = speeds;
  const [low, high] = [0, 1].map((end) => Float64Array.from(ranges, (range) => range[end]));
  const minutes = new Float64Array(time.length);
  for (let row = 1; row < time.length; row++) {
    const interval = time[row] - time[row - 1];
    if (interval > maxGap || !followsOn(pings, row)) continue;
    const speed = speedAt(pings, row, speedSource);
    const group = groups === undefined ? 0 : groups[row];
    if (speed >= low[group] && speed < high[group]) minutes[row] = (bottomTime * interval) / MINUTE;
  }
  return minutes;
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
