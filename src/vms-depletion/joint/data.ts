import { indicesWhere, pick } from "../../numerics/arrays.js";
import { MINUTE } from "../../numerics/units.js";
import { type Effort, followsOn } from "../../vms/pings.js";
import type { Segments } from "./lattice.js";

/** The whole fleet's fishing, one segment for each interval between pings. */
export interface Sweeps extends Segments {
  /** The middle of the interval, in seconds. */
  time: Float64Array;
  /** Metres towed in the interval: more than the segment's length if the vessel turned. */
  distance: Float64Array;
}

export interface ObservedTows extends Segments {
  /** The start, in seconds. */
  time: Float64Array;
  /** Metres towed. */
  distance: Float64Array;
  /** Catch per nautical mile, above zero. */
  catchRate: Float64Array;
  /** A code for each tow's vessel; all alike if it is not known. */
  vessel: Uint32Array;
}

/** The fishing intervals of a fleet that tows at `towSpeed` metres per second. */
export function sweepsOf(effort: Effort, towSpeed: number): Sweeps {
  const { x, y, time, minutes } = effort;
  const ends = indicesWhere(minutes.length, (row) => minutes[row] > 0);
  const starts = ends.map((row) => (followsOn(effort, row) ? row - 1 : row));
  return {
    startX: pick(x, starts),
    startY: pick(y, starts),
    endX: pick(x, ends),
    endY: pick(y, ends),
    time: pick(time, ends).map((end, i) => (end + time[starts[i]]) / 2),
    distance: pick(minutes, ends).map((fished) => fished * MINUTE * towSpeed),
  };
}

export function chordLength({ startX, startY, endX, endY }: Segments, i: number): number {
  return Math.sqrt((endX[i] - startX[i]) ** 2 + (endY[i] - startY[i]) ** 2);
}

/** The given rows of every column. */
export function pickRows<T extends Sweeps | ObservedTows>(table: T, rows: ArrayLike<number>): T {
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, pick(column, rows)])) as T;
}

/** The rows in order of time. */
export function byTime(rows: Uint32Array, time: Float64Array): Uint32Array {
  return rows.slice().sort((a, b) => time[a] - time[b]);
}
