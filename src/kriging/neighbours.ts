import type { XY } from "../geo/projection.js";
import { indexPoints } from "./points.js";

export interface NeighbourIndex {
  /** The points that are no further from a place than its `count`-th nearest, plus a margin. */
  around(x: number, y: number, margin: number): number[];
  /** The `count` nearest points. Ties go to the earlier point. */
  nearest(x: number, y: number): number[];
}

/** Searches for `count` neighbours at a time, of which there must be as many. Places close together are fastest. */
export function neighbourIndex(points: XY, count: number): NeighbourIndex {
  const index = indexPoints(points);
  const squaredDistance = (i: number, x: number, y: number): number => (points.x[i] - x) ** 2 + (points.y[i] - y) ** 2;
  let radius = 1;
  const around = (x: number, y: number, margin: number): number[] => {
    let found = index.within(x, y, radius);
    while (found.length < count) {
      radius *= 1.3;
      found = index.within(x, y, radius);
    }
    const squares = new Float64Array(found.length);
    for (let i = 0; i < found.length; i++) squares[i] = squaredDistance(found[i], x, y);
    radius = Math.sqrt(squares.sort()[count - 1]) * (1 + 1e-9) + 1e-12;
    return index.within(x, y, radius + margin);
  };
  return {
    around,
    nearest: (x, y) =>
      around(x, y, 0)
        .sort((a, b) => squaredDistance(a, x, y) - squaredDistance(b, x, y) || a - b)
        .slice(0, count),
  };
}
