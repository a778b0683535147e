import type { Geometry } from "geojson";
import { InputError, messageOf } from "../../base/errors.js";
import { decodeBytes } from "../files/encoding.js";
import { readBytes, type StoredFile } from "../files/stored-file.js";
import type { Feature, FeatureLayer } from "./feature-layer.js";

type JsonObject = Record<string, unknown>;

/** How deeply each type of geometry nests its positions. */
const DEPTHS = new Map(
  Object.entries({ Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 }),
);

/** Reads RFC 7946 GeoJSON, the `crs` member of the 2008 form, one feature to a line, and RFC 8142's sequences. */
export async function readGeoJson(file: StoredFile): Promise<FeatureLayer> {
  const root = parseJson(
    decodeBytes(await readBytes(file))
      .replaceAll("\x1e", "\n")
      .replace(/^\s*```\w*|```\s*$/g, ""),
    file.name,
  );
  const items = Array.isArray(root) ? root : isObject(root) && "type" in root ? (root.features ?? [root]) : undefined;
  if (!Array.isArray(items) || !items.every(isObject) || (isObject(root) && root.type === "Topology")) {
    throw new InputError(
      "This JSON is not GeoJSON.",
      "Export it as GeoJSON, with its features in a FeatureCollection.",
      { file: file.name },
    );
  }
  return {
    file: file.name,
    format: "GeoJSON",
    crs: isObject(root) ? declaredCrs(root.crs) : undefined,
    features: items.map(featureOf),
  };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return JSON.parse(`[${text.trim().replace(/}\s*\n\s*{/g, "},{")}]`);
    } catch {
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
      const problem = `This is not valid JSON (${messageOf(error).replace(/\s+/g, " ")}).`;
      throw new InputError(problem, "Mend it, or export it again.", { file, line });
    }
  }
}

function declaredCrs(crs: unknown): string | undefined {
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  return typeof name === "string" ? name : code === undefined ? undefined : `EPSG:${code}`;
}

function featureOf(item: JsonObject): Feature {
  const isFeature = "geometry" in item || item.type === "Feature";
  if (!isFeature && !("coordinates" in item || "geometries" in item)) return { geometry: null, properties: item };
  const geometry = (isFeature ? item.geometry : item) ?? null;
  const { coordinateProperties, coordTimes, times, ...properties } = isObject(item.properties)
    ? item.properties
    : ({} as JsonObject);
  // Converters from GPX keep the times of a line's vertices under one of these names.
  const vertexTimes = (isObject(coordinateProperties) ? coordinateProperties.times : undefined) ?? coordTimes ?? times;
  if (Array.isArray(vertexTimes)) properties.time = vertexTimes.flat();
  if (item.id !== undefined) properties.id ??= item.id;
  // Empty coordinates are as good as no geometry (section 3.1).
  if (isObject(geometry) && Array.isArray(geometry.coordinates) && geometry.coordinates.length === 0)
    return { geometry: null, properties };
  if (geometry === null || isGeometry(geometry, 0)) return { geometry, properties };
  return { geometry: null, properties, problem: "the geometry is not valid GeoJSON" };
}

function isGeometry(value: unknown, nesting: number): value is Geometry {
  if (!isObject(value) || nesting > 8) return false;
  const { type, geometries, coordinates } = value;
  if (type === "GeometryCollection")
    return Array.isArray(geometries) && geometries.every((part) => isGeometry(part, nesting + 1));
  const depth = DEPTHS.get(String(type));
  return depth !== undefined && holdsPositions(coordinates, depth);
}

function holdsPositions(value: unknown, depth: number): boolean {
  if (!Array.isArray(value)) return false;
  return depth === 0
    ? Number.isFinite(value[0]) && Number.isFinite(value[1])
    : value.every((part) => holdsPositions(part, depth - 1));
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
