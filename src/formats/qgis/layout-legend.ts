import { wrap } from "../../base/text.js";
import { isBackdrop, type MapEntry } from "../../cartography/map-contents.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { lengthText } from "../../products/reading-unit.js";
import { attributes, type Font, fontElement, INK, item, type Place } from "./layout-items.js";
import { layerId, layerProvider, layerSource } from "./references.js";

const LINE_BREAK = "¶";
/** At full size, in millimetres. */
const ROW_HEIGHT = 4.2;
const HEADING_HEIGHT = 4.5;
const LETTERS_PER_LINE = 38;
const SMALLEST = 0.6;

/** It lists every layer and shows those that are on the map, so it follows what the user switches on. */
export function legend(entries: readonly MapEntry[], place: Place, mapName: string): Markup {
  const listed = entries.filter(({ layer }) => !isBackdrop(layer) && !(layer.kind === "vector" && layer.contoursOf));
  const height = listed.reduce((total, entry) => total + (entry.visible ? heightOf(entry) : 0), 0);
  const size = Math.max(SMALLEST, Math.min(1, place.height / height));
  const scaled = (full: number): number => Number((full * size).toFixed(1));
  const style = (name: string, margins: Record<string, number>, font: Font): Markup =>
    markup`<style name="${name}" alignment="1"${attributes(margins)}>${fontElement("styleFont", font)}</style>`;
  const text = { points: Math.round(8 * size) };
  const own = {
    map_uuid: mapName,
    legendFilterByMap: 1,
    resizeToContents: 1,
    title: "",
    wrapChar: LINE_BREAK,
    fontColor: INK,
    boxSpace: 0,
    lineSpacing: 1,
    columnCount: 1,
    symbolAlignment: 1,
    symbolWidth: 6,
    symbolHeight: scaled(3.2),
    rasterBorder: 0,
  };
  const styles = [
    style("subgroup", { marginTop: scaled(4), marginBottom: scaled(0.6) }, { ...text, bold: true }),
    style("symbol", { marginTop: scaled(1) }, text),
    style("symbolLabel", { marginTop: scaled(1), marginLeft: 2 }, text),
  ];
  // The keys of one line come first, lest they be read as the end of a scale.
  const nodes = listed.toSorted((a, b) => Math.sign(a.classes.length) - Math.sign(b.classes.length)).map(node);
  const content = markup`<styles>${styles}</styles><layer-tree-group>${nodes}</layer-tree-group>`;
  return item("legend", "Legend", place, own, content);
}

/** A sum such as effort means nothing without the size of its cell. */
function titleLines({ title, layer }: MapEntry): string[] {
  const cells = layer.kind === "raster" && !layer.contours ? ` in cells of ${lengthText(layer.grid.cellSize)}` : "";
  return wrap(title + cells, LETTERS_PER_LINE);
}

function heightOf(entry: MapEntry): number {
  const { length } = entry.classes;
  return (length + titleLines(entry).length) * ROW_HEIGHT + (length > 0 ? HEADING_HEIGHT : 0);
}

function node(entry: MapEntry): Markup {
  const title = titleLines(entry).join(LINE_BREAK);
  // A raster's first key is "Band 1", and a clear class has nothing to show.
  const keys = entry.kind === "raster" && entry.classes.flatMap(({ colour }, i) => (colour ? i + 1 : []));
  const properties = {
    "legend/title-label": title,
    "legend/title-style": entry.classes.length > 0 ? "subgroup" : "hidden",
    ...(keys && { "legend/node-order": keys.join() || "empty" }),
  };
  const options = Object.entries(properties).map(
    ([name, value]) => markup`<Option type="QString" name="${name}" value="${value}"/>`,
  );
  return markup`
<layer-tree-layer id="${layerId(entry)}" name="${title}" source="${layerSource(entry)}" providerKey="${layerProvider(entry)}" checked="Qt::Checked"><customproperties><Option type="Map">${options}</Option></customproperties></layer-tree-layer>`;
}
