import type { Crs } from "../geo/crs.js";
import { type Bounds, gridBounds } from "../geo/grid.js";
import { wrapLongitude } from "../geo/longitude.js";
import { projector } from "../geo/projection.js";
import { evenlySpaced } from "../numerics/arrays.js";
import { extent } from "../numerics/statistics.js";
import type { Layer, VectorProduct } from "../products/layer.js";
import { centreOf, overlap, span, union, withMargin } from "./boxes.js";
import { isBackdrop, type MapEntry } from "./map-contents.js";
import type { ShapeSample } from "./shape-sample.js";

/** Sites that are each this much smaller than the distance between them would be specks on one map. */
const SPECK_RATIO = 20;
const PROBES_PER_SIDE = 9;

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
      .filter(({ layer }) => !isBackdrop(layer))
      .map(({ layer }) => (layer.kind === "raster" ? gridBounds(layer.grid) : sampleOf(layer).bounds))
      .filter((box) => box !== undefined);
  let boxes = boxesOf(entries.filter((entry) => entry.visible));
  if (boxes.length === 0) boxes = boxesOf(entries);
  if (boxes.length === 0) return undefined;
  const all = union(boxes);
  const areSpecks = boxes.every((box) => span(box) > 0 && span(box) * SPECK_RATIO < span(all));
  return withMargin(areSpecks ? union(boxes.filter((box) => overlap(box, boxes[0]))) : all);
}

/** The degrees that a box spans. Longitudes run on from its centre's, so that the 180th meridian is no edge. */
export function degreeBox(box: Bounds, crs: Crs): Bounds | undefined {
  const { forward, inverse } = projector(crs);
  const [centre] = inverse(...centreOf(box));
  const probes = [...evenlySpaced(box[0], box[2], PROBES_PER_SIDE)].flatMap((x) =>
    [...evenlySpaced(box[1], box[3], PROBES_PER_SIDE)].map((y) => inverse(x, y)),
  );
  const [west, east] = extent(probes.map(([lon]) => centre + wrapLongitude(lon - centre)));
  const [south, north] = extent(probes.map(([, lat]) => lat));
  if (!(west < east && south < north)) return undefined;
  const holdsPole = (lat: number): boolean => overlap(box, [...forward(centre, lat), ...forward(centre, lat)]);
  if (east - west < 180) return [west, south, east, north];
  return [-180, holdsPole(-90) ? -90 : south, 180, holdsPole(90) ? 90 : north];
}
