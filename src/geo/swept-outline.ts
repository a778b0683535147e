import type { XY } from "./projection.js";

/** A step shorter than this, in metres, has no heading: it is the same position again. */
const SAME_POSITION = 1e-6;

/** The length of a track in metres. */
export function trackLength({ x, y }: XY): number {
  let length = 0;
  for (let i = 1; i < x.length; i++) length += Math.sqrt((x[i] - x[i - 1]) ** 2 + (y[i] - y[i - 1]) ** 2);
  return length;
}

/** The most numbers that `traceOutline` writes for a track. */
export function outlineCapacity({ x }: XY): number {
  return 12 * x.length;
}

/**
 * Traces the ground that a gear sweeps along a track: its segments' rectangles, with bevelled joins and flat ends.
 * Writes x, y, x, y… of one anticlockwise, unclosed ring into `ring`, and returns how many numbers it wrote: none for
 * a track that never moves. The ring may cross itself, and winds around exactly the points that are swept.
 */
export function traceOutline(track: XY, width: number, ring: Float64Array): number {
  const { x, y } = track;
  const half = width / 2;
  // The right side is written forward from the start of the array, and the left backward from its end.
  const capacity = outlineCapacity(track);
  let right = 0;
  let left = capacity;
  let at = 0;
  let lastEast = 0;
  let lastNorth = 0;
  let lastLength = 0;
  const addRight = (east: number, north: number): void => {
    ring[right++] = x[at] + half * north;
    ring[right++] = y[at] - half * east;
  };
  const addLeft = (east: number, north: number): void => {
    ring[--left] = y[at] + half * east;
    ring[--left] = x[at] - half * north;
  };
  for (let next = 1; next < x.length; next++) {
    const length = Math.sqrt((x[next] - x[at]) ** 2 + (y[next] - y[at]) ** 2);
    if (!(length > SAME_POSITION)) continue;
    const east = (x[next] - x[at]) / length;
    const north = (y[next] - y[at]) / length;
    const sine = lastEast * north - lastNorth * east;
    const cosine = lastEast * east + lastNorth * north;
    if (lastLength === 0 || (cosine > 0 && half * Math.abs(sine) < SAME_POSITION)) {
      addRight(east, north);
      addLeft(east, north);
    } else {
      const addOuter = sine > 0 ? addRight : addLeft;
      const addInner = sine > 0 ? addLeft : addRight;
      addOuter(lastEast, lastNorth);
      addOuter(east, north);
      // The inner edges may stop where they meet only if the corner that this cuts off lies in both rectangles.
      const cornerLength = (half * Math.abs(sine)) / Math.min(1, 1 + cosine);
      if (1 + cosine > 1e-9 && cornerLength <= Math.min(length, lastLength)) {
        addInner((lastEast + east) / (1 + cosine), (lastNorth + north) / (1 + cosine));
      } else {
        addInner(lastEast, lastNorth);
        addInner(0, 0);
        addInner(east, north);
      }
    }
    at = next;
    lastEast = east;
    lastNorth = north;
    lastLength = length;
  }
  if (lastLength === 0) return 0;
  addRight(lastEast, lastNorth);
  addLeft(lastEast, lastNorth);
  ring.copyWithin(right, left, capacity);
  return right + capacity - left;
}
