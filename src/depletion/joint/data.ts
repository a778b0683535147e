import { pick } from "../../numerics/arrays.js";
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
