// Moves that no vessel makes: a wrong position, or two vessels that send one id.
import { KNOT, MINUTE } from "../numerics/units.js";
import { distanceBetween, followsOn, type Pings } from "./pings.js";
import type { Sweeps } from "./sweeps.js";

export type LeapDoubt =
  | { code: "shared-id"; vessels: string[]; leaps: number; minutes: number }
  | { code: "leaps"; vessels: string[]; leaps: number; longest: number; minutes: number; areFishing: boolean };

export interface ConflictDoubt {
  code: "conflicting-duplicates";
  vessels: string[];
  pings: number;
}

/** A shorter move, in metres, may be an error of the clock, and misplaces little. */
const LEAST_LEAP = 2000;
/** No fishing vessel passes the first. It passes the second only while it steams on and reports that it does. */
const SPEEDS = { impossible: 50 * KNOT, doubtful: 20 * KNOT };
/** So many leaps, and such a share of a track, are no stray positions. */
const SHARED = { leaps: 5, share: 0.2 };
/** Real tracks have a few short leaps. They matter past this share of the effort, or once one misplaces it this far. */
const QUIET = { share: 0.01, metres: 20_000 };

export function leapDoubts({ pings, rows, minutes, rule, selected }: Sweeps): LeapDoubt[] {
  const { time, vessel, x, y } = pings;
  const byVessel = new Map<number, number[]>();
  for (let row = 1; row < time.length; row++) {
    const least = Math.max(LEAST_LEAP, SPEEDS.doubtful * (time[row] - time[row - 1]));
    if (!((x[row] - x[row - 1]) ** 2 + (y[row] - y[row - 1]) ** 2 > least * least)) continue;
    if (selected?.[row] === 0 || !isLeap(pings, row)) continue;
    const own = byVessel.get(vessel.codes[row]) ?? [];
    byVessel.set(vessel.codes[row], own);
    own.push(row);
  }
  if (byVessel.size === 0) return [];

  const isShared = (leaps: number[]): boolean => {
    // Two vessels may be at sea together for only a part of the track.
    const stretch = Math.min(...leaps.slice(SHARED.leaps - 1, 1000).map((row, i) => row - leaps[i]));
    return leaps.length >= SHARED.leaps && stretch <= SHARED.leaps / SHARED.share;
  };
  const total = (list: ArrayLike<number> & Iterable<number>, of: (row: number) => number): number => {
    let sum = 0;
    for (const row of list) sum += of(row);
    return sum;
  };
  const names = (list: number[]): string[] => [...new Set(list.map((row) => vessel.labels[vessel.codes[row]]))];
  const elapsed = (row: number): number => Math.min(rule.maxGap, time[row] - time[row - 1]) / MINUTE;
  const shared = [...byVessel.values()].filter(isShared).flat();
  const single = [...byVessel.values()].filter((leaps) => !isShared(leaps)).flat();
  const fished = single.filter((row) => minutes(row) > 0);
  const doubts: LeapDoubt[] = [];
  if (shared.length > 0)
    doubts.push({ code: "shared-id", vessels: names(shared), leaps: shared.length, minutes: total(shared, elapsed) });
  const areFishing = fished.length > 0;
  const leaps = areFishing ? fished : single;
  const atStake = total(leaps, areFishing ? minutes : elapsed);
  const lengthOf = (row: number): number => distanceBetween(pings, row - 1, row);
  const longest = leaps.reduce((most, row) => Math.max(most, lengthOf(row)), 0);
  const matters = areFishing
    ? longest > QUIET.metres || total(leaps, lengthOf) > QUIET.share * total(rows, lengthOf)
    : atStake > QUIET.share * total(rows, minutes);
  if (matters) {
    doubts.push({ code: "leaps", vessels: names(leaps), leaps: leaps.length, longest, minutes: atStake, areFishing });
  }
  return doubts;
}

/** Whether a fast move to this ping is too fast, is belied by the reports at its ends, or is undone at once. */
function isLeap(pings: Pings, row: number): boolean {
  if (!followsOn(pings, row)) return false;
  const { time, speed } = pings;
  const metres = distanceBetween(pings, row - 1, row);
  const pace = metres / (time[row] - time[row - 1]);
  const isUndone = (middle: number): boolean =>
    followsOn(pings, middle) &&
    followsOn(pings, middle + 1) &&
    distanceBetween(pings, middle - 1, middle + 1) < 0.3 * metres;
  const isBelied = speed !== undefined && Math.max(speed[row - 1], speed[row]) < pace / 3;
  return pace > SPEEDS.impossible || isBelied || isUndone(row) || isUndone(row - 1);
}

/** The pings that were dropped for repeating a vessel's time, though they lie far from the ping that was kept. */
export function conflictDoubts(pings: Pings, fate: Uint8Array, duplicate: number): ConflictDoubt[] {
  const { vessel, time } = pings;
  const counts = new Map<number, number>();
  for (let row = fate.indexOf(duplicate), kept = 0; row > 0; row = fate.indexOf(duplicate, row + 1)) {
    if (fate[row - 1] === 0) kept = row - 1;
    const code = vessel.codes[row];
    const isFar = time[kept] === time[row] && distanceBetween(pings, kept, row) > LEAST_LEAP;
    if (isFar) counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  const often = [...counts].filter(([, count]) => count >= SHARED.leaps);
  const dropped = often.reduce((total, [, count]) => total + count, 0);
  return often.length === 0
    ? []
    : [{ code: "conflicting-duplicates", vessels: often.map(([code]) => vessel.labels[code]), pings: dropped }];
}
