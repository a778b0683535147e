import type { Paths64 } from "clipper2-ts";
import type { Position } from "geojson";
import { checkedNumber } from "../base/checks.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { loadClipper, mergePaths, toPath } from "./clipper.js";
import { dissolvePolygons } from "./overlay.js";
import type { Polygons } from "./polygons.js";
import type { XY } from "./projection.js";
import { ringsConflict } from "./ring-contact.js";
import { outlineCapacity, traceOutline } from "./swept-outline.js";
import { checkedTrack, type TrackPoints } from "./track.js";

/** A vessel lying still crosses its own outline at every step, so a long track is merged in pieces of this many. */
const POSITIONS_PER_PIECE = 48;
const PIECES_PER_MERGE = 16;

/**
 * The ground that a gear sweeps along a track in metres, as valid polygons: the segments' rectangles, with bevelled
 * joins and flat ends. Empty for a track that never moves.
 *
 * @example
 * polygonsArea(sweptPolygons({ x: [0, 30], y: [0, 40] }, 2)); // => 100.0
 */
export function sweptPolygons(path: TrackPoints, width: number): Polygons {
  const track = checkedTrack("track", path);
  const ring = outlineOf(track, checkedNumber("width", width, "non-negative"));
  if (ring.length === 0) return [];
  if (!ringsConflict([ring])) return [[ring]];
  // Clipper is many times faster than Turf, but its rings may touch or cross. Turf then has little left to do.
  const polygons = untangle(track, width);
  return ringsTouch(polygons.flat()) ? dissolvePolygons(polygons) : polygons;
}

function outlineOf(track: XY, width: number): Position[] {
  const flat = new Float64Array(outlineCapacity(track));
  const size = traceOutline(track, width, flat);
  const ring: Position[] = [];
  for (let i = 0; i < size; i += 2) ring.push([flat[i], flat[i + 1]]);
  if (size > 0) ring.push([flat[0], flat[1]]);
  return ring;
}

function untangle(track: XY, width: number): Polygons {
  const moved = indicesWhere(track.x.length, (i) => track.x[i] !== track.x[i - 1] || track.y[i] !== track.y[i - 1]);
  const [x, y] = [pick(track.x, moved), pick(track.y, moved)];
  const origin = [Math.round(x[0]), Math.round(y[0])];
  const { FillRule, union } = loadClipper();
  /** Rings that wind around what is swept from one position to another. Pieces share a segment, so no join is lost. */
  const pathsBetween = (first: number, last: number): Paths64 => {
    if (last - first <= POSITIONS_PER_PIECE) {
      const ring = outlineOf({ x: x.subarray(first, last + 1), y: y.subarray(first, last + 1) }, width);
      return [toPath(ring, origin)];
    }
    const stride = Math.max(POSITIONS_PER_PIECE - 1, Math.ceil((last - first) / PIECES_PER_MERGE));
    const merged: Paths64[] = [];
    for (let start = first; start < last - 1; start += stride) {
      merged.push(union(pathsBetween(start, Math.min(last, start + stride + 1)), FillRule.NonZero));
    }
    return merged.flat();
  };
  return mergePaths(pathsBetween(0, x.length - 1), origin);
}

/** Even a shared vertex counts, since two of them can cut a polygon in two. */
function ringsTouch(rings: Position[][]): boolean {
  if (ringsConflict(rings)) return true;
  const vertices = rings.length > 1 ? rings.flatMap((ring) => ring.slice(1)) : [];
  vertices.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return vertices.some(([x, y], i) => i > 0 && x === vertices[i - 1][0] && y === vertices[i - 1][1]);
}
