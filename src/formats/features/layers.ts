import type { Geometry } from "geojson";
import type { DataFile } from "../files/find-files.js";
import type { Part } from "../table/open-source.js";
import type { ReadOptions } from "../table/schema.js";

export interface Feature {
  geometry: Geometry | null;
  /** An array with a value for each vertex of a line belongs to the vertices. */
  properties: Record<string, unknown>;
  /** Why the geometry could not be read. */
  problem?: string;
  /** Why there is no geometry, where the file says so. */
  absence?: string;
  /** In text formats that have them, the line of each vertex. */
  lines?: number[];
}

export interface FeatureLayer {
  file: string;
  format: string;
  name?: string;
  /** As the file declares it. */
  crs?: string;
  features: Feature[];
  /** By property. */
  units?: Record<string, string>;
  isUtc?: boolean;
}

/** The layers of a GIS file. Each format's code is loaded only when a file needs it. */
export async function layerParts(file: DataFile, options: ReadOptions): Promise<Part<FeatureLayer>[]> {
  switch (file.format) {
    case "geopackage":
      return (await import("./geopackage.js")).geopackageLayers(file);
    case "shapefile":
      return [{ open: async () => (await import("./shapefile.js")).readShapefile(file, options) }];
    case "parquet":
    case "r": {
      const [{ frameParts }, { frameLayer }] = await Promise.all([
        import("../frames/frames.js"),
        import("../frames/frame-source.js"),
      ]);
      return frameParts(file, options, frameLayer);
    }
    case "gpx":
      return (await import("./gpx.js")).gpxLayers(file);
    default:
      return [{ open: async () => (await import("./geojson.js")).readGeoJson(file) }];
  }
}

export function propertyText(value: unknown): string {
  if (value === null || value === undefined || value instanceof Uint8Array) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}
