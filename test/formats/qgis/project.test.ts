import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { mapSheet } from "../../../src/cartography/map-sheet.js";
import { qgisFiles } from "../../../src/formats/qgis/project.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { contourLayer } from "../../../src/products/contour-layer.js";
import type { Layer } from "../../../src/products/layer.js";
import { cellValue } from "../../../src/products/table.js";
import { renderReport } from "../../../src/report/report.js";
import { cells, finishedRun, HOSTILE, openReport, raster, runSaying } from "../../report/examples.js";

/** The attributes and the text of every element with a name. The parser throws on XML that is not well formed. */
function elements(xml: string, name: string) {
  const found: Record<string, string>[] = [];
  const parser = new SaxesParser();
  let open: Record<string, string> | undefined;
  parser.on("opentag", (tag) => {
    open = tag.name === name ? { ...tag.attributes } : undefined;
    if (open) found.push(open);
  });
  parser.on("text", (text) => {
    if (open) open.text ??= text;
  });
  parser.write(xml).close();
  return found;
}

const filesOf = (layers: Layer[], run = finishedRun()) => qgisFiles(mapSheet(layers), run);
const layoutOf = (layers: Layer[], run = finishedRun()) =>
  /<Layouts>.*<\/Layouts>/s.exec(filesOf(layers, run)[0].content)?.[0] ?? "";
/** Without its layout and the layers of its inset. */
const projectOf = (...layers: Layer[]) =>
  filesOf(layers)[0].content.replace(/<Layouts>.*<\/Layouts>|<maplayer[^>]*>\n<id>\w+_globe-.*?<\/maplayer>/gs, "");
const textsOf = (xml: string, name: string) => elements(xml, name).map(({ text }) => text);
const viewOf = (xml: string) => ["xmin", "ymin", "xmax", "ymax"].map((side) => Number(textsOf(xml, side)[0]));

test("there is a project, and a style beside each file with the project's own classes", () => {
  const files = filesOf([raster(), cells()]);
  expect(files.map(({ name }) => name)).toEqual(["project.qgs", "cells.qml", "density.qml"]);
  expect(elements(files[1].content, "rule")).toEqual(elements(files[0].content, "rule"));
  expect(elements(files[2].content, "item")).toEqual(elements(files[0].content, "item"));
});

test("paths are relative, names have units, and no surface lies over a point", () => {
  const variance = { name: "variance", unit: "kg²", values: new Float32Array(6) };
  const tows = cells({ name: "tows", title: "Tows", group: "Data", style: { type: "plain", colour: "#000000" } });
  const project = projectOf(raster({ bands: [...raster().bands, variance] }), cells(), tows);
  expect(elements(project, "layer-tree-layer").map(({ name, source, checked }) => [name, source, checked])).toEqual([
    ["Tows", "./results.gpkg|layername=tows", "Qt::Checked"],
    ["Cells: efficiency", "./results.gpkg|layername=cells", "Qt::Checked"],
    ["Density (kg)", "./density.tif", "Qt::Checked"],
    ["Density: variance (kg²)", "./density.tif", "Qt::Unchecked"],
  ]);
  expect(elements(project, "rasterrenderer").map(({ band }) => band)).toEqual(["1", "2"]);
  expect(elements(project, "layer-tree-layer").map(({ id }) => id)).toEqual(textsOf(project, "id"));
});

test("each feature meets one rule, which marks an efficiency over 1 and mutes a rejected cell", () => {
  const [efficiency, accepted] = cells().columns;
  const values = [0.25, 0.6, 1.4, 55, 1, null];
  const flags = [true, true, true, false, true, true];
  const layer = cells({
    rowCount: 6,
    columns: [
      { ...efficiency, values },
      { ...accepted, values: flags },
    ],
  });
  const rules = elements(projectOf(layer), "rule");
  const holds = (clause: string, value: number | null, flag: boolean) => {
    const [, sign, limit] = clause.split(" ");
    if (clause.startsWith('"accepted"')) return sign ? !flag : flag;
    if (sign === "IS" || value === null) return sign === "IS" && value === null;
    return sign === ">" ? value > Number(limit) : value <= Number(limit);
  };
  const met = values.map((value, row) =>
    rules
      .filter(({ filter }) => filter.split(" AND ").every((clause) => holds(clause, value, flags[row])))
      .map(({ label }) => label),
  );
  expect(met).toEqual([["up to 0.3"], ["0.5 to 0.6"], ["over 1"], ["not accepted"], ["0.9 to 1"], ["no value"]]);
});

test("QGIS and the report have the same classes", async () => {
  const { document } = openReport(await renderReport(finishedRun({ products: [raster()] })));
  const keys = [...document.querySelectorAll(".layer li")].map((key) => [
    key.textContent,
    key.firstElementChild?.getAttribute("style"),
  ]);
  expect(keys.length).toBeGreaterThan(3);
  expect(elements(projectOf(raster()), "item").map(({ label, color }) => [label, `color:${color}`])).toEqual(keys);
});

test("the project opens on its data, in their CRS", () => {
  const project = projectOf(raster(), cells());
  expect(viewOf(project)).toEqual([499_880, 4_499_880, 503_120, 4_502_120]);
  expect(new Set(textsOf(project, "authid"))).toEqual(new Set(["EPSG:32619"]));
});

test("with sites far apart it opens on the first, and each layer keeps its CRS", () => {
  const distant = raster({ name: "b", grid: { ...raster().grid, west: 700_000 } });
  const project = projectOf(raster(), distant, raster({ name: "c", crs: parseCrs("EPSG:32760") }));
  expect(viewOf(project)).toEqual(viewOf(projectOf(raster())));
  expect(elements(layoutOf([raster(), distant]), "layer-tree-layer")).toHaveLength(1);
  expect(textsOf(project, "authid").slice(-3)).toEqual(["EPSG:32619", "EPSG:32619", "EPSG:32760"]);
});

test("an empty layer is still listed", () => {
  expect(textsOf(projectOf(cells({ rowCount: 0 })), "layername")).toEqual(["Cells: efficiency"]);
});

test("a user's text stays text", () => {
  const layers = runSaying(HOSTILE).products.filter((product) => product.kind === "vector");
  const [project, style] = filesOf(layers, runSaying(`${HOSTILE}\u0001`)).map(({ content }) => content);
  expect(textsOf(project, "title")).toEqual([`${HOSTILE}\ufffd`]);
  expect(textsOf(project, "layername")[0]).toBe(HOSTILE);
  expect(elements(style, "alias")[0].field).toBe(HOSTILE);
});

test("points can take the classes of a surface, so that one colour means one value", () => {
  const like = cells({ style: { type: "graduated", column: "efficiency", scale: { ramp: "magma" }, like: "density" } });
  const labels = (name: string) => elements(projectOf(like, raster()), name).map(({ label }) => label);
  expect(labels("rule")).toEqual(labels("item"));
});

/** 60 by 40 km of the Adriatic and of Italy, around Ancona. */
const offAncona = (cellSize = 20_000) =>
  raster({ crs: parseCrs("EPSG:32633"), grid: { west: 360_000, north: 4_850_000, cellSize, columns: 3, rows: 2 } });

test("land is listed last and moves no view, and is switched off where it would be too coarse", () => {
  const land = (layer: Layer) => elements(projectOf(layer), "layer-tree-layer").at(-1);
  expect(land(offAncona())).toMatchObject({ name: "Land", checked: "Qt::Checked" });
  expect(viewOf(projectOf(offAncona()))).toEqual([357_600, 4_807_600, 422_400, 4_852_400]);
  const inland = { ...offAncona(1000), grid: { ...offAncona(1000).grid, north: 4_800_000 } };
  expect(land(inland)).toMatchObject({ name: "Land", checked: "Qt::Unchecked" });
  expect(land(raster())?.name).toBe("Density (kg)");
});

test("the layout holds the whole view at a round scale, and says what it shows", () => {
  const results = { total: { value: 25_000, unit: "kg", label: "Total [% 1 %]", headline: true } };
  const layout = layoutOf([offAncona()], finishedRun({ results, warnings: ["Mind this."] }));
  // 64.8 by 44.8 km in a frame of 200 by 152 mm needs 1:324,000.
  expect(elements(layout, "Extent")[0]).toMatchObject({ xmin: "350000", xmax: "430000", ymax: "4860400" });
  const items = Object.fromEntries(elements(layout, "LayoutItem").map((item) => [item.id, item.labelText]));
  expect(items).toMatchObject({ Title: "Density", Subtitle: "Total [ % 1 %]: 25 t" });
  expect(items.Credits).toMatch(/UTM zone 33N \(EPSG:32633\).*1 warning/);
  expect(elements(layout, "layer-tree-layer").map(({ name }) => name)).toEqual(["Density (kg) in cells of 20 km"]);
  expect(layoutOf([cells({ rowCount: 0 })])).toBe("");
});

test("minutes are classed in round hours, and the layer's name gives both units", () => {
  const values = Float32Array.of(30, 90, 150, 210, 270, 330);
  const project = projectOf(raster({ title: "Effort", bands: [{ name: "Effort", unit: "min", values }] }));
  expect(textsOf(project, "layername")).toEqual(["Effort (h), stored in min"]);
  expect(elements(project, "item").slice(0, 2)).toMatchObject([
    { label: "up to 1", value: "60" },
    { label: "1 to 2", value: "120" },
  ]);
});

test("contours lie on the limits of the legend, and are labelled in its unit", () => {
  const surface = raster({
    bands: [{ name: "Effort", unit: "min", values: Float32Array.of(30, 90, 150, 210, 270, 330) }],
  });
  const [contours] = contourLayer(surface);
  expect(cellValue(contours.columns[0], 0)).toBe(60);
  expect(elements(projectOf(surface, contours), "text-style")[0].fieldName).toBe('round("level" / 60, 6)');
});
