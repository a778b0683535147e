import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseCrs } from "../../src/geo/crs.js";
import { contourLayer } from "../../src/products/contour-layer.js";
import type { Product } from "../../src/products/product.js";
import { renderReport } from "../../src/report/report.js";
import { finishedRun, HOSTILE, raster, runSaying } from "../report/examples.js";
import { scratch, scratchFile, towpath } from "../support/command.js";
import { clickAt, open, selectedFacts } from "./chromium.js";

const openRun = async (run = finishedRun()) => open(scratchFile("report.html", await renderReport(run)));
const openWith = (...products: Product[]) => openRun(finishedRun({ products }));

test("a click on a cell of the main job shows its fields, its regression and its effort against area", async () => {
  const out = join(scratch(), "out");
  expect(towpath("demo", "--out", out).status).toBe(0);
  const { features } = JSON.parse(readFileSync(join(out, "cells.geojson"), "utf8"));
  const accepted = features.filter((feature: { properties: { accepted: boolean } }) => feature.properties.accepted);
  const { geometry, properties: cell } = accepted[accepted.length >> 2];

  const page = await open(join(out, "report.html"));
  await clickAt(page, cell.x, cell.y);
  const facts = await selectedFacts(page);
  expect(Number(facts.Tows)).toBe(cell.tows);
  expect(Number(facts.Efficiency)).toBeCloseTo(cell.efficiency, 2);
  const [lon, lat] = geometry.coordinates;
  expect(await page.textContent("#selection > h3")).toContain(`${lat.toFixed(5)}°N, ${(-lon).toFixed(5)}°W`);
  const figures = page.locator("#selection figure");
  expect(await figures.count()).toBe(2);
  expect(await figures.first().locator("circle").count()).toBe(cell.tows);

  for (const checkbox of await page.locator("#layers input").all()) await checkbox.check();
});

test("a click reads the raster's cell, and a further band takes the first one's place", async () => {
  const variance = { name: "variance", values: Float32Array.of(1, 2, 3, 4, 5, 6) };
  const page = await openWith(raster({ bands: [...raster().bands, variance] }));
  await clickAt(page, 502_500, 4_500_500);
  expect(await selectedFacts(page)).toEqual({ "Density (kg)": "60" });
  await clickAt(page, 501_500, 4_500_500);
  expect(await selectedFacts(page)).toEqual({ "Density (kg)": "no data" });
  await page.getByRole("checkbox", { name: "Density: variance" }).check();
  await clickAt(page, 500_500, 4_500_500);
  expect(await selectedFacts(page)).toEqual({ "Density: variance": "4" });
});

test("the scale bar is true, and zooming in halves it", async () => {
  const page = await openWith(raster());
  const pixelsPerMetre = async () => {
    const bar = page.locator(".leaflet-control-scale-line");
    const [length, unit] = ((await bar.textContent()) ?? "").split(" ");
    return ((await bar.boundingBox())?.width ?? 0) / (Number(length) * (unit === "km" ? 1000 : 1));
  };
  const before = await pixelsPerMetre();
  expect(((await page.locator("#map img").boundingBox())?.width ?? 0) / before / 3000).toBeCloseTo(1, 1);
  await page.click(".leaflet-control-zoom-in");
  expect((await pixelsPerMetre()) / before).toBeCloseTo(2, 1);
});

test("a map runs on across the 180th meridian", async () => {
  const grid = { west: 780_000, north: 8_120_000, cellSize: 20_000, columns: 3, rows: 2 };
  const page = await openWith(raster({ crs: parseCrs("EPSG:32760"), grid }));
  const labels = await page.locator(".graticule text").allTextContents();
  expect(labels).toEqual(expect.arrayContaining(["179.9°E", "180.0°", "179.9°W", "17.2°S"]));
});

test("a user's text stays text when a feature is clicked", async () => {
  const page = await openRun(runSaying(HOSTILE));
  await clickAt(page, 500_300, 4_501_500);
  expect(Object.values(await selectedFacts(page))).toEqual([HOSTILE, "10"]);
  expect(await page.textContent('#selection [aria-label="x-axis label"]')).toBe(HOSTILE);
  expect(await page.locator("script").count()).toBe(2);
});

test("a raster's contours go off and on with it", async () => {
  const slope = raster({ bands: [{ name: "Prediction", unit: "kg", values: Float32Array.of(1, 2, 3, 4, 5, 6) }] });
  const page = await openWith(slope, ...contourLayer(slope), raster({ name: "effort", title: "Effort", hidden: true }));
  const ticked = () => page.locator(".layer:has(:checked) label").allTextContents();
  await page.getByRole("checkbox", { name: "Effort" }).check();
  expect(await ticked()).toEqual(["Effort (kg)"]);
  await page.getByRole("checkbox", { name: "Density (kg)" }).check();
  expect(await ticked()).toEqual(["Density, contours", "Density (kg)"]);
});

test("the printed map is the map on screen, scaled to the paper", async () => {
  const page = await openWith(raster());
  const widths = async () =>
    Promise.all(["#map", "#map img"].map(async (part) => (await page.locator(part).boundingBox())?.width ?? 0));
  const [frame, image] = await widths();
  await page.emulateMedia({ media: "print" });
  const [printedFrame, printedImage] = await widths();
  expect(printedFrame).toBeCloseTo(680, -1);
  expect(printedImage / printedFrame).toBeCloseTo(image / frame, 2);
});

test("of sites far apart, the one that is zoomed to has its legend", async () => {
  const page = await openWith(
    raster(),
    raster({ name: "far", title: "Far", grid: { ...raster().grid, west: 700_000 } }),
  );
  const withLegend = () => page.locator(".layer:has(.legend:visible) label").allTextContents();
  expect(await withLegend()).toEqual(["Density (kg)"]);
  await page.getByRole("button", { name: "Zoom to Far" }).click();
  expect(await withLegend()).toEqual(["Far (kg)"]);
});
