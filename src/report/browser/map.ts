// The script of report.html. It brings to life the map and the list of layers that the page already holds.
import { Control, CRS, canvas, control, map as createMap, DomUtil, type LatLng, type Layer } from "leaflet";
import { projector } from "../../geo/projection.js";
import type { MapData } from "../map/map-data.js";
import { formatPosition, toLeafletBounds } from "./coordinates.js";
import { graticule } from "./graticule.js";
import { LayerList } from "./layer-list.js";
import { mapPicture } from "./map-picture.js";
import { offerToSave, offerToSaveFigures } from "./save.js";
import { selection } from "./selection.js";
import { BACKDROP_PANE, type Feature, highlight } from "./vector-layer.js";

/** At zoom z a metre is 2^z pixels: from the whole world in the frame, to 3 cm a pixel. */
const ZOOMS = { minZoom: -17, maxZoom: 5, zoomSnap: 0 };
/** In pixels: what fits between the margins of A4 and of US Letter. */
const PRINTED_WIDTH = 680;

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The report has no element ${id}.`);
  return found;
}

const data: MapData = JSON.parse(element("map-data").textContent);
const map = createMap("map", {
  ...ZOOMS,
  crs: CRS.Simple,
  renderer: canvas({ tolerance: 3 }),
  zoomControl: false,
  attributionControl: false,
  // The wheel scrolls the page until the reader has chosen the map.
  scrollWheelZoom: false,
  zoomAnimation: false,
});
// Rasters are at 200.
map.createPane(BACKDROP_PANE).style.zIndex = "100";
const overlay = DomUtil.create("div", "", map.getContainer());
const position = DomUtil.create("div", "position");
control.zoom({ position: "topright" }).addTo(map);
control.scale({ position: "bottomright", imperial: false, maxWidth: 120 }).addTo(map);
Object.assign(new Control({ position: "topleft" }), { onAdd: () => position }).addTo(map);

map.fitBounds(toLeafletBounds(data.opening), { animate: false });

let clicked: Feature | undefined;
let highlighted: Layer | undefined;
// Leaflet tells the feature of a click, and then the map.
const layers = new LayerList(map, data.layers, (feature) => {
  clicked = feature;
});

function drawGraticule(): void {
  overlay.innerHTML = graticule(map, projector(data.crs)).text;
}

function describe({ lng: x, lat: y }: LatLng): string {
  return formatPosition(projector(data.crs).inverse(x, y));
}

function select(place: LatLng | undefined, feature?: Feature, prefix = ""): void {
  highlighted?.remove();
  highlighted = feature && highlight(feature).addTo(map);
  const values = place ? layers.valuesAt(place) : [];
  const heading = place && `${prefix}${feature ? `${feature.layer.title}, at` : "At"} ${describe(place)}`;
  element("selection").innerHTML =
    heading && (feature || values.length > 0) ? selection(heading, feature, values).text : "";
  offerToSaveFigures(element("selection"));
}

/** On paper the map keeps its size in pixels and is scaled as a whole. A canvas redrawn for printing comes out opaque. */
function notePrintSize(): void {
  const { x, y } = map.getSize();
  const { style } = map.getContainer();
  style.setProperty("--width", `${x}px`);
  style.setProperty("--height", `${y}px`);
  style.setProperty("--print-zoom", String(Math.min(1, PRINTED_WIDTH / x)));
}

map.on("resize", notePrintSize);
map.on("move moveend resize", drawGraticule);
map.on("mousemove", ({ latlng }) => {
  position.textContent = describe(latlng);
});
map.on("mouseout", () => position.replaceChildren());
map.on("focus", () => map.scrollWheelZoom.enable());
map.on("blur", () => map.scrollWheelZoom.disable());
map.on("click", ({ latlng }) => {
  const isOnePoint = clicked?.layer.geometryType === "point" && clicked.places.length === 1;
  select(isOnePoint ? clicked?.places[0][0] : latlng, clicked);
  clicked = undefined;
  element("selection").firstElementChild?.nextElementSibling?.scrollIntoView({ block: "nearest", behavior: "smooth" });
});

offerToSave(element("map-notes"), "Map", () => mapPicture(map, layers.drawn, data.crs));
offerToSaveFigures(document);
notePrintSize();
drawGraticule();
const example = layers.example();
if (example) select(example.places[0]?.[0], example, "For example: ");
