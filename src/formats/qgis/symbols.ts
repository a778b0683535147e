import { FILLED_EDGE_WIDTH, type Look, OUTLINE, PENS, rimOf } from "../../cartography/looks.js";
import { type Markup, markup } from "../../cartography/markup.js";
import type { VectorProduct } from "../../products/layer.js";
import { channels } from "../../products/ramps.js";

type GeometryType = VectorProduct["geometryType"];

const SYMBOL_TYPES = { point: "marker", line: "line", polygon: "fill" };

/** A colour as QGIS writes it: "red,green,blue,alpha". */
export function qgisColour(colour: string, opacity = 1): string {
  return [...channels(colour), Math.round(255 * opacity)].join(",");
}

export function symbol(name: number, geometry: GeometryType, colour: string, look: Look): Markup {
  return markup`
<symbol name="${name}" type="${SYMBOL_TYPES[geometry]}" alpha="1" clip_to_extent="1">${symbolLayers(geometry, colour, look)}</symbol>`;
}

function symbolLayers(geometry: GeometryType, colour: string, look: Look): Markup | Markup[] {
  const { pointRadius, rimWidth, lineWidth, lineOpacity, fillOpacity } = PENS[look];
  if (geometry === "line") return line(colour, lineWidth, lineOpacity);
  if (geometry === "point") {
    return symbolLayer("SimpleMarker", {
      name: "circle",
      color: qgisColour(colour),
      size: millimetres(2 * pointRadius),
      outline_color: qgisColour(rimOf(look, colour)),
      outline_style: rimWidth > 0 ? "solid" : "no",
      outline_width: millimetres(rimWidth),
    });
  }
  if (fillOpacity === 0) {
    return [line(OUTLINE.casingColour, OUTLINE.casingWidth, OUTLINE.casingOpacity), line(colour, OUTLINE.width, 1)];
  }
  return symbolLayer("SimpleFill", {
    color: qgisColour(colour, fillOpacity),
    outline_color: qgisColour(colour),
    outline_width: millimetres(FILLED_EDGE_WIDTH),
    joinstyle: "round",
  });
}

function line(colour: string, pixels: number, opacity: number): Markup {
  const properties = { line_color: qgisColour(colour, opacity), line_width: millimetres(pixels), joinstyle: "round" };
  return symbolLayer("SimpleLine", properties);
}

function symbolLayer(kind: string, properties: Record<string, string>): Markup {
  const options = Object.entries(properties).map(
    ([key, value]) => markup`<Option type="QString" name="${key}" value="${value}"/>`,
  );
  return markup`<layer class="${kind}" enabled="1" pass="0" locked="0"><Option type="Map">${options}</Option></layer>`;
}

function millimetres(pixels: number): string {
  return ((pixels * 25.4) / 96).toFixed(2);
}
