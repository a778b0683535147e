// GeoParquet 1.0 and 1.1, and Parquet's own GEOMETRY and GEOGRAPHY types.
import type { Geometry, Position } from "geojson";
import type { FileMetaData, SchemaTree } from "hyparquet";
import { projJsonText } from "../../geo/crs-json.js";
import { parseWkb } from "../features/geopackage-geometry.js";
import type { Shape } from "./frame.js";

export interface GeometryColumn {
  name: string;
  /** Undefined for WGS 84, and where the file says that it is not known. */
  crs?: string;
  /** Empty if the file does not say. */
  types: string[];
  shapeOf(value: unknown): Shape;
}

interface GeoMetadata {
  primary_column?: string;
  columns?: Record<string, { encoding?: string; crs?: unknown; geometry_types?: string[] }>;
}

const NATIVE_TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** The file's main column of shapes, if it has one. */
export function geometryColumn(metadata: FileMetaData, fields: SchemaTree[]): GeometryColumn | undefined {
  const entry = (wanted: string): string | undefined =>
    metadata.key_value_metadata?.find(({ key }) => key === wanted)?.value;
  const { primary_column: name = "", columns }: GeoMetadata = JSON.parse(entry("geo") ?? "{}");
  const described = columns?.[name];
  // A program that rewrites a file without its shapes may keep the description of them.
  if (described && fields.some(({ element }) => element.name === name)) {
    const native = NATIVE_TYPES.find((type) => type.toLowerCase() === described.encoding);
    return {
      name,
      crs: crsText(described.crs),
      types: native ? [native] : [...(described.geometry_types ?? [])].map(String),
      shapeOf: native ? (value) => nativeShape(native, value) : wkbShape,
    };
  }
  for (const { element } of fields) {
    const type = element.logical_type;
    if (type?.type !== "GEOMETRY" && type?.type !== "GEOGRAPHY") continue;
    const crs = type.crs?.startsWith("projjson:") ? entry(type.crs.slice(9)) : type.crs?.replace(/^srid:/, "EPSG:");
    return { name: element.name, crs: crsText(crs), types: [], shapeOf: wkbShape };
  }
  return undefined;
}

function crsText(crs: unknown): string | undefined {
  if (!crs) return undefined;
  if (typeof crs !== "string") return projJsonText(crs);
  return crs.startsWith("{") ? projJsonText(JSON.parse(crs)) : crs;
}

function wkbShape(value: unknown): Shape {
  return value instanceof Uint8Array ? parseWkb(value) : null;
}

/** GeoArrow's encodings are lists, nested as in GeoJSON, of structures with x and y. */
function nativeShape(type: string, value: unknown): Shape {
  if (!value) return null;
  let isWhole = true;
  const positions = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(positions);
    const { x = Number.NaN, y = Number.NaN } = (part ?? {}) as { x?: number; y?: number };
    isWhole &&= Number.isFinite(x) && Number.isFinite(y);
    return [x, y] satisfies Position;
  };
  const shape = { type, coordinates: positions(value) } as Geometry;
  return isWhole ? shape : type === "Point" ? null : "the geometry is damaged";
}
