import { distanceBetween, type Pings } from "./pings.js";
import type { Rule } from "./sieve.js";

/** Drops 0°N 0°E, which is what a receiver without a fix sends, and anything off the globe. */
export function impossiblePositions(lon: Float64Array, lat: Float64Array): Rule {
  return (fate, drop) => {
    for (let row = 0; row < fate.length; row++) {
      const onGlobe = Math.abs(lat[row]) <= 90 && Math.abs(lon[row]) <= 180;
      if (fate[row] === 0 && (!onGlobe || (lat[row] === 0 && lon[row] === 0))) drop(row);
    }
  };
}

/** Drops a position so far from the rest that the working CRS cannot hold it. */
export function beyondProjection({ x }: Pings): Rule {
  return (fate, drop) => {
    for (let row = 0; row < fate.length; row++) if (Number.isNaN(x[row]) && fate[row] === 0) drop(row);
  };
}

/** Keeps the first of a vessel's pings at one time. With `minInterval`, it thins them to at least that far apart. */
export function tooSoon({ vessel: { codes }, time }: Pings, minInterval = 0): Rule {
  return (fate, drop) => {
    let last = -1;
    for (let row = 0; row < fate.length; row++) {
      if (fate[row] !== 0) continue;
      const sameVessel = last >= 0 && codes[row] === codes[last];
      if (sameVessel && (time[row] === time[last] || time[row] - time[last] < minInterval)) drop(row);
      else last = row;
    }
  };
}

/** A receiver that has lost its fix may send the same wrong position a few times. */
export const LONGEST_JUMP_RUN = 3;

export interface JumpLimits {
  /** No vessel moves faster, in metres per second. */
  maxSpeed: number;
  /** A shorter move is never a jump, since positions seconds apart give wild speeds from small errors. */
  minDistance: number;
  /** The most pings in a row that may be dropped for lying away together. By default, one. */
  longestRun?: number;
}

/**
 * Drops a single ping that jumps away and back: it cannot be reached from, or left for, a neighbour in time, while its
 * two neighbours are nearer to each other than to it and can be joined. At the end of a track there is one neighbour,
 * which must itself join the ping beyond.
 */
export function jumps(pings: Pings, { maxSpeed, minDistance, longestRun = 1 }: JumpLimits): Rule {
  const { time, vessel } = pings;
  const distance = (from: number, to: number): number => distanceBetween(pings, from, to);
  const tooFast = (from: number, to: number): boolean => {
    const metres = distance(from, to);
    return metres > minDistance && metres > maxSpeed * Math.abs(time[to] - time[from]);
  };
  return (fate, drop) => {
    /** The vessel's nearest kept ping in a direction, or −1. */
    const neighbour = (row: number, step: 1 | -1): number => {
      for (let i = row + step; i >= 0 && i < fate.length && vessel.codes[i] === vessel.codes[row]; i += step) {
        if (fate[i] === 0) return i;
      }
      return -1;
    };
    const isJump = (row: number): boolean => {
      const [before, after] = [neighbour(row, -1), neighbour(row, 1)];
      if (before >= 0 && after >= 0) {
        const nearer = Math.min(distance(before, row), distance(row, after));
        return distance(before, after) < nearer && !tooFast(before, after);
      }
      const inner = Math.max(before, after);
      const beyond = neighbour(inner, before >= 0 ? -1 : 1);
      return beyond >= 0 && !tooFast(inner, beyond) && distance(inner, beyond) < distance(row, beyond);
    };
    /** The pings from `first` on after which the track leaps back to where it left `before`. */
    const runAway = (before: number, first: number): number[] => {
      const run = [first];
      for (let next = neighbour(first, 1); next >= 0 && run.length <= longestRun; next = neighbour(next, 1)) {
        const away = run[run.length - 1];
        const nearer = Math.min(distance(before, first), distance(away, next));
        if (tooFast(away, next) && distance(before, next) < nearer && !tooFast(before, next)) return run;
        run.push(next);
      }
      return [];
    };
    let last = -1;
    for (let row = 0; row < fate.length; row++) {
      if (fate[row] !== 0) continue;
      if (last >= 0 && vessel.codes[last] === vessel.codes[row] && tooFast(last, row)) {
        if (isJump(row)) {
          drop(row);
          continue;
        }
        if (isJump(last)) drop(last);
        else if (longestRun > 1) runAway(last, row).forEach(drop);
        if (fate[row] !== 0) continue;
      }
      last = row;
    }
  };
}
