import { unproject } from "../../../geo/projection.js";
import { evenlySpaced } from "../../../numerics/arrays.js";
import { extent, median, sum } from "../../../numerics/statistics.js";
import type { Chart } from "../../../products/chart.js";
import type { Product } from "../../../products/product.js";
import { rowsOf } from "../../../products/table.js";
import type { JudgedCell } from "../../../vms-depletion/cells/acceptance.js";
import { binsHolding } from "../../../vms-depletion/cells/estimate.js";
import { densityUnit, type Tows } from "../kinds.js";

export function cellProducts(cells: JudgedCell[], { crs, ids, catchUnit }: Tows, effortShare: number): Product[] {
  const rateUnit = densityUnit(catchUnit);
  const { lon, lat } = unproject(
    { x: Float64Array.from(cells, (cell) => cell.x), y: Float64Array.from(cells, (cell) => cell.y) },
    crs,
  );
  const rows = rowsOf(cells, [
    { name: "x", type: "number", unit: "m" },
    { name: "y", type: "number", unit: "m" },
    { name: "tows", type: "integer", title: "Tows", value: (cell) => cell.tows.length },
    { name: "effort", type: "number", title: "Effort", unit: "min" },
    { name: "q", type: "number", title: "Catchability", unit: "1/min" },
    { name: "intercept", type: "number", title: "Intercept" },
    { name: "p", type: "number" },
    { name: "r2", type: "number", title: "r²" },
    { name: "effectiveArea", type: "number", title: "Effective area", unit: "m²" },
    { name: "nominalEfficiency", type: "number", title: "Efficiency before the correction" },
    { name: "efficiency", type: "number", title: "Efficiency" },
    { name: "density", type: "number", title: "Density", unit: rateUnit },
    { name: "accepted", type: "boolean", title: "Accepted", value: (cell) => !cell.failed },
    { name: "reason", type: "text", title: "Rejected for", value: (cell) => cell.failed?.reason ?? null },
    { name: "overOne", type: "boolean", title: "Efficiency over 1", value: (cell) => cell.efficiency > 1 },
    { name: "restsOnOneTow", type: "boolean", title: "Rests on one tow" },
    { name: "extrapolated", type: "boolean", title: "Left out of the maps and the total" },
    { name: "extrapolation", type: "number", title: "First fitted catch rate over the best observed" },
    { name: "influence", type: "number", title: "Largest change of slope without one tow" },
    { name: "influentialTow", type: "text", title: "That tow", value: (cell) => ids[cell.influentialTow] },
  ]);
  const position = [
    { name: "lon", type: "number" as const, values: lon },
    { name: "lat", type: "number" as const, values: lat },
  ];
  const accepted = cells.filter((cell) => !cell.failed);
  return [
    {
      kind: "table",
      name: "cells",
      title: "Depletion cells",
      rowCount: rows.rowCount,
      columns: [...rows.columns, ...position],
    },
    {
      kind: "vector",
      name: "cells",
      title: "Depletion cells",
      group: "Estimates",
      crs,
      geometryType: "point",
      geometry: (row) => ({ type: "Point", coordinates: [cells[row].x, cells[row].y] }),
      style: {
        type: "graduated",
        column: "efficiency",
        scale: { ramp: "magma", markAbove: 1 },
        mutedUnless: "accepted",
      },
      details: (row) => [
        { title: "Catch rate against effort", chart: regressionChart(cells[row], rateUnit) },
        { title: "Effort against area", chart: concentrationChart(cells[row], effortShare) },
      ],
      ...rows,
    },
    ...(accepted.length > 0 ? [correctionFigure(accepted)] : []),
  ];
}

function regressionChart({ priorEffort, logRate, intercept, q }: JudgedCell, rateUnit: string): Chart {
  const ends = extent(priorEffort);
  return {
    x: { label: "Effort before the tow (min)" },
    y: { label: `ln catch rate (${rateUnit})` },
    marks: [
      { type: "points", x: priorEffort, y: logRate },
      { type: "line", x: ends, y: ends.map((effort) => intercept - q * effort) },
    ],
  };
}

const MOST_CURVE_POINTS = 61;

function concentrationChart({ binEffort }: JudgedCell, effortShare: number): Chart {
  const bins = evenlySpaced(0, binEffort.length, Math.min(MOST_CURVE_POINTS, binEffort.length + 1)).map(Math.round);
  const percentOfArea = (count: number): number => (100 * count) / binEffort.length;
  const total = sum(binEffort);
  return {
    x: { label: "Area, busiest first (% of the cell)", domain: [0, 100] },
    y: { label: "Effort (%)", domain: [0, 100] },
    marks: [
      {
        type: "line",
        x: bins.map(percentOfArea),
        y: bins.map((count) => (100 * sum(binEffort.subarray(0, count))) / total),
      },
      { type: "rule", axis: "y", at: 100 * effortShare },
      { type: "rule", axis: "x", at: percentOfArea(binsHolding(binEffort, effortShare)) },
    ],
  };
}

function correctionFigure(accepted: JudgedCell[]): Product {
  const [before, after] = [accepted.map((cell) => cell.nominalEfficiency), accepted.map((cell) => cell.efficiency)];
  return {
    kind: "figure",
    title: "Efficiency before and after the area correction",
    caption:
      "Accepted cells only. The correction should narrow the spread and bring nearly all cells under 1. A long tail that remains comes from cells with few tows or little effort.",
    chart: () => ({
      x: { label: "Efficiency" },
      y: { label: "Cells" },
      marks: [
        { type: "histogram", values: before, label: "Whole circle", muted: true },
        { type: "histogram", values: after, label: "Effective area" },
        { type: "rule", axis: "x", at: median(after), label: "Median" },
      ],
    }),
  };
}
