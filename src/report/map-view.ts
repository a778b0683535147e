import type { Position } from "geojson";
import type { Crs } from "../geo/crs.js";
import { type Bounds, boundsOf, gridBounds } from "../geo/grid.js";
import { toXY } from "../geo/polygons.js";
import { partsOf } from "../geo/shapes-in-degrees.js";
import type { Layer, Shape } from "../products/layer.js";
import { overlap, span, union, withMargin } from "./boxes.js";
import type { MapEntry } from "./map-contents.js";
import { spreadIndices } from "./sampling.js";

/** Outlines may be costly to build, so a long layer's bounds come from a sample. */
const SAMPLED_POINTS = 20_000;
const SAMPLED_OUTLINES = 200;
/** Sites that are each this much smaller than the distance between them would be specks on one map. */
const SPECK_RATIO = 20;

/** The lists of positions that make up a shape: its points, its lines or its rings. */
export function pathsOf(shape: Shape): Position[][] {
  return partsOf(shape).flat();
}

/** The CRS of a map of some layers. Vector layers are in the working one, while a site's raster may have its own. */
export function mapCrs(layers: readonly Layer[]): Crs {
  return (layers.find((layer) => layer.kind === "vector") ?? layers[0]).crs;
}

/** In the layer's own CRS. An empty layer has none. */
export function layerBounds(layer: Layer): Bounds | undefined {
  if (layer.kind === "raster") return gridBounds(layer.grid);
  const rows = spreadIndices(layer.rowCount, layer.geometryType === "point" ? SAMPLED_POINTS : SAMPLED_OUTLINES);
  const positions = rows.flatMap((row) => {
    const shape = layer.geometry(row);
    return shape ? pathsOf(shape).flat() : [];
  });
  const bounds = boundsOf(toXY(positions));
  return bounds.every(Number.isFinite) ? bounds : undefined;
}

/** What a map of layers in one CRS opens on: those that are switched on, or the first site where they lie far apart. */
export function openingBounds(entries: readonly MapEntry[], boundsFor = layerBounds): Bounds | undefined {
  const boxesOf = (some: readonly MapEntry[]): Bounds[] =>
    some.map(({ layer }) => boundsFor(layer)).filter((box) => box !== undefined);
  let boxes = boxesOf(entries.filter((entry) => entry.visible));
  if (boxes.length === 0) boxes = boxesOf(entries);
  if (boxes.length === 0) return undefined;
  const all = union(boxes);
  const areSpecks = boxes.every((box) => span(box) > 0 && span(box) * SPECK_RATIO < span(all));
  return withMargin(areSpecks ? union(boxes.filter((box) => overlap(box, boxes[0]))) : all);
}
