import { expect, test } from "vitest";
import { parseCrs } from "../../src/geo/crs.js";
import type { Product } from "../../src/products/product.js";
import { mapSection } from "../../src/report/map/map-section.js";
import { renderReport } from "../../src/report/report.js";
import { cells, chartOf, finishedRun, HOSTILE, openReport, raster, runSaying } from "./examples.js";

const reportOf = async (...products: Product[]) => openReport(await renderReport(finishedRun({ products })));
const plain = { type: "plain", colour: "#000000" } as const;

/** A fixed sequence in [0, 1) that does not compress. */
function noise(count: number) {
  let state = 2007;
  return Float64Array.from({ length: count }, () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  });
}

test("the answer comes first, then the warnings, the evidence, what was dropped and how to rerun", async () => {
  const { texts } = openReport(await renderReport(runSaying("text")));
  expect(texts("h2")).toEqual(["Results", "1 warning", "Map", "Figures", "Tables", "What was dropped", "How to rerun"]);
});

test("a headline has its unit and interval, and an estimate that does not exist says so", async () => {
  const results = {
    density: {
      value: 0.3341,
      unit: "per m²",
      interval: [0.28, null] as [number, null],
      label: "Density",
      headline: true,
    },
    k: { value: null, label: "Dispersion" },
  };
  const { texts } = openReport(await renderReport(finishedRun({ results })));
  expect(texts(".card > div")).toEqual(["Density", "0.334 per m²", "95% interval 0.28 to no limit"]);
  expect(texts(".facts dd")).toEqual(["no estimate"]);
});

test("rows left after each rule are counted down, and a small loss does not read as 100%", async () => {
  const rows = [{ of: "pings", in: 10_000, out: 7999, dropped: { duplicate: 1, "in port": 2000 } }];
  const record = { ...finishedRun().record, steps: [{ name: "clean", use: "clean-pings", options: {}, rows }] };
  const { texts } = openReport(await renderReport(finishedRun({ record })));
  expect(texts("#dropped td").slice(5)).toEqual([
    "",
    "duplicate",
    "1",
    "9,999",
    "99.9%",
    "",
    "in port",
    "2,000",
    "7,999",
    "79.9%",
  ]);
});

test("a user's text stays text everywhere", async () => {
  const [hostile, tame] = [await renderReport(runSaying(HOSTILE)), await renderReport(runSaying("text"))].map(
    openReport,
  );
  const tags = ({ document }: typeof tame) => [...document.querySelectorAll("*")].map((node) => node.tagName);
  expect(tags(hostile)).toEqual(tags(tame));
  for (const place of [
    "h1",
    ".value",
    ".warnings li",
    "figcaption",
    "#tables td",
    "pre",
    '[aria-label="x-axis label"]',
  ]) {
    expect(hostile.texts(place), place).toEqual([HOSTILE]);
  }
  expect(hostile.features(0)[0].fields).toEqual([HOSTILE]);
});

test("the page refers to no other file, and one without a map or a figure has no script", async () => {
  const { document, texts } = await reportOf(raster());
  const targets = [...document.querySelectorAll("[href], [src]")].map((node) => node.getAttribute("href") ?? "src");
  expect(targets.filter((target) => !/^(#|data:)/.test(target))).toEqual([]);
  expect(texts("style").join("")).not.toMatch(/url\(|@import/);
  expect((await reportOf()).texts("script")).toEqual([]);
});

test("features keep their places, and the legend names the marked and the muted", async () => {
  const { features, layer, texts } = await reportOf(cells());
  const { quantum } = layer(0);
  expect(features(0)[2].paths[0].map((steps: number) => Math.round(steps * quantum))).toEqual([501_900, 4_501_500]);
  expect(features(0).map(({ look }: { look: string }) => look)).toEqual(["classed", "classed", "marked", "muted"]);
  expect(texts(".layer li").slice(-2)).toEqual(["over 1", "not accepted"]);
});

test("empty layers are listed as such, and alone they make no map", async () => {
  const empty = cells({ rowCount: 0 });
  expect((await reportOf(empty, raster())).texts(".layer .note")).toEqual(["Empty."]);
  expect((await reportOf(empty)).texts("#map")).toEqual([]);
});

test("a raster that is too large is merged without losing a lone cell", async () => {
  const values = new Float32Array(3000 * 1000).fill(Number.NaN);
  values[3000 * 501 + 7] = 4;
  const grid = { ...raster().grid, columns: 3000, rows: 1000 };
  const report = await reportOf(raster({ grid, bands: [{ name: "Effort", values }] }));
  expect(report.layer(0).grid).toMatchObject({ cellSize: 2000, columns: 1500, rows: 500 });
  expect(report.values(0).indexOf(4)).toBe(1500 * 250 + 3);
  expect(report.texts(".layer .note")[0]).toContain("the mean of 2 × 2 cells");
});

test("layers in other CRSs are moved to where they belong in the map's", async () => {
  // The centre of the last cell: echo 502500 4500500 | gdaltransform -s_srs EPSG:32619 -t_srs EPSG:32618
  const [x, y] = [1_009_871.335, 4_518_013.497];
  const here = cells({ crs: parseCrs("EPSG:32618"), rowCount: 0 });
  const moved = cells({
    name: "moved",
    rowCount: 1,
    geometry: () => ({ type: "Point", coordinates: [502_500, 4_500_500] }),
  });
  const report = await reportOf(here, moved, raster());
  const place = report.features(1)[0].paths[0].map((steps: number) => steps * report.layer(1).quantum);
  expect(Math.hypot(place[0] - x, place[1] - y)).toBeLessThan(0.01);
  const { west, north, cellSize, columns } = report.layer(2).grid;
  expect(report.values(2)[Math.floor((north - y) / cellSize) * columns + Math.floor((x - west) / cellSize)]).toBe(60);
  expect(report.texts(".layer .note")).toContain("Resampled from EPSG:32619.");
});

test("one shape that is too large is rounded, and not left out", () => {
  const wobble = noise(100_000);
  const coordinates = [...wobble].map((offset, i) => [500_000 + i, 4_500_000 + 50 * offset]);
  const line = cells({
    rowCount: 1,
    geometryType: "line",
    style: plain,
    geometry: () => ({ type: "LineString", coordinates }),
  });
  const report = openReport(`<html>${mapSection([line], 5000)?.body.text}</html>`);
  expect(report.layer(0).packed.length).toBeLessThanOrEqual(5000);
  expect(report.features(0)[0].paths[0].length).toBeGreaterThan(100);
  expect(report.texts(".layer .note")[0]).toMatch(/^Shapes are rounded to \d+ m\./);
});

test("the report of a huge run is under 10 MB, and says what it thinned", async () => {
  const values = noise(1_500_000);
  const at = (row: number) => values[row % values.length];
  const columns = ["a", "b", "c"].map((name, i) => ({
    name,
    type: "number" as const,
    values: (row: number) => at(row + i),
  }));
  const chart = (row: number) =>
    chartOf({ type: "points", x: values.subarray(row % 999, 2000 + (row % 999)), y: values });
  const many = { rowCount: 10_000_000, columns, style: plain };
  const place = (i: number) => [500_000 + 1e5 * at(i), 4_500_000 + 1e5 * at(i + 7)];
  const grid = { ...raster().grid, columns: 1500, rows: 1000 };
  const products: Product[] = [
    cells({
      ...many,
      geometry: (row) => ({ type: "Point", coordinates: place(row) }),
      details: (row) => [{ title: "", chart: chart(row) }],
    }),
    cells({
      ...many,
      name: "tracks",
      geometryType: "line",
      geometry: (row) => ({ type: "LineString", coordinates: Array.from({ length: 500 }, (_, i) => place(row + i)) }),
    }),
    raster({ grid, bands: [1, 2].map(() => ({ name: "Noise", values })) }),
    { kind: "table", name: "pings", title: "Pings", inReport: true, ...many },
    ...Array.from(
      { length: 400 },
      (_, i): Product => ({ kind: "figure", title: "", caption: "", chart: () => chart(i) }),
    ),
  ];
  const html = await renderReport(finishedRun({ products, warnings: Array(50_000).fill("Mind this. ".repeat(200)) }));
  expect(Buffer.byteLength(html)).toBeLessThan(10_000_000);
  for (const note of [
    /sample of [\d,]+ of the 10,000,000 features/,
    /mean of \d × \d cells/,
    /figures are left out/,
    /49,900 more/,
  ]) {
    expect(note.test(html), String(note)).toBe(true);
  }
});

test("a table is read in hours, though its file is in minutes", async () => {
  const columns = [{ name: "effort", type: "number" as const, unit: "min", values: [90, 600] }];
  const { texts } = await reportOf({
    kind: "table",
    name: "trips",
    title: "Trips",
    inReport: true,
    rowCount: 2,
    columns,
  });
  expect(texts("#tables th, #tables td")).toEqual(["Effort (h)", "1.5", "10"]);
});
