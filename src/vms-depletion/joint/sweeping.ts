import type { Bounds } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { extent } from "../../numerics/statistics.js";
import { blurLattice, type Surface, type SweptAreas } from "./lattice.js";

/** The open share in a corner. */
const LEAST_OPEN = 0.25;
/** A time and a row share the 53 bits of one number, so that a native sort orders the rows. */
const TIME_STEPS = 2 ** 25;
const MAX_ROWS = 2 ** 27;

export interface TimedPoints extends XY {
  time: Float64Array;
}

/** Points with the order of their times. */
export type Ordered<Points extends TimedPoints> = Points & { order: Uint32Array };

export function inTimeOrder<Points extends TimedPoints>(points: Points): Ordered<Points> {
  const [first, last] = extent(points.time);
  const step = (last - first) / TIME_STEPS || 1;
  const keys = points.time.map((time, row) => Math.floor((time - first) / step) * MAX_ROWS + row).sort();
  return { ...points, order: Uint32Array.from(keys, (key) => key % MAX_ROWS) };
}

export interface Replay {
  bounds: Bounds;
  /** A standard deviation, in metres on each axis. */
  blur: number;
  /** Sweeping counts only after so many seconds, or a blur would put a vessel's own wake under its gear. */
  lag: number;
  openShare: Surface;
}

/** Replays the season: the times that the ground at each query had been swept before it, and at any place in the end. */
export function replaySweeping(
  swept: Ordered<SweptAreas & TimedPoints>,
  queries: Ordered<TimedPoints>,
  { bounds, blur, lag, openShare }: Replay,
): { before: Float64Array; atEnd: Surface } {
  const lattice = blurLattice(bounds, blur);
  const nodes = new Float64Array(lattice.size);
  // What the blur spills onto closed ground was really swept on the open side.
  const timesSwept: Surface = (x, y) => lattice.read(nodes, x, y) / Math.max(LEAST_OPEN, openShare(x, y));
  let next = 0;
  const sweepUntil = (time: number): void => {
    for (; next < swept.order.length && swept.time[swept.order[next]] < time; next++) {
      const i = swept.order[next];
      lattice.add(nodes, swept.x[i], swept.y[i], swept.sweptArea[i]);
    }
  };
  const before = new Float64Array(queries.time.length);
  for (const i of queries.order) {
    sweepUntil(queries.time[i] - lag);
    before[i] = timesSwept(queries.x[i], queries.y[i]);
  }
  sweepUntil(Number.POSITIVE_INFINITY);
  return { before, atEnd: timesSwept };
}
