import { boxAround } from "../../cartography/boxes.js";
import { GLOBE_RADIUS_METRES } from "../../cartography/globe.js";
import type { MapEntry } from "../../cartography/map-contents.js";
import { PRINTED_FRAME } from "../../cartography/map-sheet.js";
import { degreeBox } from "../../cartography/map-view.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { Bounds } from "../../geo/grid.js";
import { roundStep } from "../../numerics/round-numbers.js";
import { attributes, colourElement, INK, item, type Place, SOFT_INK, textStyle } from "./layout-items.js";
import { layerId, spatialReference } from "./references.js";
import { line, locatorSymbol } from "./symbols.js";

export const MAP_NAME = "Map";
/** In minutes of arc, as on a chart. */
const GRATICULE_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1800, 3600];
const MOST_GRATICULE_LINES = 6;
// QGIS's codes.
const SHOW = { latitude: 1, longitude: 2, nothing: 3 };
const FORMAT = { degrees: 3, paddedMinutes: 5 };
const [OUTSIDE_FRAME, UPWARD, FIT_WIDTH] = [1, 1, 1];

export function mainMap(place: Place, extent: Bounds, crs: Crs): Markup {
  const own = { frame: "true", background: "true", keepLayerSet: "false" };
  return item("map", MAP_NAME, place, own, [view(extent, crs), graticule(extent, crs)]);
}

/** A globe, on which a mark follows the main map. */
export function inset(place: Place, globe: readonly MapEntry[]): Markup {
  const side = 2.02 * GLOBE_RADIUS_METRES;
  return item("map", "Inset", place, { keepLayerSet: "true" }, [
    view(boxAround([0, 0, 0, 0], side, side), globe[0].layer.crs),
    markup`<LayerSet>${globe.map((entry) => markup`<Layer>${layerId(entry)}</Layer>`)}</LayerSet>`,
    markup`<ComposerMapOverview name="Main map" uuid="overview" show="1" position="3" frameMap="${MAP_NAME}">${locatorSymbol()}</ComposerMapOverview>`,
  ]);
}

/** Its length stays a round number as the map is zoomed. */
export function scaleBar(place: Place, [west, , east]: Bounds): Markup {
  const metresPerMillimetre = (east - west) / PRINTED_FRAME.width;
  const metres = roundStep(0.3 * place.width * metresPerMillimetre, [1, 2, 4]);
  const inKilometres = metres >= 2000;
  // QGIS takes the longest bar that has one significant digit, such as 70 km, so the limit is set just over ours.
  const longest = (1.02 * metres) / metresPerMillimetre;
  const own = {
    mapUuid: MAP_NAME,
    style: "Single Box",
    unitType: inKilometres ? "km" : "meters",
    unitLabel: inKilometres ? "km" : "m",
    numMapUnitsPerScaleBarUnit: 1,
    numSegments: 2,
    numSegmentsLeft: 0,
    segmentSizeMode: FIT_WIDTH,
    minBarWidth: 0.45 * longest,
    maxBarWidth: longest,
    height: 1.4,
    labelBarSpace: 1.2,
    boxContentSpace: 0,
    outlineWidth: 0.2,
  };
  const colours = [
    colourElement("fillColor", INK),
    colourElement("fillColor2", "#ffffff"),
    colourElement("strokeColor", INK),
  ];
  return item("scaleBar", "Scale bar", place, own, [textStyle({ points: 8 }), colours]);
}

function view([xmin, ymin, xmax, ymax]: Bounds, crs: Crs): Markup {
  return markup`<Extent${attributes({ xmin, ymin, xmax, ymax })}/><crs>${spatialReference(crs)}</crs>`;
}

function graticule(extent: Bounds, crs: Crs): Markup {
  const [west, south, east, north] = degreeBox(extent, crs) ?? [-180, -90, 180, 90];
  const stepFor = (degrees: number): number =>
    GRATICULE_STEPS.find((step) => step * MOST_GRATICULE_LINES >= 60 * degrees) ?? 3600;
  const across = stepFor(east - west);
  const up = stepFor(north - south);
  const finest = Math.min(across, up);
  const shown = { left: SHOW.latitude, bottom: SHOW.longitude, right: SHOW.nothing, top: SHOW.nothing };
  const sides = Object.entries(shown).flatMap(([side, display]) =>
    attributes({
      [`${side}AnnotationDisplay`]: display,
      [`${side}AnnotationPosition`]: OUTSIDE_FRAME,
      [`${side}AnnotationDirection`]: side === "left" ? UPWARD : 0,
    }),
  );
  const own = attributes({
    intervalX: across / 60,
    intervalY: up / 60,
    annotationFormat: finest >= 60 ? FORMAT.degrees : FORMAT.paddedMinutes,
    annotationPrecision: Math.max(0, -Math.floor(Math.log10(finest))),
    frameAnnotationDistance: 1.2,
  });
  return markup`
<ComposerMapGrid name="Graticule" uuid="graticule" show="1" position="3" showAnnotation="1"${own}${sides}>
<lineStyle><symbol name="" type="line" alpha="1">${line(SOFT_INK, 0.4, 0.4)}</symbol></lineStyle>
${spatialReference(parseCrs("EPSG:4326"))}${textStyle({ points: 7, colour: SOFT_INK })}</ComposerMapGrid>`;
}
