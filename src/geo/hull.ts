import { convex } from "@turf/turf";
import type { Polygons } from "./polygons.js";
import type { XY } from "./projection.js";

/** The convex hull of points in metres. Empty if they enclose no area. */
export function convexHull({ x, y }: XY): Polygons {
  const hull = convex({ type: "MultiPoint", coordinates: Array.from(x, (easting, i) => [easting, y[i]]) });
  return hull ? [hull.geometry.coordinates] : [];
}
