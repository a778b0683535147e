import type { Path64 } from "clipper2-ts";
import type { Position } from "geojson";
import { loadClipper, mergePaths, toPath } from "./clipper.js";
import { dissolvePolygons } from "./overlay.js";
import { type Polygons, signedRingArea } from "./polygons.js";
import { ringsConflict } from "./ring-contact.js";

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
  const { FillRule, difference } = loadClipper();
  const origin = first[0].map(Math.round);
  const pathOf = (ring: Position[]): Path64 => toPath(signedRingArea(ring) > 0 ? ring : ring.toReversed(), origin);
  const paths = polygons.flatMap(([outer, ...inner]) => {
    const isPlain = inner.length === 0 && !ringsConflict([outer]);
    return isPlain ? [pathOf(outer)] : difference([pathOf(outer)], inner.map(pathOf), FillRule.NonZero);
  });
  // Clipper's rings may touch themselves. Turf mends that, but is slow, so it is given only the polygons that need it.
  return mergePaths(paths, origin).flatMap((rings) => (ringsConflict(rings) ? dissolvePolygons([rings]) : [rings]));
}
