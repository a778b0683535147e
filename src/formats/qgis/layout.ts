import { overlap } from "../../cartography/boxes.js";
import { type MapSheet, PRINTED_FRAME } from "../../cartography/map-sheet.js";
import { mapWords } from "../../cartography/map-words.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { gridBounds } from "../../geo/grid.js";
import type { FinishedRun } from "../../products/run-record.js";
import { item, label, SOFT_INK } from "./layout-items.js";
import { legend } from "./layout-legend.js";
import { inset, MAP_NAME, mainMap, scaleBar } from "./layout-maps.js";

/** A4 on its side, in millimetres. */
const PLACES = {
  page: { x: 0, y: 0, width: 297, height: 210 },
  title: { x: 15, y: 11, width: 270, height: 9 },
  subtitle: { x: 15, y: 20, width: 270, height: 9 },
  map: { x: 15, y: 30, ...PRINTED_FRAME },
  legend: { x: 221, y: 27, width: 64, height: 115 },
  inset: { x: 221, y: 146, width: 36, height: 36 },
  scaleBar: { x: 221, y: 190, width: 64, height: 7 },
  credits: { x: 15, y: 190, width: 200, height: 12 },
};
const SCALE = `[% format_number(map_get(item_variables('${MAP_NAME}'), 'map_scale'), 0, 'en') %]`;

/** The project's print layout. Its map shows the layers that are switched on. */
export function printLayout(sheet: MapSheet, run: FinishedRun): Markup | undefined {
  const { print, crs, groups } = sheet;
  if (!print) return undefined;
  const { title, subtitle, credits } = mapWords(sheet, run);
  // QGIS leaves out of the legend the vector layers that are not in view, but not the rasters of other sites.
  const entries = groups
    .flatMap((group) => group.entries)
    .filter(
      ({ layer }) =>
        layer.kind === "vector" ||
        (layer.crs.definition === crs.definition && overlap(gridBounds(layer.grid), print.extent)),
    );
  const items = [
    mainMap(PLACES.map, print.extent, crs),
    inset(PLACES.inset, print.globe),
    legend(entries, PLACES.legend, MAP_NAME),
    scaleBar(PLACES.scaleBar, print.extent),
    label("Title", PLACES.title, literal(title), { points: 18, bold: true }),
    label("Subtitle", PLACES.subtitle, literal(subtitle), { points: 9, colour: SOFT_INK }),
    label("Credits", PLACES.credits, `Scale 1:${SCALE} on A4. ${literal(credits)}`, { points: 7, colour: SOFT_INK }),
  ];
  return markup`
<Layouts><Layout name="Map" units="mm" printResolution="300" worldFileMap="${MAP_NAME}">
<PageCollection>${item("page", "Page", PLACES.page, { background: "true" })}</PageCollection>${items}
</Layout></Layouts>`;
}

/** A user's words must not start an expression. */
function literal(text: string): string {
  return text.replaceAll("[%", "[ %");
}
