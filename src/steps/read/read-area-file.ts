import { readFileSync } from "node:fs";
import { union } from "@turf/union";
import type { FeatureCollection, Polygon } from "geojson";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { Polygons } from "../../geo/polygons.js";
import { projector } from "../../geo/projection.js";
import type { Area } from "../kinds.js";
import type { StepContext } from "../step.js";

export interface AreaRequest {
  /** Keep only what lies in this box of degrees, as for a coastline. `east` may pass 180. */
  within?: [west: number, south: number, east: number, north: number];
  /** The attribute that names the features. Those that share a name become one. */
  nameField?: string;
}

export interface AreaInput extends Area {
  features: (Area["features"][number] & { attributes: Record<string, string> })[];
}

/** Reads polygons in any CRS into the working CRS. */
export async function readArea(
  file: string,
  crs: Crs,
  _context: StepContext,
  request: AreaRequest = {},
): Promise<AreaInput> {
  const isShapefile = /\.shp$/i.test(file);
  const json = isShapefile ? await (await import("shapefile")).read(file) : JSON.parse(readFileSync(file, "utf8"));
  const source = projector(parseCrs(isShapefile ? readFileSync(file.replace(/shp$/i, "prj"), "utf8") : "4326"));
  const { forward } = projector(crs);
  const found: FeatureCollection["features"] = json.features ?? [json.geometry ? json : { geometry: json }];
  const features = found.map(({ geometry, properties }, i) => {
    const { type, coordinates } = geometry as Polygon;
    const parts = (type === "Polygon" ? [coordinates] : coordinates) as Polygons;
    const polygons = parts.map((rings) => rings.map((ring) => ring.map(([x, y]) => forward(...source.inverse(x, y)))));
    const attributes = Object.fromEntries(Object.entries(properties ?? {}).map(([key, value]) => [key, String(value)]));
    return { name: attributes[request.nameField ?? "name"] ?? String(i + 1), attributes, polygons };
  });
  const parts = [...features.flatMap(({ polygons }) => polygons), features[0].polygons[0]];
  const merged = union({
    type: "FeatureCollection",
    features: parts.map((coordinates) => ({
      type: "Feature",
      properties: {},
      geometry: { type: "Polygon", coordinates },
    })),
  })?.geometry;
  const polygons = merged?.type === "Polygon" ? [merged.coordinates] : (merged?.coordinates ?? []);
  return { crs, polygons, features, place: { file } };
}
