import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { boundsOf } from "../../geo/grid.js";
import { type Polygons, polygonsArea, polygonsBounds } from "../../geo/polygons.js";
import type { Area } from "../kinds.js";
import type { PointValues } from "./kinds.js";

/** The area that was given, or else the convex hull of the points. Empty if those lie along one line. */
export async function areaOrHull(points: PointValues, area: Area | undefined): Promise<Polygons> {
  if (area) {
    requireNearby(points, area);
    return area.polygons;
  }
  const { convexHull } = await import("../../geo/hull.js");
  const hull = convexHull(points);
  const [west, south, east, north] = boundsOf(points);
  return polygonsArea(hull) < 1e-3 * Math.hypot(east - west, north - south) ** 2 ? [] : hull;
}

export async function predictionArea(points: PointValues, area: Area | undefined): Promise<Polygons> {
  const polygons = await areaOrHull(points, area);
  if (polygons.length > 0) return polygons;
  throw new InputError(
    "The points lie along one line, so they enclose no area to map.",
    "Give one with --area.",
    points.place,
  );
}

function requireNearby(points: PointValues, area: Area): void {
  const [a, b] = [boundsOf(points), polygonsBounds(area.polygons)];
  const gap = Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]));
  if (gap <= Math.hypot(a[2] - a[0], a[3] - a[1])) return;
  throw new InputError(
    `The area is ${formatNumber(gap / 1000)} km from the points.`,
    "Look for a lost minus sign, or for latitude and longitude swapped.",
    area.place,
  );
}
