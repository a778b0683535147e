import type { Crs } from "../geo/crs.js";
import { dissolvePolygons } from "../geo/overlay.js";
import type { Polygons } from "../geo/polygons.js";
import { projector } from "../geo/projection.js";
import type { Sweep } from "./swept-area.js";

/**
 * The ground that a haul swept, in a CRS: a strip along its path that is as wide as the net was at each point. Turf
 * unites the strip's pieces, which overlap where the path turns sharply. Empty for a haul without two distinct ends.
 */
export function sweptGround({ path, width, distance, sweptArea }: Sweep, crs: Crs): Polygons {
  const { forward } = projector(crs);
  const points = path
    .map((point) => ({ xy: forward(point.lon, point.lat), width: point.width }))
    .filter(({ xy }, i, all) => i === 0 || Math.hypot(xy[0] - all[i - 1].xy[0], xy[1] - all[i - 1].xy[1]) > 0);
  if (points.length < 2 || !(sweptArea > 0)) return [];
  const sides = points.map(({ xy: [x, y], width: reading }, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(points.length - 1, i + 1)].map((j) => points[j].xy);
    const heading = Math.atan2(after[1] - before[1], after[0] - before[0]);
    const half = (reading || width || sweptArea / distance) / 2;
    const [dx, dy] = [half * Math.sin(heading), half * Math.cos(heading)];
    return { right: [x + dx, y - dy], left: [x - dx, y + dy] };
  });
  if (sides.some(({ left }) => Number.isNaN(left[0]))) return [];
  const pieces = sides.slice(1).map((to, i) => [[sides[i].right, to.right, to.left, sides[i].left, sides[i].right]]);
  return pieces.length === 1 ? pieces : dissolvePolygons(pieces);
}
