import type { VectorProduct } from "../../products/layer.js";
import type { Look } from "../../report/map/map-data.js";
import { type Markup, markup } from "../../report/markup.js";
import { channels, OUTLINE_COLOUR } from "../../report/ramps.js";

type Properties = Record<string, string | number>;

const POINT_MM: Record<Look, number> = { classed: 2.6, muted: 1.2, plain: 1.1, plainFilled: 1.1 };
const LINE_MM: Record<Look, number> = { classed: 0.45, muted: 0.15, plain: 0.25, plainFilled: 0.25 };
const FILL_OPACITY: Record<Look, number> = { classed: 1, muted: 0.35, plain: 0, plainFilled: 0.25 };

/** A colour as QGIS writes it: "red,green,blue,alpha". */
export function qgisColour(colour: string, opacity = 1): string {
  return [...channels(colour), Math.round(255 * opacity)].join(",");
}

export function symbol(name: number, geometry: VectorProduct["geometryType"], colour: string, look: Look): Markup {
  const [type, layerClass, properties] = symbolLayer(geometry, colour, look);
  const options = Object.entries(properties).map(
    ([key, value]) => markup`<Option type="QString" name="${key}" value="${value}"/>`,
  );
  return markup`
<symbol name="${name}" type="${type}" alpha="1" clip_to_extent="1"><layer class="${layerClass}" enabled="1" pass="0" locked="0"><Option type="Map">${options}</Option></layer></symbol>`;
}

function symbolLayer(
  geometry: VectorProduct["geometryType"],
  colour: string,
  look: Look,
): [string, string, Properties] {
  if (geometry === "line") {
    return ["line", "SimpleLine", { line_color: qgisColour(colour), line_width: LINE_MM[look], joinstyle: "round" }];
  }
  if (geometry === "point") {
    const outline = { outline_color: qgisColour(OUTLINE_COLOUR), outline_style: look === "classed" ? "solid" : "no" };
    const marker = { name: "circle", color: qgisColour(colour), size: POINT_MM[look], outline_width: 0.15 };
    return ["marker", "SimpleMarker", { ...marker, ...outline }];
  }
  const fill = { color: qgisColour(colour, FILL_OPACITY[look]), style: look === "plain" ? "no" : "solid" };
  const outline = { outline_color: qgisColour(colour), outline_width: look === "plain" ? 0.4 : 0.1 };
  return ["fill", "SimpleFill", { ...fill, ...outline, joinstyle: "round" }];
}
