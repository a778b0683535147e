import { boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";
import { distanceBetween } from "./pings.js";
import type { Stretch } from "./trips.js";

/** Legs are compared in blocks of this many, and only where the blocks' boxes meet. */
const BLOCK = 64;
const MAX_LEGS_PER_PIECE = 256;

/** Whether the straight legs that end at two rows cross. Legs shorter than `width` enclose nothing, so they never do. */
function legsCross(pings: XY, a: number, b: number, width: number): boolean {
  const { x, y } = pings;
  const side = (leg: number, row: number): number =>
    (x[leg] - x[leg - 1]) * (y[row] - y[leg - 1]) - (y[leg] - y[leg - 1]) * (x[row] - x[leg - 1]);
  return (
    side(a, b - 1) * side(a, b) < 0 &&
    side(b, a - 1) * side(b, a) < 0 &&
    Math.min(distanceBetween(pings, a - 1, a), distanceBetween(pings, b - 1, b)) > width
  );
}

/** How often a run crosses itself: about the number of holes in its swept polygon. It stops counting past `limit`. */
export function countCrossings(pings: XY, { first, last }: Stretch, width: number, limit: number): number {
  const blocks = Array.from({ length: Math.ceil((last + 1 - first) / BLOCK) }, (_, i) => {
    const [start, end] = [first + i * BLOCK, Math.min(last + 1, first + (i + 1) * BLOCK)];
    return { start, end, box: boundsOf({ x: pings.x.subarray(start - 1, end), y: pings.y.subarray(start - 1, end) }) };
  });
  let crossings = 0;
  for (const [i, one] of blocks.entries()) {
    for (let j = i; j < blocks.length && crossings <= limit; j++) {
      const { start, end, box } = blocks[j];
      if (box[0] > one.box[2] || box[1] > one.box[3] || box[2] < one.box[0] || box[3] < one.box[1]) continue;
      for (let a = one.start; a < one.end; a++) {
        for (let b = Math.max(start, a + 2); b < end; b++) if (legsCross(pings, a, b, width)) crossings++;
      }
    }
  }
  return crossings;
}

/** A run in pieces, each of which ends before it would cross itself. */
export function uncrossedPieces(pings: XY, { first, last }: Stretch, width: number): Stretch[] {
  const pieces = [{ first, last: first }];
  for (let row = first + 1; row <= last; row++) {
    const piece = pieces[pieces.length - 1];
    let ends = row - piece.first >= MAX_LEGS_PER_PIECE;
    for (let earlier = piece.first; !ends && earlier < row - 1; earlier++) ends = legsCross(pings, earlier, row, width);
    if (ends) pieces.push({ first: row, last: row });
    else piece.last = row;
  }
  return pieces;
}
