import type { Geometry } from "geojson";
import { InputError } from "../../base/errors.js";
import { countOf, listOf, suggestName } from "../../base/text.js";
import { closedRing } from "../../geo/carry-rings.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { Polygons } from "../../geo/polygons.js";
import { withoutEmptyRings } from "../../geo/project-polygons.js";
import { type DataFile, findFiles } from "../files/find-files.js";
import { headerKey } from "../table/headers.js";
import { flagFor } from "../table/match-columns.js";
import { choosePart } from "../table/open-source.js";
import type { Part } from "../table/part.js";
import { inputCrs } from "../table/plan-position.js";
import type { ReadOptions } from "../table/schema.js";
import { type FeatureLayer, propertyText } from "./feature-layer.js";
import { layerParts } from "./layers.js";

/** The polygons of a GIS file, as closed rings in the file's own CRS. */
export interface PolygonLayer {
  file: string;
  format: string;
  crs: Crs;
  features: { attributes: Record<string, string>; polygons: Polygons }[];
  warnings: string[];
  /** As in a table. */
  applied: Set<string>;
}

const GIS_FORMATS = ["geojson", "shapefile", "geopackage", "parquet", "r"];

/** Reads the one polygon layer of a file, a zip or a folder, or the layer that is named. */
export async function readPolygonLayer(path: string, options: ReadOptions = {}): Promise<PolygonLayer> {
  const encoding = options.encoding ?? options.shared?.encoding;
  const files = (await findFiles([path], { ...options, encoding }, () => {})).filter(({ format }) =>
    GIS_FORMATS.includes(format),
  );
  if (files.length === 0) {
    throw new InputError(
      "It holds no polygons.",
      "Give GeoJSON, a shapefile (loose or zipped), a GeoPackage or GeoParquet.",
      {
        file: path,
      },
    );
  }
  const parts: Part<FeatureLayer>[] = [];
  for (const file of files) {
    const name = files.length > 1 ? /([^/\\]*?)(\.\w+)?$/.exec(file.name)?.[1] : undefined;
    parts.push(...(await layerParts(file, options)).map((part) => ({ name, ...part })));
  }
  const whole: DataFile = { ...files[0], name: path };
  return choosePart(whole, parts, options, (layer) => polygonLayer(layer, options));
}

function polygonLayer(layer: FeatureLayer, options: ReadOptions): PolygonLayer {
  const { file, format } = layer;
  const broken = layer.features.findIndex(({ problem }) => problem);
  if (broken >= 0) {
    throw new InputError(`In feature ${broken + 1}, ${layer.features[broken].problem}.`, "Save it as plain polygons.", {
      file,
    });
  }
  const all = layer.features.map(({ geometry, properties }) => ({
    attributes: Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, propertyText(value)])),
    polygons: polygonsOf(geometry),
  }));
  const shapes = all.filter(({ polygons }) => polygons.length > 0);
  if (shapes.length === 0)
    throw new InputError("It holds no polygons.", "Give polygons, not points or lines.", { file });
  const warnings =
    shapes.length < all.length
      ? [`${file}: left out ${countOf(all.length - shapes.length, "feature")} with no polygon.`]
      : [];
  const beyond = (axis: number, limit: number): boolean =>
    shapes.some(({ polygons }) => polygons.some(([outer]) => outer.some((point) => Math.abs(point[axis]) > limit)));
  const crs =
    inputCrs(file, layer.crs, options, (message) => warnings.push(message), beyond(0, 361) || beyond(1, 361)) ??
    parseCrs("EPSG:4326");
  if (crs.isGeographic && (beyond(0, 361) || beyond(1, 90.001))) {
    const cure = `If they are projected, give their CRS, as in ${flagFor("input-crs", options, "EPSG:32619")}. Longitude must come first.`;
    throw new InputError("Its coordinates are not longitudes and latitudes.", cure, { file });
  }
  const applied = new Set<string>();
  return { file, format, crs, features: filtered(shapes, options, file, applied), warnings, applied };
}

function filtered(
  features: PolygonLayer["features"],
  options: ReadOptions,
  file: string,
  applied: Set<string>,
): PolygonLayer["features"] {
  let kept = features;
  for (const filter of [...(options.where ?? []), ...(options.shared?.where ?? [])]) {
    const { column, values, negated = false } = filter;
    if (
      !options.where?.includes(filter) &&
      !attributeNames(features).some((name) => headerKey(name) === headerKey(column))
    )
      continue;
    const field = attributeNamed(features, column, file);
    const wanted = values.map((value) => value.toLowerCase());
    applied.add(`where.${column}`);
    kept = kept.filter(({ attributes }) => wanted.includes((attributes[field] ?? "").toLowerCase()) !== negated);
    if (kept.length > 0) continue;
    const held = [...new Set(features.map(({ attributes }) => `"${attributes[field]}"`))];
    throw new InputError("--where leaves no polygon.", `${field} holds ${listOf(held)}.`, { file });
  }
  return kept;
}

export function attributeNames(features: PolygonLayer["features"]): string[] {
  return [...new Set(features.flatMap(({ attributes }) => Object.keys(attributes)))];
}

/** The attribute that a user means, in any letter case. */
export function attributeNamed(features: PolygonLayer["features"], name: string, file: string): string {
  const names = attributeNames(features);
  const found = names.includes(name) ? name : names.find((other) => headerKey(other) === headerKey(name));
  if (found === undefined)
    throw new InputError(`The polygons have no attribute "${name}".`, suggestName(name, names), { file });
  return found;
}

function polygonsOf(geometry: Geometry | null): Polygons {
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(polygonsOf);
  const parts =
    geometry?.type === "Polygon"
      ? [geometry.coordinates]
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates
        : [];
  return withoutEmptyRings(parts.map((rings) => rings.map(closedRing)));
}
