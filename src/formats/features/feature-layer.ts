import type { Geometry } from "geojson";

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

export function propertyText(value: unknown): string {
  if (value === null || value === undefined || value instanceof Uint8Array) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value).trim();
}
