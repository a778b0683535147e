import { edgeOf, FILLED_EDGE_WIDTH, type Look, OUTLINE, PENS, rimOf } from "../../cartography/looks.js";
import { type Markup, markup } from "../../cartography/markup.js";
import type { VectorProduct } from "../../products/layer.js";
import { channels } from "../../products/ramps.js";

type GeometryType = VectorProduct["geometryType"];

const LOCATOR_COLOUR = "#d7191c";
const SYMBOL_TYPES = { point: "marker", line: "line", polygon: "fill" };

/** A colour as QGIS writes it: "red,green,blue,alpha". */
export function qgisColour(colour: string, opacity = 1): string {
  return [...channels(colour), Math.round(255 * opacity)].join(",");
}

export function symbol(name: number, geometry: GeometryType, colour: string, look: Look): Markup {
  return markup`
<symbol name="${name}" type="${SYMBOL_TYPES[geometry]}" alpha="1" clip_to_extent="1">${symbolLayers(geometry, colour, look)}</symbol>`;
}

/** A map's outline on the inset, with a ring around it, since on a globe most maps are a speck. */
export function locatorSymbol(): Markup {
  const pen = {
    color: qgisColour(LOCATOR_COLOUR, 0.25),
    outline_color: qgisColour(LOCATOR_COLOUR),
    outline_width: "0.3",
  };
  const ring = symbolLayer("SimpleMarker", {
    ...pen,
    name: "circle",
    size: "3.6",
    color: qgisColour(LOCATOR_COLOUR, 0),
  });
  const atCentre = symbolLayer("CentroidFill", {}, markup`<symbol name="@@1" type="marker" alpha="1">${ring}</symbol>`);
  return markup`<symbol name="" type="fill" alpha="1">${symbolLayer("SimpleFill", pen)}${atCentre}</symbol>`;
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
    outline_color: qgisColour(edgeOf(look, colour)),
    outline_width: millimetres(FILLED_EDGE_WIDTH),
    joinstyle: "round",
  });
}

export function line(colour: string, pixels: number, opacity: number): Markup {
  const properties = { line_color: qgisColour(colour, opacity), line_width: millimetres(pixels), joinstyle: "round" };
  return symbolLayer("SimpleLine", properties);
}

function symbolLayer(kind: string, properties: Record<string, string>, subSymbol?: Markup): Markup {
  const options = Object.entries(properties).map(
    ([key, value]) => markup`<Option type="QString" name="${key}" value="${value}"/>`,
  );
  return markup`<layer class="${kind}" enabled="1" pass="0" locked="0"><Option type="Map">${options}</Option>${subSymbol}</layer>`;
}

function millimetres(pixels: number): string {
  return ((pixels * 25.4) / 96).toFixed(2);
}
