import type { Crs } from "../geo/crs.js";
import type { Bounds } from "../geo/grid.js";
import type { Polygons } from "../geo/polygons.js";
import { projector } from "../geo/projection.js";
import { roundStep } from "../numerics/round-numbers.js";
import type { Layer, VectorProduct } from "../products/layer.js";
import { boxAround, centreOf, span, union, withMargin } from "./boxes.js";
import { globeAbove } from "./globe.js";
import { landWithin } from "./land.js";
import { groupDepth, type MapEntry, type MapGroup, mapContents } from "./map-contents.js";
import { mapCrs, openingBounds } from "./map-view.js";
import { sampleShapes } from "./shape-sample.js";

/** A run's layers made into a map: in their order, with a view and the land that is in it. */
export interface MapSheet {
  crs: Crs;
  /** From the top of the drawing down, so the land is last. */
  groups: MapGroup[];
  /** Absent if no layer has anything to draw. */
  view?: Bounds;
  land?: VectorProduct;
  /** Absent without a view, or in a CRS that has no scale. */
  print?: PrintedView;
}

export interface PrintedView {
  /** What fills the frame at a round scale. */
  extent: Bounds;
  /** The land and the sea of the inset. */
  globe: MapEntry[];
}

/** The map's frame on the printed page, in millimetres. */
export const PRINTED_FRAME = { width: 200, height: 152 };
const ROUND_SCALES = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5];
/** The land must fill a window that is this many times as wide as it is high, and a square one. */
const WIDEST_WINDOW = 2;
/** In a smaller view the coast's error would put boats on land, so it starts switched off. */
const LEAST_VIEW_FOR_LAND_METRES = 10_000;
const VERTICES_FOR_BOUNDS = 20_000;
const COLOURS = { land: "#e8e3d8", globeLand: "#cfc8b8", globeSea: "#eaf2f8" };

export function mapSheet(layers: readonly Layer[]): MapSheet {
  const crs = mapCrs(layers);
  const groups = mapContents(layers).sort((a, b) => groupDepth(a) - groupDepth(b));
  const inCrs = groups.flatMap(({ entries }) => entries).filter(({ layer }) => layer.crs.definition === crs.definition);
  const view = openingBounds(inCrs, (layer) => sampleShapes(layer, VERTICES_FOR_BOUNDS));
  const place = view && projector(crs).inverse(...centreOf(view));
  if (!view || !place || Number.isNaN(place[0]) || crs.isGeographic) return { crs, groups, view };

  const width = view[2] - view[0];
  const height = view[3] - view[1];
  const scale = roundStep(1000 * Math.max(width / PRINTED_FRAME.width, height / PRINTED_FRAME.height), ROUND_SCALES);
  const extent = boxAround(view, (scale * PRINTED_FRAME.width) / 1000, (scale * PRINTED_FRAME.height) / 1000);
  const globe = globeAbove(place);
  const [inset] = mapContents([
    backdrop("globe-land", "Inset: land", globe.land, globe.crs, COLOURS.globeLand),
    backdrop("globe-sea", "Inset: sea", globe.sea, globe.crs, COLOURS.globeSea),
  ]);
  const sheet = { crs, groups, view, print: { extent, globe: inset.entries } };

  const windows = boxAround(view, Math.max(width, WIDEST_WINDOW * height), span(view));
  const polygons = landWithin(withMargin(union([extent, windows])), crs);
  if (polygons.length === 0) return sheet;
  const hidden = span(view) < LEAST_VIEW_FOR_LAND_METRES;
  const land = { ...backdrop("natural-earth", "Land", polygons, crs, COLOURS.land), hidden };
  return { ...sheet, land, groups: [...groups, ...mapContents([land])] };
}

function backdrop(name: string, title: string, polygons: Polygons, crs: Crs, colour: string): VectorProduct {
  return {
    kind: "vector",
    name,
    title,
    group: "Background",
    crs,
    geometryType: "polygon",
    geometry: (row) => ({ type: "Polygon", coordinates: polygons[row] }),
    style: { type: "plain", colour, backdrop: true },
    rowCount: polygons.length,
    columns: [],
  };
}
