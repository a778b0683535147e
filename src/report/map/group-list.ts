import { type MapEntry, type MapGroup, NO_VALUE_LABEL } from "../../cartography/map-contents.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { MUTED_COLOUR, NO_VALUE_COLOUR } from "../../products/ramps.js";
import { type Key, legend, swatch } from "../legend.js";

const ZOOM_ICON = markup`<svg width="13" height="13" fill="none" stroke="currentColor" stroke-width="1.5"><path d="M1 4.5V1h3.5M8.5 1H12v3.5M12 8.5V12H8.5M4.5 12H1V8.5"/></svg>`;
const CLASS_SHAPES = { point: "dot", line: "line", polygon: "box" } as const;
const MUTED_SHAPES = { point: "speck", line: "line", polygon: "tint" } as const;

/** A group of the list beside the map: for each layer a tick box, a button that zooms to it, and its legend. */
export function groupList({ name, entries }: MapGroup, notes: Map<MapEntry, string[]>): Markup {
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
  if (layer.style.backdrop) return swatch("box", layer.style.colour);
  const shapes = { point: "speck", line: "line", polygon: layer.style.filled ? "tint" : "outline" } as const;
  return swatch(shapes[layer.geometryType], layer.style.colour);
}

function keysOf(entry: MapEntry): Key[] {
  const geometry = entry.kind === "raster" ? "polygon" : entry.layer.geometryType;
  const shape = CLASS_SHAPES[geometry];
  const keys = entry.classes.map(
    ({ colour, label, isMarked }): Key => ({ shape: isMarked && shape === "dot" ? "ring" : shape, colour, label }),
  );
  if (entry.kind === "raster") return keys;
  if (entry.hasMissing) keys.push({ shape, colour: NO_VALUE_COLOUR, label: NO_VALUE_LABEL });
  if (entry.mutedLabel) keys.push({ shape: MUTED_SHAPES[geometry], colour: MUTED_COLOUR, label: entry.mutedLabel });
  return keys;
}
