import { countOf } from "../../base/text.js";
import { groupDepth, isBackdrop, type MapEntry, type MapGroup, mapContents } from "../../cartography/map-contents.js";
import { mapCrs, openingBounds } from "../../cartography/map-view.js";
import { Markup, markup } from "../../cartography/markup.js";
import { type ShapeSample, sampleShapes } from "../../cartography/shape-sample.js";
import type { Crs } from "../../geo/crs.js";
import type { Layer, VectorProduct } from "../../products/layer.js";
import { browserFile } from "../browser-file.js";
import { groupList } from "./group-list.js";
import type { LayerData, MapData } from "./map-data.js";
import { packWithin } from "./pack.js";
import { rasterPacker } from "./raster-data.js";
import { reprojectRaster, reprojectVector } from "./reproject.js";
import { vectorPacker } from "./vector-data.js";

export interface MapSection {
  body: Markup;
  script: string;
  styles: string;
}

const MOST_LAYERS = 200;
/** For one layer. One that is switched off at first is worth less of the time that its shapes take to build. */
const [MOST_VERTICES, MOST_HIDDEN_VERTICES] = [400_000, 120_000];
const MOST_REPROJECTED_CELLS = 4_000_000;

/** The map and its list of layers, with their data within `bytes`. Nothing, if no layer has anything to draw. */
export function mapSection(layers: readonly Layer[], bytes: number): MapSection | undefined {
  const shown = layers.filter((layer, i) => i < MOST_LAYERS || isBackdrop(layer));
  const crs = mapCrs(layers);
  // The script orders the drawing by itself, so the list can open with what the map is about: features to click, then surfaces.
  const hasCharts = ({ entries }: MapGroup): number =>
    Number(entries.some(({ layer }) => "details" in layer && layer.details));
  const isLand = ({ entries }: MapGroup): number => Number(entries.every(({ layer }) => isBackdrop(layer)));
  const groups = mapContents(shown).sort(
    (a, b) => isLand(a) - isLand(b) || hasCharts(b) - hasCharts(a) || groupDepth(b) - groupDepth(a),
  );
  const listed = groups.flatMap((group) => group.entries);
  const entries = inCrs(listed, crs);
  const samples = new Map<VectorProduct, ShapeSample>();
  const sampleOf = (layer: VectorProduct): ShapeSample => {
    const sample = samples.get(layer) ?? sampleShapes(layer, layer.hidden ? MOST_HIDDEN_VERTICES : MOST_VERTICES);
    samples.set(layer, sample);
    return sample;
  };
  const opening = openingBounds(entries, sampleOf);
  if (!opening) return undefined;

  const packed = packWithin<LayerData>(
    bytes,
    entries.map((entry) =>
      entry.kind === "raster" ? rasterPacker(entry) : vectorPacker(entry, sampleOf(entry.layer)),
    ),
  );
  const data: MapData = { crs, opening, layers: packed.map((layer) => layer.data) };
  const notes = new Map(listed.map((entry, i) => [entry, packed[i].notes]));
  for (const [{ kind, layer }, list] of notes) {
    if (kind === "raster" && layer.crs.definition !== crs.definition) list.push(`Resampled from ${layer.crs.name}.`);
  }
  return {
    body: body(groups, notes, data, layers.length - shown.length),
    script: browserFile("map.js"),
    styles: browserFile("leaflet.css"),
  };
}

/** The entries with their layers in one CRS. They keep the classes of the layers as written, which QGIS has too. */
function inCrs(entries: readonly MapEntry[], crs: Crs): MapEntry[] {
  const foreign = new Set(entries.map(({ layer }) => layer).filter((layer) => layer.crs.definition !== crs.definition));
  return entries.map((entry) => {
    if (!foreign.has(entry.layer)) return entry;
    if (entry.kind === "vector") return { ...entry, layer: reprojectVector(entry.layer, crs) };
    return { ...entry, layer: reprojectRaster(entry.layer, crs, MOST_REPROJECTED_CELLS / foreign.size) };
  });
}

function body(groups: MapGroup[], notes: Map<MapEntry, string[]>, data: MapData, leftOut: number): Markup {
  return markup`
<div class="map-frame">
<div id="map"><noscript><p>The map needs JavaScript. The same layers are in project.qgs.</p></noscript></div>
<div id="layers">${groups.map((group) => groupList(group, notes))}</div>
</div>
<div id="map-notes"><p class="note">Drawn in ${data.crs.name}. <span class="on-screen">Drag to pan, and click for the values at a place. After a click, the wheel zooms.</span>
${leftOut > 0 && `${countOf(leftOut, "more layer is", "more layers are")} only in project.qgs.`}</p></div>
<div id="selection" aria-live="polite"></div>
<script type="application/json" id="map-data">${new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>`;
}
