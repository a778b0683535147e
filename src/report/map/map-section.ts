import { readFileSync } from "node:fs";
import { countOf } from "../../base/text.js";
import type { Layer } from "../../products/layer.js";
import { MUTED_COLOUR, NO_VALUE_COLOUR } from "../../products/ramps.js";
import { type Key, type KeyShape, legend, swatch } from "../legend.js";
import {
  columnHeading,
  depth,
  groupDepth,
  type MapEntry,
  type MapGroup,
  mapContents,
  NO_VALUE_LABEL,
} from "../map-contents.js";
import { layerView, type MapView, openingView, span } from "../map-view.js";
import { Markup, markup } from "../markup.js";
import type { LayerData, MapData } from "./map-data.js";
import type { Packed } from "./pack.js";
import { rasterData } from "./raster-data.js";
import { vectorData } from "./vector-data.js";

export interface MapSection {
  body: Markup;
  script: string;
  styles: string;
}

const MOST_LAYERS = 200;
const ZOOM_ICON = markup`<svg width="13" height="13" fill="none" stroke="currentColor" stroke-width="1.5"><path d="M1 4.5V1h3.5M8.5 1H12v3.5M12 8.5V12H8.5M4.5 12H1V8.5"/></svg>`;
/** Made by the build. The path holds from src/ and from dist/ alike. */
const BUNDLE = new URL("../../../dist/report/browser/", import.meta.url);

/** The map and its list of layers, with their data in about `bytes`. Nothing, if no layer has anything to draw. */
export function mapSection(layers: readonly Layer[], bytes: number): MapSection | undefined {
  const shown = layers.slice(0, MOST_LAYERS);
  // The script orders the drawing by itself, so the list can open with the surface that the map is about.
  const groups = mapContents(shown).sort((a, b) => groupDepth(b) - groupDepth(a));
  const views = new Map(shown.map((layer) => [layer, layerView(layer)]));
  const opening = openingView(groups, (layer) => views.get(layer));
  if (!opening) return undefined;

  const crss = [...new Map([opening, ...shown].map(({ crs }) => [crs.definition, crs])).values()];
  const entries = groups.flatMap((group) => group.entries);
  let spare = bytes;
  const packed = entries.map((entry, i) => {
    // Most layers are small, so one may take twice an even share of what is left.
    const allowance = (2 * spare) / (entries.length - i + 1);
    const crs = crss.findIndex(({ definition }) => definition === entry.layer.crs.definition);
    const result = layerData(entry, crs, views.get(entry.layer), allowance);
    spare -= result.data.packed.length;
    return result;
  });
  const data: MapData = { crss, opening: { crs: 0, bounds: opening.bounds }, layers: packed.map(({ data }) => data) };

  const notes = new Map(entries.map((entry, i) => [entry, packed[i].notes]));
  const leftOut = layers.length - shown.length;
  const body = markup`
<div class="map-frame">
<div id="map"><noscript><p>The map needs JavaScript. The same layers are in project.qgs.</p></noscript></div>
<div id="layers">${groups.map((group) => groupList(group, notes))}</div>
</div>
<p class="note"><span id="map-crs"></span> <span class="on-screen">Drag to pan, and click for the values at a place. After a click, the wheel zooms.</span>
${leftOut > 0 && `${countOf(leftOut, "more layer is", "more layers are")} only in project.qgs.`}</p>
<div id="selection" aria-live="polite"></div>
<script type="application/json" id="map-data">${new Markup(JSON.stringify(data).replaceAll("<", "\\u003c"))}</script>`;
  const read = (name: string): string => readFileSync(new URL(name, BUNDLE), "utf8");
  return { body, script: read("map.js"), styles: read("leaflet.css") };
}

function layerData(entry: MapEntry, crs: number, view: MapView | undefined, bytes: number): Packed<LayerData> {
  const common = { name: entry.layer.name, title: entry.title, crs, bounds: view?.bounds };
  if (entry.kind === "raster") {
    const { data, notes } = rasterData(entry, bytes);
    return {
      data: { kind: "raster", ...common, band: entry.band, ...data },
      notes: entry.classes.length > 0 ? notes : ["Empty."],
    };
  }
  const { geometryType, columns, details, contoursOf } = entry.layer;
  const { data, notes } = vectorData(entry, view ? span(view.bounds) : 0, bytes);
  const shape = {
    geometryType,
    depth: depth(entry),
    headings: columns.map(columnHeading),
    hasDetails: Boolean(details),
  };
  return { data: { kind: "vector", ...common, ...shape, contoursOf, ...data }, notes: view ? notes : ["Empty."] };
}

function groupList({ name, entries }: MapGroup, notes: Map<MapEntry, string[]>): Markup {
  const items = entries.map((entry) => {
    const note = notes.get(entry)?.join(" ");
    return markup`
<div class="layer"><label><input type="checkbox" autocomplete="off"${entry.visible && markup` checked`}><span>${plainSwatch(entry)}${entry.title}</span></label>
<button type="button" title="Zoom to this layer" aria-label="Zoom to ${entry.title}">${ZOOM_ICON}</button>
<div class="key">${legend(keysOf(entry))}${note && markup`<p class="note">${note}</p>`}</div></div>`;
  });
  return markup`\n<div class="group"><h3>${name}</h3>${items}</div>`;
}

function plainSwatch({ layer }: MapEntry): Markup | undefined {
  if (layer.kind === "raster" || layer.style.type !== "plain") return undefined;
  const shapes = { point: "speck", line: "line", polygon: layer.style.filled ? "tint" : "outline" } as const;
  return swatch(shapes[layer.geometryType], layer.style.colour);
}

function keysOf(entry: MapEntry): Key[] {
  const geometry = entry.kind === "raster" ? "polygon" : entry.layer.geometryType;
  const shape: KeyShape = ({ point: "dot", line: "line", polygon: "box" } as const)[geometry];
  const keys = entry.classes.map(
    ({ colour, label, isMarked }): Key => ({ shape: isMarked && shape === "dot" ? "ring" : shape, colour, label }),
  );
  if (entry.kind === "raster") return keys;
  if (entry.hasMissing) keys.push({ shape, colour: NO_VALUE_COLOUR, label: NO_VALUE_LABEL });
  const mutedShape = ({ point: "speck", line: "line", polygon: "tint" } as const)[geometry];
  if (entry.mutedLabel) keys.push({ shape: mutedShape, colour: MUTED_COLOUR, label: entry.mutedLabel });
  return keys;
}
