// Checks of the positions that a caller hands to an analysis.
import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { checkedColumn, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { closedRing } from "./carry-rings.js";
import { type Crs, parseCrs } from "./crs.js";
import { wrapLongitude } from "./longitude.js";
import type { Polygons } from "./polygons.js";
import { projectPolygons, withoutEmptyRings } from "./project-polygons.js";
import type { LonLat } from "./projection.js";
import { validPolygons } from "./valid-polygons.js";

/** WGS 84 degrees, in new arrays. Longitudes may run from 0 to 360. `names` are those of the two arguments. */
export function checkedDegrees(names: [lon: string, lat: string], lon: Numbers, lat: Numbers): LonLat {
  const within = (name: string, values: Numbers, limit: number): Float64Array => {
    const degrees = checkedColumn(name, values);
    const row = degrees.findIndex((value) => Math.abs(value) > limit);
    if (row < 0) return degrees;
    throw new InputError(`${name}[${row}] is ${degrees[row]}.`, "Give degrees; longitude and latitude may be swapped.");
  };
  return {
    lon: within(names[0], lon, 360).map((degrees) => (Math.abs(degrees) > 180 ? wrapLongitude(degrees) : degrees)),
    lat: within(names[1], lat, 90).slice(),
  };
}

type Shape = Polygon | MultiPolygon;

/** Polygons in WGS 84 degrees, in any of the forms in which Turf gives them. */
export type PolygonGeoJson = Shape | Feature<Shape> | FeatureCollection<Shape>;

/** The ground that some GeoJSON covers, as valid polygons in a CRS. */
export function checkedArea(name: string, area: PolygonGeoJson, crs: Crs): Polygons {
  const shapes = (area?.type === "FeatureCollection" ? area.features : [area]).map((item) =>
    item?.type === "Feature" ? item.geometry : item,
  );
  const inDegrees = shapes.flatMap((shape) => {
    if (shape?.type === "Polygon") return [shape.coordinates];
    if (shape?.type === "MultiPolygon") return shape.coordinates;
    throw new InputError(`${name} holds something other than polygons.`, "Give GeoJSON polygons, bare or as features.");
  });
  const corners = inDegrees.flat(2);
  checkedDegrees(
    [`${name}'s longitudes`, `${name}'s latitudes`],
    corners.map(([lon]) => lon),
    corners.map(([, lat]) => lat),
  );
  const closed = withoutEmptyRings(inDegrees.map((rings) => rings.map(closedRing)));
  const projected = projectPolygons(closed, parseCrs("EPSG:4326"), crs);
  const polygons = projected.flat(2).some(([x]) => Number.isNaN(x)) ? [] : validPolygons(projected);
  if (polygons.length > 0) return polygons;
  throw new InputError(`${name} covers no ground in ${crs.name}.`, "Check that longitude comes before latitude.");
}
