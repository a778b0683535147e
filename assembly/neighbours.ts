// Local kriging of a tile. Its targets are halved again and again. At each box, some candidate points are sure to be
// among the nearest of all its targets, and some sure not to be; only the rest go down to its halves. The sure ones
// come first in the list, so successive lists start alike, and share most of one factorisation.

import { SITE } from "./correlation";
import { krigeFromList, order, targetAt } from "./kriging";
import { nthSmallest } from "./select";

/** Squared distances that differ by less than this share are equal, so that rounding never settles a tie. */
const TIE: f64 = 1e-10;

let points: usize = 0;
let list: usize = 0;
let least: usize = 0;
let most: usize = 0;
let spare: usize = 0;
let wanted = 0;
let selves: usize = 0;

/**
 * `candidates` indexes `pointSites`. The three scratch arrays have room for one number more than there are points.
 * For cross-validation, `ownPoints` gives each target's own index among the points, to be left out; otherwise it is 0.
 */
export function setSearch(
  pointSites: usize,
  candidates: usize,
  lowerBounds: usize,
  upperBounds: usize,
  scratch: usize,
  ownPoints: usize,
  count: i32,
): void {
  points = pointSites;
  list = candidates;
  least = lowerBounds;
  most = upperBounds;
  spare = scratch;
  selves = ownPoints;
  wanted = ownPoints ? count + 1 : count;
}

/** Kriges the targets from `start` to `end`. The list holds their sure neighbours, and then up to `open` the doubtful. */
export function krigeLocally(start: i32, end: i32, sure: i32, open: i32): void {
  let low = v128.load(targetAt(start));
  let high = low;
  for (let i = start + 1; i < end; i++) {
    const target = v128.load(targetAt(i));
    low = f64x2.pmin(low, target);
    high = f64x2.pmax(high, target);
  }
  const centre = f64x2.mul(f64x2.add(low, high), f64x2.splat(0.5));
  const sides = f64x2.sub(high, low);
  if (open > wanted) {
    const size = open - sure;
    const first = list + <usize>sure * 4;
    boundDistances(first, size, centre, sides);
    const sureBelow = nthSmallest(least, size, wanted - sure, spare);
    const outAbove = nthSmallest(most, size, wanted - sure - 1, spare);
    const margin = TIE * (abs(sureBelow) + abs(outAbove));
    const counts = sortOut(first, size, sureBelow - margin, outAbove + margin);
    open = sure + <i32>(counts >> 32);
    sure += <i32>counts;
  }
  if (sure < wanted && open > wanted) {
    const middle = halve(start, end, centre, sides);
    if (middle > start && middle < end) {
      krigeLocally(start, middle, sure, open);
      krigeLocally(middle, end, sure, open);
      return;
    }
    preferEarlier(sure, open);
  }
  if (selves) krigeWithoutSelves(start, end);
  else krigeFromList(points, list, wanted, start, end);
}

function pointAt(entry: usize): v128 {
  return v128.load(points + <usize>load<i32>(entry) * SITE);
}

/** Bounds each squared distance over the box, less that of the candidates' middle: this is linear in the target. */
function boundDistances(first: usize, size: i32, centre: v128, sides: v128): void {
  let middle = f64x2.splat(0);
  for (let i: usize = 0; i < <usize>size; i++) middle = f64x2.add(middle, pointAt(first + 4 * i));
  middle = f64x2.div(middle, f64x2.splat(<f64>size));
  for (let i: usize = 0; i < <usize>size; i++) {
    const point = pointAt(first + 4 * i);
    const offset = f64x2.sub(point, centre);
    const squares = f64x2.mul(offset, offset);
    const slacks = f64x2.mul(f64x2.abs(f64x2.sub(point, middle)), sides);
    const lower = f64x2.sub(squares, slacks);
    const upper = f64x2.add(squares, slacks);
    const bounds = f64x2.add(v128.shuffle<f64>(lower, upper, 0, 2), v128.shuffle<f64>(lower, upper, 1, 3));
    v128.store64_lane(least + 8 * i, bounds, 0);
    v128.store64_lane(most + 8 * i, bounds, 1);
  }
}

/** Reorders candidates as sure, doubtful, out. Returns the count of the sure, and in the high half of both kept kinds. */
function sortOut(first: usize, size: i32, sureBelow: f64, outAbove: f64): i64 {
  const last = spare + <usize>size * 4;
  let sureEnd = first;
  let doubtfulEnd = spare;
  let outEnd = last;
  for (let i: usize = 0; i < <usize>size; i++) {
    const point = load<i32>(first + 4 * i);
    const isSure = <usize>(load<f64>(most + 8 * i) < sureBelow);
    const isOut = <usize>(load<f64>(least + 8 * i) > outAbove);
    store<i32>(sureEnd, point);
    store<i32>(doubtfulEnd, point);
    store<i32>(outEnd, point);
    sureEnd += 4 * isSure;
    outEnd += 4 * isOut;
    doubtfulEnd += 4 * (1 - isSure - isOut);
  }
  const keptEnd = append(sureEnd, spare, doubtfulEnd);
  append(keptEnd, last, outEnd);
  return <i64>((sureEnd - first) >> 2) | ((<i64>((keptEnd - first) >> 2)) << 32);
}

function append(to: usize, from: usize, end: usize): usize {
  for (; from < end; from += 4, to += 4) store<i32>(to, load<i32>(from));
  return to;
}

/** Splits the targets across the longer side of their box, and returns where the second half starts. */
function halve(start: i32, end: i32, centre: v128, sides: v128): i32 {
  const acrossX = f64x2.extract_lane(sides, 0) >= f64x2.extract_lane(sides, 1);
  const cut = acrossX ? f64x2.extract_lane(centre, 0) : f64x2.extract_lane(centre, 1);
  let middle = start;
  for (let i = start; i < end; i++) {
    const isLow = load<f64>(targetAt(i) + (acrossX ? 0 : 8)) < cut;
    swap(order, i, middle);
    middle += <i32>isLow;
  }
  return middle;
}

/** Of points at the same distance, the earlier ones are taken. */
function preferEarlier(sure: i32, open: i32): void {
  for (let i = sure; i < wanted; i++) {
    for (let j = i + 1; j < open; j++) if (entryOf(list, j) < entryOf(list, i)) swap(list, i, j);
  }
}

function krigeWithoutSelves(start: i32, end: i32): void {
  for (let i = start; i < end; i++) {
    const self = entryOf(selves, entryOf(order, i));
    let place = 0;
    while (place < wanted - 1 && entryOf(list, place) !== self) place++;
    swap(list, place, wanted - 1);
    krigeFromList(points, list, wanted - 1, i, i + 1);
    swap(list, place, wanted - 1);
  }
}

function entryOf(indices: usize, i: i32): i32 {
  return load<i32>(indices + <usize>i * 4);
}

function swap(indices: usize, i: i32, j: i32): void {
  const moved = entryOf(indices, i);
  store<i32>(indices + <usize>i * 4, entryOf(indices, j));
  store<i32>(indices + <usize>j * 4, moved);
}
