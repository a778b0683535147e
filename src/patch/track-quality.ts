import type { XY } from "../geo/projection.js";
import { trackLength } from "../geo/swept-outline.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { median } from "../numerics/statistics.js";

/** Strays lie this many times farther from the middle of their tow than all its other positions, and over 1 km. */
const STRAY_FACTOR = 20;
const STRAY_METRES = 1000;

/** The indices of the positions that can belong to a tow: all but those, like 0°N 0°E, that lie far from the rest. */
export function withoutStrays({ x, y }: XY): Uint32Array {
  const [middleX, middleY] = [median(x), median(y)];
  const distances = x.map((east, i) => Math.hypot(east - middleX, y[i] - middleY));
  const sorted = distances.toSorted();
  let farthest = x.length >> 1;
  while (sorted[farthest + 1] <= Math.max(STRAY_METRES, STRAY_FACTOR * sorted[farthest])) farthest++;
  return indicesWhere(x.length, (i) => distances[i] <= sorted[farthest]);
}

/** The distance from each position to the next. */
export function stepLengths({ x, y }: XY): Float64Array {
  return x.subarray(1).map((east, i) => Math.hypot(east - x[i], y[i + 1] - y[i]));
}

/** The same track through its ends and positions at least `stride` metres apart. */
export function thinnedTrack({ x, y }: XY, stride: number): XY {
  let last = 0;
  const kept = indicesWhere(x.length, (i) => {
    if (i > 0 && i < x.length - 1 && Math.hypot(x[i] - x[last], y[i] - y[last]) < stride) return false;
    last = i;
    return true;
  });
  return { x: pick(x, kept), y: pick(y, kept) };
}

/** How much longer a track is, as a share, than when it is thinned to that stride. */
export function jitterShare(track: XY, stride: number): number {
  return trackLength(track) / trackLength(thinnedTrack(track, stride)) - 1;
}
