import { createRequire } from "node:module";
import type { Paths64, PolyPath64 } from "clipper2-ts";
import type { Position } from "geojson";
import { dissolvePolygons } from "./overlay.js";
import { type Polygons, signedRingArea } from "./polygons.js";
import { ringsConflict } from "./ring-contact.js";

/** Clipper works in whole numbers. A power of two converts without rounding, and this one is about a millimetre. */
const UNITS_PER_METRE = 1024;

/**
 * The ground that closed rings in metres cover, as valid polygons. Parts may overlap, rings may cross themselves and
 * run either way, and holes may stray outside; ground that is covered twice counts once.
 */
export function validPolygons(polygons: Polygons): Polygons {
  if (polygons.length === 0) return [];
  const [[first, ...holes], ...others] = polygons;
  if (holes.length + others.length === 0 && !ringsConflict([first])) {
    return [[signedRingArea(first) > 0 ? first : first.toReversed()]];
  }
  // Most areas are one plain ring, so Clipper is loaded only for those that are not.
  const clipper: typeof import("clipper2-ts") = createRequire(import.meta.url)("clipper2-ts");
  const { Clipper64, ClipType, FillRule, PolyTree64, difference } = clipper;
  const [east, north] = first[0].map(Math.round);
  const pathOf = (ring: Position[]): Paths64[number] =>
    (signedRingArea(ring) > 0 ? ring : ring.toReversed()).map(([x, y]) => ({
      x: Math.round((x - east) * UNITS_PER_METRE),
      y: Math.round((y - north) * UNITS_PER_METRE),
    }));
  const merger = new Clipper64();
  for (const [outer, ...inner] of polygons) {
    const isPlain = inner.length === 0 && !ringsConflict([outer]);
    merger.addSubject(isPlain ? [pathOf(outer)] : difference([pathOf(outer)], inner.map(pathOf), FillRule.NonZero));
  }
  const tree = new PolyTree64();
  merger.execute(ClipType.Union, FillRule.NonZero, tree);
  const ringOf = ({ poly }: PolyPath64): Position[] =>
    [...(poly ?? []), ...(poly ?? []).slice(0, 1)].map(({ x, y }) => [
      east + x / UNITS_PER_METRE,
      north + y / UNITS_PER_METRE,
    ]);
  const inside = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, i) => node.child(i));
  const polygonsIn = (node: PolyPath64): Polygons =>
    inside(node).flatMap((outer) => [[outer, ...inside(outer)].map(ringOf), ...inside(outer).flatMap(polygonsIn)]);
  // Clipper's rings may touch themselves. Turf mends that, but is slow, so it is given only the polygons that need it.
  return polygonsIn(tree).flatMap((rings) => (ringsConflict(rings) ? dissolvePolygons([rings]) : [rings]));
}
