import type { XY } from "../geo/projection.js";
import { indexPoints } from "./points.js";
import { Box } from "./tiles.js";

/** Takes the targets from `start` to `end` of the order, which all have these nearest points. */
export type GroupHandler = (nearest: Int32Array, start: number, end: number) => void;

/** Regroups `order`, whose first `length` entries index targets of four numbers each, x and y first. */
export type NeighbourSearch = (targets: Float64Array, order: Int32Array, length: number, handle: GroupHandler) => void;

/**
 * Finds the `count` nearest points of many targets at once. The targets are halved again and again. At each box, some
 * points are sure to be among the nearest of all its targets, and some sure not to be; only the rest go down to its
 * halves. So successive lists start alike, and can share most of one factorisation. Ties go to the earlier point.
 */
export function neighbourSearch(points: XY, count: number): NeighbourSearch {
  const { x, y } = points;
  const index = indexPoints(points);
  const nearest = new Int32Array(count);
  const box = new Box();
  const [least, most, ranking] = [0, 1, 2].map(() => new Float64Array(x.length));
  let doubtful = new Int32Array(4 * x.length);
  let radius = 1;

  /** The points that could be among the nearest of some target in the box. */
  const candidates = (): number[] => {
    let found = index.within(box.x, box.y, radius);
    while (found.length < count) {
      radius *= 1.4;
      found = index.within(box.x, box.y, radius);
    }
    for (const [i, point] of found.entries()) ranking[i] = (x[point] - box.x) ** 2 + (y[point] - box.y) ** 2;
    radius = Math.sqrt(nthSmallest(ranking, found.length, count - 1)) + 1e-9;
    return index.within(box.x, box.y, radius + 2 * Math.hypot(box.halfWidth, box.halfHeight));
  };

  /** Bounds each squared distance over the box, less that of the points' centre: the difference is linear in the target. */
  const boundDistances = (from: number, size: number): void => {
    let [centreX, centreY] = [0, 0];
    for (let i = from; i < from + size; i++) {
      centreX += x[doubtful[i]];
      centreY += y[doubtful[i]];
    }
    centreX /= size;
    centreY /= size;
    for (let i = 0; i < size; i++) {
      const px = x[doubtful[from + i]];
      const py = y[doubtful[from + i]];
      const squared = (px - box.x) * (px - box.x) + (py - box.y) * (py - box.y);
      const slack = 2 * (Math.abs(px - centreX) * box.halfWidth + Math.abs(py - centreY) * box.halfHeight);
      least[i] = squared - slack;
      most[i] = squared + slack;
    }
  };

  const ranked = (values: Float64Array, size: number, rank: number): number => {
    for (let i = 0; i < size; i++) ranking[i] = values[i];
    return nthSmallest(ranking, size, rank);
  };

  let [targets, order, handle]: [Float64Array, Int32Array, GroupHandler] = [least, nearest, () => {}];

  const visit = (start: number, end: number, from: number, size: number, alreadySure: number): void => {
    box.surround(targets, order, start, end);
    const next = from + size;
    if (doubtful.length < next + size) doubtful = grown(doubtful);
    let sure = alreadySure;
    let left = 0;
    boundDistances(from, size);
    const outBeyond = ranked(most, size, count - sure - 1);
    const inWithin = size > count - sure ? ranked(least, size, count - sure) : Number.POSITIVE_INFINITY;
    for (let i = 0; i < size; i++) {
      if (most[i] < inWithin) nearest[sure++] = doubtful[from + i];
      else if (least[i] <= outBeyond) doubtful[next + left++] = doubtful[from + i];
    }
    const middle = sure < count && sure + left > count ? halve(targets, order, start, end, box) : end;
    if (middle === start || middle === end) {
      for (let i = sure; i < count; i++) nearest[i] = doubtful[next + i - sure];
      handle(nearest, start, end);
      return;
    }
    visit(start, middle, next, left, sure);
    visit(middle, end, next, left, sure);
  };

  return (tileTargets, tileOrder, length, handler) => {
    [targets, order, handle] = [tileTargets, tileOrder, handler];
    box.surround(targets, order, 0, length);
    const found = Int32Array.from(candidates()).sort();
    doubtful.set(found);
    visit(0, length, 0, found.length, 0);
  };
}

function grown(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** Splits the targets across the longer side of their box, and returns where the second half starts. */
function halve(targets: Float64Array, order: Int32Array, start: number, end: number, box: Box): number {
  const axis = box.halfWidth >= box.halfHeight ? 0 : 1;
  const cut = axis === 0 ? box.x : box.y;
  let middle = start;
  for (let i = start; i < end; i++) {
    const target = order[i];
    order[i] = order[middle];
    order[middle] = target;
    middle += Number(targets[4 * target + axis] < cut);
  }
  return middle;
}

/** The value of a rank, from 0, among the first `size`, by Hoare's selection. It reorders them. */
function nthSmallest(values: Float64Array, size: number, rank: number): number {
  let left = 0;
  let right = size - 1;
  while (left < right) {
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
  return values[rank];
}
