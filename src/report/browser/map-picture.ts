import {
  CircleMarker,
  ImageOverlay,
  type LatLng,
  type Layer,
  LayerGroup,
  type Map as LeafletMap,
  Polygon,
  Polyline,
} from "leaflet";
import { wrap } from "../../base/text.js";
import { type Content, type Markup, markup } from "../../cartography/markup.js";
import type { Crs } from "../../geo/crs.js";
import { projector } from "../../geo/projection.js";
import { roundStep } from "../../numerics/round-numbers.js";
import { lengthText } from "../../products/reading-unit.js";
import { graticule } from "./graticule.js";
import { flowed, INK, keyPicture, type Picture, stacked, words } from "./picture.js";

const LETTERS_PER_LINE = 34;
const SHORTEST_SCALE_BAR = 60;

/** The map as it is on screen, with the legends of its layers. `drawn` is from the bottom up. */
export function mapPicture(map: LeafletMap, drawn: readonly Layer[], crs: Crs): Picture {
  const { x: width, y: height } = map.getSize();
  const content = markup`<svg width="${width}" height="${height}">${drawn.map((layer) => layerSvg(map, layer))}${graticule(map, projector(crs))}</svg>
<rect width="${width}" height="${height}" fill="none" stroke="${INK}" stroke-width=".7"/>`;
  const rows = [...document.querySelectorAll("#layers .layer:has(:checked):not(.unseen)")];
  const side = stacked([...rows.map(legendOf), scaleBar(2 ** map.getZoom()), words(crs.name)], 10);
  const title = words(document.querySelector("h1")?.textContent ?? "", true);
  return stacked([title, flowed([{ width, height, content }, side], Infinity)]);
}

function legendOf(row: Element): Picture {
  const heading = row.querySelector("label span");
  const lines = (element: Element | null, isBold: boolean): Picture[] =>
    element ? wrap(element.textContent, LETTERS_PER_LINE).map((line) => words(line, isBold)) : [];
  const title = heading?.querySelector(".swatch") ? [keyPicture(heading)] : lines(heading, true);
  const keys = [...row.querySelectorAll(".legend li")].map(keyPicture);
  return stacked([...title, ...keys, ...lines(row.querySelector(".note"), false)], 0);
}

function scaleBar(pixelsPerMetre: number): Picture {
  const metres = roundStep(SHORTEST_SCALE_BAR / pixelsPerMetre);
  const width = metres * pixelsPerMetre;
  const bar = { width, height: 17, content: markup`<path d="M0 5v6h${width}v-6" fill="none" stroke="${INK}"/>` };
  return flowed([bar, words(lengthText(metres))], Infinity, 6);
}

function layerSvg(map: LeafletMap, layer: Layer): Content {
  const corner = map.project(map.containerPointToLatLng([0, 0]));
  const pixelOf = (place: LatLng): number[] => {
    const { x, y } = map.project(place).subtract(corner);
    return [Number(x.toFixed(2)), Number(y.toFixed(2))];
  };
  if (layer instanceof LayerGroup) return layer.getLayers().map((member) => layerSvg(map, member));
  if (layer instanceof ImageOverlay) {
    const [left, top] = pixelOf(layer.getBounds().getNorthWest());
    const [right, bottom] = pixelOf(layer.getBounds().getSouthEast());
    return markup`\n<image x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="${layer.getElement()?.src}"/>`;
  }
  if (layer instanceof CircleMarker && map.getBounds().pad(0.02).contains(layer.getLatLng())) {
    const [x, y] = pixelOf(layer.getLatLng());
    return markup`\n<circle cx="${x}" cy="${y}" r="${layer.getRadius()}" ${paintOf(layer)}/>`;
  }
  if (layer instanceof Polyline && !layer.isEmpty() && map.getBounds().intersects(layer.getBounds())) {
    const paths = (layer.getLatLngs() as LatLng[][]).map(
      (places) => `M${places.map(pixelOf).join(" ")}${layer instanceof Polygon ? "Z" : ""}`,
    );
    return markup`\n<path d="${paths.join("")}" fill-rule="evenodd" stroke-linejoin="round" ${paintOf(layer)}/>`;
  }
  return undefined;
}

function paintOf({ options }: CircleMarker | Polyline): Markup {
  const { stroke, color, weight, opacity, fill, fillColor, fillOpacity } = options;
  return markup`stroke="${stroke ? color : "none"}" stroke-width="${weight}" stroke-opacity="${opacity}" fill="${fill ? (fillColor ?? color) : "none"}" fill-opacity="${fillOpacity}"`;
}
