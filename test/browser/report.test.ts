import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { mapSheet } from "../../src/cartography/map-sheet.js";
import { parseCrs } from "../../src/geo/crs.js";
import { contourLayer } from "../../src/products/contour-layer.js";
import type { Product } from "../../src/products/product.js";
import { renderReport } from "../../src/report/report.js";
import { cells, chartOf, finishedRun, HOSTILE, raster, runSaying } from "../report/examples.js";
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

/** The name and the content of the file that a button saves. */
async function saved(page: Page, button: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

test("the map is saved with its layers and legend, in SVG and at three times the size in PNG", async () => {
  const page = await openWith(raster(), cells());
  const svg = await saved(page, "Save Map as SVG");
  const document = new DOMParser().parseFromString(svg.content.toString(), "image/svg+xml");
  const [image] = document.querySelectorAll("image");
  const circles = [...document.querySelectorAll("svg svg circle")];
  const metres = (circle) =>
    (3000 * (circle.getAttribute("cx") - image.getAttribute("x"))) / image.getAttribute("width");
  expect(circles.map((circle) => Math.round(metres(circle))).sort((a, b) => a - b)).toEqual([300, 1100, 1900, 2700]);
  for (const text of ["Density (kg)", "not accepted", "°N", "500 m"]) expect(svg.content.toString()).toContain(text);
  const png = await saved(page, "Save Map as PNG");
  expect([svg.name, png.name]).toEqual(["map.svg", "map.png"]);
  expect(png.content.readUInt32BE(16)).toBe(3 * Number(document.documentElement.getAttribute("width")));
});

test("a figure is saved with its title and legend, on a page that has no map", async () => {
  const chart = () => chartOf({ type: "points", x: [1, 2], y: [3, 4], label: HOSTILE });
  const page = await openWith({ kind: "figure", title: "Catch & effort", caption: "", chart });
  const { name, content } = await saved(page, "as SVG");
  expect(name).toBe("catch-effort.svg");
  const document = new DOMParser().parseFromString(content.toString(), "image/svg+xml");
  expect([...document.querySelectorAll("text")].map((text) => text.textContent)).toContain("Catch & effort");
  expect(document.querySelectorAll("circle").length).toBe(3);
  // The browser can draw it only if it is well formed.
  expect((await saved(page, "as PNG")).content.subarray(1, 4).toString()).toBe("PNG");
});

test("land lies under a raster, and a click on it reads the raster, in hours", async () => {
  const offAncona = raster({
    title: "Effort",
    crs: parseCrs("EPSG:32633"),
    grid: { west: 360_000, north: 4_850_000, cellSize: 20_000, columns: 3, rows: 2 },
    bands: [{ name: "Effort", unit: "min", values: Float32Array.of(60, 120, 180, 240, 300, 360) }],
  });
  const sheet = mapSheet([offAncona]);
  const page = await openWith(offAncona, ...(sheet.land ? [sheet.land] : []));
  expect(await page.locator(".layer:has(:checked) label").allTextContents()).toEqual(["Effort (h)", "Land"]);
  await clickAt(page, 370_000, 4_815_000);
  expect(await selectedFacts(page)).toEqual({ "Effort (h)": "4" });
});
