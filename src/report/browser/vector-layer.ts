import {
  circleMarker,
  type LatLng,
  type LayerGroup,
  layerGroup,
  type Path,
  type PathOptions,
  polygon,
  polyline,
} from "leaflet";
import { edgeOf, FILLED_EDGE_WIDTH, OUTLINE, PENS, rimOf } from "../../cartography/looks.js";
import type { FeatureData, VectorData } from "../map/map-data.js";
import { toLeaflet } from "./coordinates.js";
import { unpack } from "./unpack.js";

export interface Feature extends FeatureData {
  layer: VectorData;
  places: LatLng[][];
}

export interface VectorLayer {
  drawn: LayerGroup;
  features: Feature[];
}

export const BACKDROP_PANE = "backdrop";
/** More points than this are drawn smaller, so that they do not bury each other. */
const CROWD = 1000;
const HIGHLIGHT: PathOptions[] = [
  { color: "#ffffff", weight: 5 },
  { color: "#000000", weight: 2.2 },
];

export function vectorLayer(layer: VectorData, onClick: (feature: Feature) => void): VectorLayer {
  const encoded: FeatureData[] = JSON.parse(new TextDecoder().decode(unpack(layer.packed)));
  const features = encoded.map((feature) => ({
    ...feature,
    layer,
    places: feature.paths.map((steps) => decodePath(steps, layer.quantum)),
  }));
  const size = features.length > CROWD ? 0.65 : 1;
  const shapes = features
    .toSorted((a, b) => Number(b.look === "muted") - Number(a.look === "muted"))
    .flatMap((feature) => shapesOf(feature, size).map((shape) => shape.on("click", () => onClick(feature))));
  return { drawn: layerGroup(shapes), features };
}

/** A ring around a point, or a bold line along an outline. */
export function highlight({ layer, places }: Feature): LayerGroup {
  const shapes = HIGHLIGHT.flatMap((pen): Path[] => {
    const style = { ...pen, fill: false, interactive: false };
    if (layer.geometryType !== "point") return [polyline(places, style)];
    return places.map(([place]) => circleMarker(place, { ...style, radius: 9 }));
  });
  return layerGroup(shapes);
}

function shapesOf({ layer: { geometryType }, places, look, colour }: Feature, size: number): Path[] {
  const { pointRadius, rimWidth, lineWidth, lineOpacity, fillOpacity } = PENS[look];
  if (geometryType === "point") {
    const rim = { stroke: rimWidth > 0, color: rimOf(look, colour), weight: rimWidth * size };
    const style = { ...rim, radius: pointRadius * size, fillColor: colour, fillOpacity: 1 };
    return places.map(([place]) => circleMarker(place, style));
  }
  if (geometryType === "line") {
    // A click near a contour is meant for the surface.
    const interactive = look !== "contour";
    return [
      polyline(places, { color: colour, weight: lineWidth, opacity: lineOpacity, smoothFactor: 0.3, interactive }),
    ];
  }
  if (fillOpacity > 0) {
    const style = { color: edgeOf(look, colour), weight: FILLED_EDGE_WIDTH, fillColor: colour, fillOpacity };
    const beneath = look === "backdrop" && { pane: BACKDROP_PANE, interactive: false };
    return [polygon(places, { ...style, ...beneath, smoothFactor: 0.3 })];
  }
  // An outline is drawn as a line, so that a click inside it reaches what lies beneath.
  const casing = { color: OUTLINE.casingColour, weight: OUTLINE.casingWidth, opacity: OUTLINE.casingOpacity };
  return [polyline(places, casing), polyline(places, { color: colour, weight: OUTLINE.width })];
}

function decodePath(steps: readonly number[], quantum: number): LatLng[] {
  const places: LatLng[] = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
    x += steps[i];
    y += steps[i + 1];
    places.push(toLeaflet(x * quantum, y * quantum));
  }
  return places;
}
