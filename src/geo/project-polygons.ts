import type { Position } from "geojson";
import { type Box, carryRing, clipRing, closedRing, unwrapRing } from "./carry-rings.js";
import type { Crs } from "./crs.js";
import { wrapLongitude } from "./longitude.js";
import type { Polygons } from "./polygons.js";
import { projector } from "./projection.js";
import type { PointTransform } from "./tiled-transform.js";

/** An edge is straight in its file's own CRS. In another it is a curve, which is followed this closely. */
const [TOLERANCE_METRES, TOLERANCE_DEGREES] = [0.25, 2e-6];

/** Polygons in another CRS. With `within`, only what lies in that box of degrees. */
export function projectPolygons(polygons: Polygons, from: Crs, to: Crs, within?: Box): Polygons {
  const eachRing = (parts: Polygons, change: (ring: Position[]) => Position[]): Polygons =>
    withoutEmptyRings(parts.map((rings) => rings.map(change)));
  const { forward } = projector(to);
  // Both sides of a cut at the 180th meridian must land on the very same line.
  const fromDegrees: PointTransform = (lon, lat) => forward(wrapLongitude(lon), lat);
  const toDegrees: PointTransform = from.epsg === 4326 ? (lon, lat) => [lon, lat] : projector(from).inverse;
  const carry = (ring: Position[], transform: PointTransform): Position[] =>
    closedRing(carryRing(ring, transform, TOLERANCE_METRES));
  const source = from.isGeographic ? eachRing(polygons, unwrapRing) : polygons;
  if (!within) {
    return from.definition === to.definition
      ? source
      : eachRing(source, (ring) => carry(ring, (u, v) => fromDegrees(...toDegrees(u, v))));
  }
  const needsCarrying = !from.isGeographic || from.datumError !== undefined;
  const inDegrees = needsCarrying
    ? eachRing(source, (ring) => unwrapRing(carryRing(ring, toDegrees, TOLERANCE_DEGREES)))
    : source;
  const [west, south, east, north] = within;
  return [-360, 0, 360].flatMap((turn) =>
    eachRing(inDegrees, (ring) =>
      carry(clipRing(ring, [west + turn, Math.max(-90, south), east + turn, Math.min(90, north)]), fromDegrees),
    ),
  );
}

/** Drops empty holes, and the polygons whose outer ring is empty. */
export function withoutEmptyRings(polygons: Polygons): Polygons {
  return polygons.filter(([outer]) => outer?.length > 0).map((rings) => rings.filter((ring) => ring.length > 0));
}
