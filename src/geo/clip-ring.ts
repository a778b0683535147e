import type { Bounds } from "./grid.js";

/**
 * The part of a ring that is in a box, by Sutherland and Hodgman's method. Both are open, and flat: x, y, x, y …
 * Where the ring leaves and returns, the pieces stay joined by lines of no width along the box's sides.
 */
export function clipRing(ring: ArrayLike<number>, [west, south, east, north]: Bounds): number[] {
  return keepSide(keepSide(keepSide(keepSide(ring, 0, west, 1), 0, east, -1), 1, south, 1), 1, north, -1);
}

/** Keeps what lies above `limit` on an axis, or with a `side` of −1 below it. */
function keepSide(ring: ArrayLike<number>, axis: 0 | 1, limit: number, side: 1 | -1): number[] {
  const kept: number[] = [];
  for (let i = 0, previous = ring.length - 2; i < ring.length; previous = i, i += 2) {
    const from = side * (ring[previous + axis] - limit);
    const to = side * (ring[i + axis] - limit);
    if (from < 0 !== to < 0) {
      const start = ring[previous + 1 - axis];
      const other = start + ((ring[i + 1 - axis] - start) * from) / (from - to);
      kept.push(axis === 0 ? limit : other, axis === 0 ? other : limit);
    }
    if (to >= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}
