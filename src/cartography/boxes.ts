import type { Bounds } from "../geo/grid.js";

const MARGIN = 0.04;
const LONE_POINT_MARGIN_METRES = 250;

export function withMargin(bounds: Bounds): Bounds {
  const margin = MARGIN * span(bounds) || LONE_POINT_MARGIN_METRES;
  return [bounds[0] - margin, bounds[1] - margin, bounds[2] + margin, bounds[3] + margin];
}

/** The longer side. */
export function span([west, south, east, north]: Bounds): number {
  return Math.max(east - west, north - south);
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function union(boxes: readonly Bounds[]): Bounds {
  return boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);
}

export function centreOf([west, south, east, north]: Bounds): [x: number, y: number] {
  return [(west + east) / 2, (south + north) / 2];
}

/** A box of this size with the same centre. */
export function boxAround(box: Bounds, width: number, height: number): Bounds {
  const [x, y] = centreOf(box);
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}
