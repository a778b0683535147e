import type { Position } from "geojson";

/**
 * Whether closed rings meet in a way that makes polygons invalid: edges that cross or overlap, a vertex in the middle
 * of an edge, or a ring that touches itself. Different rings may share a vertex. No vertex may repeat the one before.
 */
export function ringsConflict(rings: readonly (readonly Position[])[]): boolean {
  const points = rings.flat();
  const ringOf = new Int32Array(points.length);
  const starts: number[] = [];
  const leaves = 2 ** Math.ceil(Math.log2(Math.max(2, points.length)));
  // A binary tree of boxes over consecutive edges, each stored as minima of x, y, −x and −y.
  const boxes = new Float64Array(8 * leaves).fill(Number.POSITIVE_INFINITY);
  let at = 0;
  for (const [index, ring] of rings.entries()) {
    starts.push(at);
    ringOf.fill(index, at, at + ring.length);
    for (let i = 0; i + 1 < ring.length; i++) {
      const box = 4 * (leaves + at + i);
      for (let axis = 0; axis < 2; axis++) {
        boxes[box + axis] = Math.min(ring[i][axis], ring[i + 1][axis]);
        boxes[box + 2 + axis] = -Math.max(ring[i][axis], ring[i + 1][axis]);
      }
    }
    at += ring.length;
  }
  for (let i = 4 * leaves - 1; i >= 4; i--) {
    const firstChild = 2 * i - (i & 3);
    boxes[i] = Math.min(boxes[firstChild], boxes[firstChild + 4]);
  }

  const edgesConflict = (i: number, j: number): boolean => {
    const ring = ringOf[i];
    const neighbours = j === i + 1 || (i === starts[ring] && j === i + rings[ring].length - 2);
    const contact = edgeContact(points[i], points[i + 1], points[j], points[j + 1]);
    return contact === "conflict" || (contact === "vertex" && ring === ringOf[j] && !neighbours);
  };
  const between = (a: number, b: number): boolean => {
    const [p, q] = [4 * a, 4 * b];
    if (
      boxes[p] > -boxes[q + 2] ||
      boxes[q] > -boxes[p + 2] ||
      boxes[p + 1] > -boxes[q + 3] ||
      boxes[q + 1] > -boxes[p + 3]
    )
      return false;
    if (a >= leaves) return edgesConflict(a - leaves, b - leaves);
    return (
      between(2 * a, 2 * b) || between(2 * a, 2 * b + 1) || between(2 * a + 1, 2 * b) || between(2 * a + 1, 2 * b + 1)
    );
  };
  for (let node = 1; node < leaves; node++) if (between(2 * node, 2 * node + 1)) return true;
  return false;
}

/** For two edges whose boxes meet. */
function edgeContact(a: Position, b: Position, c: Position, d: Position): "none" | "vertex" | "conflict" {
  const [sideC, sideD] = [side(a, b, c), side(a, b, d)];
  if (sideC * sideD > 0 || side(c, d, a) * side(c, d, b) > 0) return "none";
  if (!(same(a, c) || same(a, d) || same(b, c) || same(b, d))) return "conflict";
  if (sideC !== 0 || sideD !== 0) return "vertex";
  const axis = a[0] === b[0] ? 1 : 0;
  const overlap =
    Math.min(Math.max(a[axis], b[axis]), Math.max(c[axis], d[axis])) -
    Math.max(Math.min(a[axis], b[axis]), Math.min(c[axis], d[axis]));
  return overlap > 0 ? "conflict" : "vertex";
}

function side(from: Position, to: Position, point: Position): number {
  return Math.sign((to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]));
}

function same(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}
