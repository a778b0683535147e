import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { evenlySpaced } from "../../src/numerics/arrays.js";
import type { Chart, Mark } from "../../src/products/chart.js";
import { binCounts, boxOf } from "../../src/report/charts/distributions.js";
import { drawChart } from "../../src/report/charts/draw.js";
import { prepareChart } from "../../src/report/charts/prepare.js";
import { chartOf, openReport } from "./examples.js";

const draw = (chart: Chart) => drawChart(prepareChart(chart, 1000), parseHTML("<html></html>").document).text;
const open = (chart: Chart) => openReport(`<html><body>${draw(chart)}</body></html>`);
const strokesOf = (chart: Chart, most = 1000) => JSON.parse(JSON.stringify(prepareChart(chart, most).strokes));

const everyMark = (v: number[]): Mark[] => {
  const names = v.map((_, i) => `row ${i}`);
  const axis = v.map((_, i) => i + 1);
  const surface = v.flatMap(() => v);
  return [
    { type: "points", x: v, y: v },
    { type: "line", x: v, y: v },
    { type: "band", x: v, low: v, high: v },
    { type: "histogram", values: v },
    { type: "bins", edges: [...axis, v.length + 1], counts: v },
    { type: "bars", names, values: v },
    { type: "intervals", names, estimate: v, low: v, high: v },
    { type: "boxes", names, samples: v.map(() => v) },
    { type: "rule", axis: "x", at: v[0] ?? Number.NaN },
    { type: "span", from: v[0] ?? Number.NaN, to: Number.POSITIVE_INFINITY },
    { type: "heatmap", x: axis, y: axis, values: surface, legend: "z" },
    { type: "region", x: axis, y: axis, values: surface, level: 2 },
  ];
};

test.each([
  ["ordinary values", [1, 2, 4]],
  ["no values", []],
  ["one value", [5]],
  ["zeros", [0, 0]],
  ["missing values", [Number.NaN, Number.NaN]],
  ["infinite and negative values", [Number.POSITIVE_INFINITY, -1, 1e-12, 1e20]],
])("every mark draws %s, on linear and log axes", (_, values) => {
  for (const scale of ["linear", "log"] as const) {
    for (const mark of everyMark(values)) {
      const svg = draw({ x: { label: "x", scale }, y: { label: "y", scale }, marks: [mark] });
      expect(svg, `${mark.type} on ${scale}`).toMatch(/^<svg/);
      expect(svg, `${mark.type} on ${scale}`).not.toMatch(/NaN|Infinity|undefined|⚠/);
    }
  }
});

test("a point is drawn at the ticks of its values", () => {
  const axis = { label: "", domain: [0, 10] as [number, number] };
  const { document } = open({ x: axis, y: axis, marks: [{ type: "points", x: [4], y: [8] }] });
  const tick = (name: string, value: string) =>
    [...document.querySelectorAll(`[aria-label="${name}-axis tick label"] text`)]
      .find((node) => node.textContent === value)
      ?.getAttribute("transform")
      ?.match(/[\d.]+/g)
      ?.map(Number) ?? [];
  const point = document.querySelector("circle");
  expect(Number(point?.getAttribute("cx"))).toBeCloseTo(tick("x", "4")[0], 0);
  expect(Number(point?.getAttribute("cy"))).toBeCloseTo(tick("y", "8")[1], 0);
});

test("a box is R's", () => {
  // R: boxplot.stats(c(1:8, 30)) gives stats 1 3 5 7 8 and out 30.
  expect(boxOf([1, 2, 3, 4, 5, 6, 7, 8, 30, Number.NaN])).toEqual({ summary: [1, 3, 5, 7, 8], outliers: [30] });
});

test("bins are R's", () => {
  // R: hist(c(0, 1, 1.5, 2, 3), 0:3, right = FALSE)$counts gives 1 2 2.
  expect(binCounts([0, 1, 1.5, 2, 3, Number.NaN], [0, 1, 2, 3])).toEqual([1, 2, 2]);
});

test("a histogram counts every value, or says how many lie beyond its axis", () => {
  const values = [0.3, 0.6, 0.7, 0.9, 1.2, 5];
  for (const scale of ["linear", "log"] as const) {
    const [{ counts }] = strokesOf({ ...chartOf({ type: "histogram", values }), x: { label: "", scale } });
    expect(counts.reduce((a: number, b: number) => a + b)).toBe(6);
  }
  const clipped: Chart = { ...chartOf({ type: "histogram", values }), x: { label: "", domain: [0, 1] } };
  expect(prepareChart(clipped, 100).notes).toEqual(["2 values lie beyond the axis."]);
});

test("thinned points keep their outlier, and say that they were thinned", () => {
  const x = evenlySpaced(0, 1, 50_000);
  const y = x.map((_, i) => (i === 12_347 ? 99 : 1));
  const chart = chartOf({ type: "points", x, y });
  expect(strokesOf(chart, 100)[0].y).toContain(99);
  expect(prepareChart(chart, 100).notes).toEqual(["101 of 50,000 points are drawn."]);
});

test("the region of a paraboloid is its circle", () => {
  const [x, y] = [evenlySpaced(8, 12, 41), evenlySpaced(-3, 3, 31)];
  const values = [...y].flatMap((v) => [...x].map((u) => (u - 10) ** 2 + v ** 2));
  const [ring] = strokesOf(chartOf({ type: "region", x, y, values, level: 2.25 }));
  expect(ring.x.length).toBeGreaterThan(20);
  for (let i = 0; i < ring.x.length - 1; i++) expect(Math.hypot(ring.x[i] - 10, ring.y[i])).toBeCloseTo(1.5, 1);
});

test("marks with one label share a colour and a line of the legend", () => {
  const series = { x: [1, 2], y: [1, 2] };
  const { document, texts } = open(
    chartOf(
      { type: "points", ...series, label: "A" },
      { type: "line", ...series, label: "A" },
      { type: "line", ...series, label: "B" },
    ),
  );
  const [a, b] = [...document.querySelectorAll('[aria-label="line"]')].map((node) => node.getAttribute("stroke"));
  expect(texts(".legend li")).toEqual(["A", "B"]);
  expect(document.querySelector('[aria-label="dot"]')?.getAttribute("fill")).toBe(a);
  expect(b).not.toBe(a);
});

test("with equal scales a square is square, and heat maps of one domain share their classes", () => {
  const map = (values: number[]): Chart => ({
    ...chartOf({ type: "heatmap", x: [1, 2, 3], y: [1], values, legend: "z", colourDomain: [0, 10] }),
    equalScales: true,
  });
  const [first, second] = [open(map([1, 5, 9])), open(map([2, 3, 400]))];
  const cell = first.document.querySelector("rect");
  expect(Number(cell?.getAttribute("width"))).toBeCloseTo(Number(cell?.getAttribute("height")), 0);
  expect(second.texts(".legend li")).toEqual(first.texts(".legend li"));
});

test("every tick of a log axis has its label, in plain digits", () => {
  const { texts } = open({ ...chartOf({ type: "line", x: [0, 1], y: [0.1, 20] }), y: { label: "y", scale: "log" } });
  expect(texts('[aria-label="y-axis tick label"] text')).toEqual(["0.1", "0.2", "0.5", "1", "2", "5", "10", "20"]);
});
