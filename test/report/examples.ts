// Synthetic runs and layers for the tests of the report and of the QGIS project.
import { inflateRawSync } from "node:zlib";
import { parseHTML } from "linkedom";
import { parseCrs } from "../../src/geo/crs.js";
import type { Chart } from "../../src/products/chart.js";
import type { RasterProduct, VectorProduct } from "../../src/products/layer.js";
import type { FinishedRun } from "../../src/products/run-record.js";

export const HOSTILE = `</script><script>alert(1)</script><!--=1+1 a'b"&amp;]]>`;
export const UTM_19 = parseCrs("EPSG:32619");

export const chartOf = (...marks: Chart["marks"]): Chart => ({ x: { label: "x" }, y: { label: "y" }, marks });

/** Two rows of three 1 km cells, whose north-west corner is on the zone's meridian. */
export const raster = (changes: Partial<RasterProduct> = {}): RasterProduct => ({
  kind: "raster",
  name: "density",
  title: "Density",
  group: "Estimates",
  crs: UTM_19,
  grid: { west: 500_000, north: 4_502_000, cellSize: 1000, columns: 3, rows: 2 },
  bands: [{ name: "Prediction", unit: "kg", values: Float32Array.of(10, 20, 30, 40, Number.NaN, 60) }],
  scale: { ramp: "viridis" },
  ...changes,
});

/** Four points along the raster's upper row: two ordinary, one over 1 and one rejected. */
export const cells = (changes: Partial<VectorProduct> = {}): VectorProduct => ({
  kind: "vector",
  name: "cells",
  title: "Cells",
  group: "Estimates",
  crs: UTM_19,
  geometryType: "point",
  geometry: (row) => ({ type: "Point", coordinates: [500_300 + 800 * row, 4_501_500] }),
  rowCount: 4,
  columns: [
    { name: "efficiency", type: "number", title: "Efficiency", values: [0.25, 0.6, 1.4, 55] },
    { name: "accepted", type: "boolean", title: "Accepted", values: [1, 1, 1, 0] },
  ],
  style: { type: "graduated", column: "efficiency", scale: { ramp: "viridis", markAbove: 1 }, mutedUnless: "accepted" },
  ...changes,
});

export const finishedRun = (changes: Partial<FinishedRun> = {}): FinishedRun => ({
  description: "A synthetic run.",
  record: {
    formatVersion: 1,
    towpathVersion: "0.0.0",
    pipeline: "example",
    command: "towpath example --out out",
    started: "2020-01-02T03:04:05Z",
    params: {},
    settings: {},
    seed: null,
    crs: UTM_19.name,
    inputs: [],
    steps: [],
    files: [],
  },
  results: {},
  warnings: [],
  products: [],
  ...changes,
});

/** A run with `text` in every place where a user's words can end up. */
export function runSaying(text: string): FinishedRun {
  const chart: Chart = {
    x: { label: text },
    y: { label: text },
    marks: [{ type: "bars", names: [text], values: [1], label: text }],
  };
  const columns = [{ name: text, type: "text" as const, unit: text, values: [text] }];
  const style = { type: "plain" as const, colour: "#000000" };
  const rows = [{ of: text, in: 2, out: 1, dropped: { [text]: 1 } }];
  return finishedRun({
    description: text,
    record: {
      ...finishedRun().record,
      pipeline: text,
      command: text,
      inputs: [{ file: text, bytes: 1, sha256: "00" }],
      steps: [{ name: text, use: text, options: { [text]: text }, rows }],
      files: [text],
    },
    results: { first: { value: text, label: text, unit: text, headline: true }, second: { value: text, label: text } },
    warnings: [text],
    products: [
      raster({ title: text, group: text, crs: { ...UTM_19, name: text } }),
      cells({ title: text, group: text, rowCount: 1, columns, style, details: () => [{ title: text, chart }] }),
      { kind: "table", name: "vessels", title: text, inReport: true, rowCount: 1, columns },
      { kind: "figure", title: text, caption: text, chart: () => chart },
    ],
  });
}

export function openReport(html: string) {
  const { document } = parseHTML(html);
  const texts = (selector: string) => [...document.querySelectorAll(selector)].map((node) => node.textContent.trim());
  const layer = (index: number) => JSON.parse(texts("#map-data")[0]).layers[index];
  const unpacked = (index: number) => inflateRawSync(Buffer.from(layer(index).packed, "base64"));
  return {
    document,
    texts,
    layer,
    features: (index: number) => JSON.parse(unpacked(index).toString()),
    values: (index: number) => new Float32Array(Uint8Array.from(unpacked(index)).buffer),
  };
}
