import type { Crs } from "../../geo/crs.js";
import { projector } from "../../geo/projection.js";
import type { VectorProduct } from "../../products/layer.js";
import type { Product } from "../../products/product.js";
import { type Column, type Rows, rowsOf, type TableProduct } from "../../products/table.js";
import type { SurveyEstimate } from "../../survey/analyse-survey.js";
import type { CountedHaul } from "../../survey/estimate-period.js";
import type { Total } from "../../survey/stratified.js";
import { sweptGround } from "../../survey/swept-ground.js";

export interface Units {
  catch: string;
  density: string;
}

export function haulProducts(hauls: CountedHaul[], crs: Crs | undefined, units: Units): Product[] {
  const rowsFor = (some: CountedHaul[]): Rows =>
    rowsOf(some, [
      { name: "haul", type: "text", title: "Haul" },
      { name: "lat", type: "number", title: "Latitude" },
      { name: "lon", type: "number", title: "Longitude" },
      { name: "stratum", type: "text", title: "Stratum" },
      { name: "distance", type: "number", title: "Distance", unit: "m" },
      { name: "width", type: "number", title: "Width", unit: "m" },
      { name: "distanceSource", type: "text" },
      { name: "widthSource", type: "text" },
      { name: "sweptArea", type: "number", unit: "m²" },
      { name: "catch", type: "number", title: "Catch", unit: units.catch },
      { name: "density", type: "number", title: "Density", unit: units.density },
    ]);
  const table: TableProduct = { kind: "table", name: "hauls", title: "Hauls that count", ...rowsFor(hauls) };
  if (!crs) return [table];
  const positions = hauls.map(({ lon, lat }) => projector(crs).forward(lon, lat));
  const caught: Column = { name: "caught", type: "boolean", title: "Caught", values: (row) => hauls[row].catch > 0 };
  const points: VectorProduct = {
    ...{ kind: "vector", name: "hauls", title: "Density in the hauls", group: "Data", crs, geometryType: "point" },
    geometry: (row) => (Number.isNaN(positions[row][0]) ? null : { type: "Point", coordinates: positions[row] }),
    style: { type: "graduated", column: "density", scale: DENSITY_COLOURS, like: "density", mutedUnless: "caught" },
    rowCount: hauls.length,
    columns: [...table.columns, caught],
  };
  const swept = hauls
    .map((haul) => ({ haul, ground: sweptGround(haul, crs) }))
    .filter(({ ground }) => ground.length > 0);
  const strips: VectorProduct = {
    ...{ kind: "vector", name: "swept", title: "Ground swept", group: "Data", crs, geometryType: "polygon" },
    hidden: true,
    geometry: (row) => ({ type: "MultiPolygon", coordinates: swept[row].ground }),
    style: { type: "plain", colour: "#b2182b", filled: true },
    ...rowsFor(swept.map(({ haul }) => haul)),
  };
  return [table, points, ...(swept.length > 0 ? [strips] : [])];
}

export const DENSITY_COLOURS = { ramp: "viridis", breaks: "skewed" } as const;

export function strataProducts({ strata, crs }: SurveyEstimate, units: Units): Product[] {
  if (strata.length === 0) return [];
  const ofKriged = (name: string, title: string, figure: keyof Omit<Total, "interval">) => ({
    ...({ name, type: "number", title, unit: units.catch } as const),
    value: ({ krigedTotal }: (typeof strata)[number]) => krigedTotal?.[figure] ?? null,
  });
  const rows = rowsOf(strata, [
    { name: "stratum", type: "text", title: "Stratum", value: ({ name }) => name },
    { name: "area", type: "number", title: "Area", unit: "m²" },
    { name: "hauls", type: "integer", title: "Hauls" },
    { name: "mean", type: "number", title: "Mean density", unit: units.density },
    { name: "total", type: "number", title: "Stratified total", unit: units.catch },
    { name: "totalStandardError", type: "number", title: "Its standard error", unit: units.catch },
    ofKriged("krigedTotal", "Kriged total", "value"),
    ofKriged("krigedTotalStandardError", "Its standard error", "standardError"),
  ]);
  const table: TableProduct = {
    kind: "table",
    name: "strata-estimates",
    title: "Estimates by stratum",
    inReport: true,
    ...rows,
  };
  if (!crs || !strata[0].polygons) return [table];
  const outlines: VectorProduct = {
    ...{ kind: "vector", name: "strata-estimates", title: "Strata", group: "Data", crs, geometryType: "polygon" },
    geometry: (row) => ({ type: "MultiPolygon", coordinates: strata[row].polygons ?? [] }),
    style: { type: "plain", colour: "#333333", ...(strata.length > 1 && { labelColumn: "stratum" }) },
    ...rows,
  };
  return [table, outlines];
}

export function seriesTable({ series }: SurveyEstimate, units: Units): TableProduct {
  type Entry = (typeof series)[number];
  const figure = (
    name: string,
    title: string,
    value: (entry: Entry) => number | null | undefined,
    unit = units.catch,
  ) => ({
    ...({ name, type: "number", title, unit } as const),
    value: (entry: Entry) => value(entry) ?? null,
  });
  const rows = rowsOf(series, [
    { name: "year", type: "text", title: "Year", value: ({ year }) => (Number.isNaN(year) ? null : String(year)) },
    { name: "season", type: "text", title: "Season" },
    { name: "hauls", type: "integer", title: "Hauls", value: ({ hauls }) => hauls.length },
    { name: "zeroHauls", type: "integer", title: "Zeros" },
    figure("stratifiedTotal", "Stratified total", ({ stratifiedTotal }) => stratifiedTotal?.value),
    figure(
      "stratifiedTotalStandardError",
      "Its standard error",
      ({ stratifiedTotal }) => stratifiedTotal?.standardError,
    ),
    figure("krigedTotal", "Kriged total", ({ krigedTotal }) => krigedTotal?.value),
    figure("krigedTotalStandardError", "Its standard error", ({ krigedTotal }) => krigedTotal?.standardError),
    figure("area", "Area sampled", ({ area }) => area || null, "m²"),
    figure(
      "stratifiedMean",
      "Mean density",
      ({ stratifiedTotal, area }) => stratifiedTotal && stratifiedTotal.value / area,
      units.density,
    ),
    {
      name: "doubts",
      type: "text",
      title: "Doubts",
      value: ({ doubts }) => [...new Set(doubts.map(({ code }) => code))].join(" "),
    },
  ]);
  return { kind: "table", name: "series", title: "Estimates by period", inReport: series.length > 1, ...rows };
}
