import { featureCollection, multiPolygon } from "@turf/helpers";
import { union } from "@turf/union";
import type { Position } from "geojson";
import type { Polygons } from "./polygons.js";
import type { XY } from "./projection.js";
import { outlineCapacity, traceOutline } from "./swept-outline.js";

/** The ground that a gear sweeps along a track in metres. Empty for a track that never moves. */
export function sweptPolygons(track: XY, width: number): Polygons {
  const flat = new Float64Array(outlineCapacity(track));
  const size = traceOutline(track, width, flat);
  if (size === 0) return [];
  const ring: Position[] = [];
  for (let i = 0; i <= size; i += 2) ring.push([flat[i % size], flat[(i % size) + 1]]);
  const merged = union(featureCollection([multiPolygon([[ring]]), multiPolygon([])]))?.geometry;
  if (!merged) return [];
  return merged.type === "Polygon" ? [merged.coordinates] : merged.coordinates;
}
