import type { Position } from "geojson";
import type { Crs } from "../geo/crs.js";
import { type Bounds, boundsOf, gridBounds } from "../geo/grid.js";
import { toXY } from "../geo/polygons.js";
import type { Layer, Shape } from "../products/layer.js";
import type { MapGroup } from "./map-contents.js";
import { spreadIndices } from "./sampling.js";

/** A place to look at. */
export interface MapView {
  crs: Crs;
  bounds: Bounds;
}

/** Outlines may be costly to build, so a long layer's bounds come from a sample. */
const SAMPLED_POINTS = 20_000;
const SAMPLED_OUTLINES = 200;
const MARGIN = 0.04;
const LONE_POINT_MARGIN_METRES = 250;
/** Sites that are each this much smaller than the distance between them would be specks on one map. */
const SPECK_RATIO = 20;

/** The lists of positions that make up a shape: its points, its lines or its rings. */
export function pathsOf(shape: Shape): Position[][] {
  switch (shape.type) {
    case "Point":
      return [[shape.coordinates]];
    case "MultiPoint":
      return shape.coordinates.map((point) => [point]);
    case "LineString":
      return [shape.coordinates];
    case "MultiPolygon":
      return shape.coordinates.flat();
    default:
      return shape.coordinates;
  }
}

/** A layer's bounds in its own CRS, unless it is empty. */
export function layerView(layer: Layer): MapView | undefined {
  if (layer.kind === "raster") return { crs: layer.crs, bounds: gridBounds(layer.grid) };
  const rows = spreadIndices(layer.rowCount, layer.geometryType === "point" ? SAMPLED_POINTS : SAMPLED_OUTLINES);
  const positions = rows.flatMap((row) => {
    const shape = layer.geometry(row);
    return shape ? pathsOf(shape).flat() : [];
  });
  const bounds = boundsOf(toXY(positions));
  return bounds.every(Number.isFinite) ? { crs: layer.crs, bounds } : undefined;
}

/** What a map opens on: the layers that are switched on, or the first site where they lie far apart. */
export function openingView(groups: readonly MapGroup[], viewOf = layerView): MapView | undefined {
  const entries = groups.flatMap((group) => group.entries);
  const viewsOf = (some: typeof entries): MapView[] => some.flatMap(({ layer }) => viewOf(layer) ?? []);
  let views = viewsOf(entries.filter((entry) => entry.visible));
  if (views.length === 0) views = viewsOf(entries);
  if (views.length === 0) return undefined;

  const { crs } = views[0];
  const boxes = views.filter((view) => view.crs.definition === crs.definition).map((view) => view.bounds);
  const areSpecks = boxes.every((box) => span(box) > 0 && span(box) * SPECK_RATIO < span(union(boxes)));
  return { crs, bounds: withMargin(union(areSpecks ? boxes.filter((box) => overlap(box, boxes[0])) : boxes)) };
}

export function withMargin(bounds: Bounds): Bounds {
  const margin = MARGIN * span(bounds) || LONE_POINT_MARGIN_METRES;
  return [bounds[0] - margin, bounds[1] - margin, bounds[2] + margin, bounds[3] + margin];
}

/** The longer side. */
export function span([west, south, east, north]: Bounds): number {
  return Math.max(east - west, north - south);
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

function union(boxes: readonly Bounds[]): Bounds {
  return boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);
}
