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
import type { FeatureData, Look, VectorData } from "../map/map-data.js";
import { OUTLINE_COLOUR } from "../ramps.js";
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

const RADII: Record<Look, number> = { classed: 5, muted: 2.5, plain: 2, plainFilled: 2 };
const LINE_WIDTHS: Record<Look, number> = { classed: 1.8, muted: 0.7, plain: 1, plainFilled: 1 };
const FILL_OPACITIES: Record<Look, number> = { classed: 1, muted: 0.35, plain: 0, plainFilled: 0.25 };
/** More points than this are drawn smaller, so that they do not bury each other. */
const CROWD = 1000;
const HIGHLIGHT: PathOptions = { color: "#ff2fa0", weight: 3, fill: false, interactive: false };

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
  const isPoint = layer.geometryType === "point";
  return layerGroup(
    isPoint ? places.map(([place]) => circleMarker(place, { ...HIGHLIGHT, radius: 8 })) : [polyline(places, HIGHLIGHT)],
  );
}

function shapesOf({ layer: { geometryType }, places, look, colour }: Feature, size: number): Path[] {
  if (geometryType === "point") {
    const outline = { stroke: look === "classed", color: OUTLINE_COLOUR, weight: 0.7 * size };
    const style = { ...outline, radius: RADII[look] * size, fillColor: colour, fillOpacity: 1 };
    return places.map(([place]) => circleMarker(place, style));
  }
  if (geometryType === "line") return [polyline(places, { color: colour, weight: LINE_WIDTHS[look] })];
  // An outline is drawn as a line, so that a click inside it reaches what lies beneath.
  if (look === "plain") return [polyline(places, { color: colour, weight: 1.5 })];
  return [polygon(places, { color: colour, weight: 0.6, fillOpacity: FILL_OPACITIES[look], smoothFactor: 0.3 })];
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
