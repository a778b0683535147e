import type { Crs } from "../geo/crs.js";
import { type Bounds, gridBounds } from "../geo/grid.js";
import type { Layer, VectorProduct } from "../products/layer.js";
import { overlap, span, union, withMargin } from "./boxes.js";
import type { MapEntry } from "./map-contents.js";
import type { ShapeSample } from "./shape-sample.js";

/** Sites that are each this much smaller than the distance between them would be specks on one map. */
const SPECK_RATIO = 20;

/** The CRS of a map of some layers. Vector layers are in the working one, while a site's raster may have its own. */
export function mapCrs(layers: readonly Layer[]): Crs {
  return (layers.find((layer) => layer.kind === "vector") ?? layers[0]).crs;
}

/** What a map of layers in one CRS opens on: those that are switched on, or the first site where they lie far apart. */
export function openingBounds(
  entries: readonly MapEntry[],
  sampleOf: (layer: VectorProduct) => ShapeSample,
): Bounds | undefined {
  const boxesOf = (some: readonly MapEntry[]): Bounds[] =>
    some
      .map(({ layer }) => (layer.kind === "raster" ? gridBounds(layer.grid) : sampleOf(layer).bounds))
      .filter((box) => box !== undefined);
  let boxes = boxesOf(entries.filter((entry) => entry.visible));
  if (boxes.length === 0) boxes = boxesOf(entries);
  if (boxes.length === 0) return undefined;
  const all = union(boxes);
  const areSpecks = boxes.every((box) => span(box) > 0 && span(box) * SPECK_RATIO < span(all));
  return withMargin(areSpecks ? union(boxes.filter((box) => overlap(box, boxes[0]))) : all);
}
