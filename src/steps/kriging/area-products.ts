import { sentenceCase, withUnit } from "../../base/text.js";
import type { AreaEstimate, StratumEstimate } from "../../kriging/area-means.js";
import type { Product } from "../../products/product.js";
import type { Result } from "../../products/result.js";
import { type Column, rowsOf } from "../../products/table.js";
import type { KrigedSurface, PointValues } from "./kinds.js";

const STANDARD_ERRORS = { mean: "standardError", total: "totalStandardError" } as const;
type Figure = keyof typeof STANDARD_ERRORS;

/** Without block kriging, the mean of the cells stands for that of the area. */
export function mapResults({ mean, area }: KrigedSurface, { unit }: PointValues): Record<string, Result> {
  return {
    mean: { value: mean, unit, label: "Mean of the map", headline: true },
    area: { value: area, unit: "m²", label: "Area" },
  };
}

export function overallResults(
  estimate: AreaEstimate,
  points: PointValues,
  hasTotals: boolean,
): Record<string, Result> {
  const figure = (key: Figure, unit?: string): Record<string, Result> => ({
    [key]: { ...estimate[key], unit, label: `${sentenceCase(key)} over the area`, headline: true },
    [`${key}StandardError`]: { value: estimate[STANDARD_ERRORS[key]], unit, label: `Standard error of the ${key}` },
  });
  return {
    ...(hasTotals && figure("total")),
    ...figure("mean", points.unit),
    varianceInflation: { value: estimate.varianceInflation, label: "Factor applied to the mean's variance" },
    area: { value: estimate.area, unit: "m²", label: "Area" },
  };
}

export function strataProducts(strata: StratumEstimate[], points: PointValues, hasTotals: boolean): Product[] {
  const { crs, title, unit } = points;
  const rows = rowsOf(strata, [
    { name: "name", type: "text", title: "Stratum" },
    { name: "area", type: "number", title: "Area", unit: "m²" },
    { name: "points", type: "integer", title: "Points" },
    ...estimateColumns("mean", unit),
    ...(hasTotals ? estimateColumns("total") : []),
    { name: "varianceInflation", type: "number", title: "Variance inflation" },
  ]);
  const [low, high] = [0, 1].map((end) => strata.map(({ mean }) => mean.interval?.[end] ?? Number.NaN));
  return [
    { kind: "table", name: "strata-estimates", title: "Estimates by stratum", inReport: true, ...rows },
    {
      kind: "vector",
      name: "strata-estimates",
      title: `${title}, mean by stratum`,
      group: "Estimates",
      crs,
      hidden: true,
      geometryType: "polygon",
      geometry: (row) =>
        strata[row].polygons.length > 0 ? { type: "MultiPolygon", coordinates: strata[row].polygons } : null,
      style: { type: "graduated", column: "mean", scale: { ramp: "viridis" } },
      ...rows,
    },
    {
      kind: "figure",
      title: `${title}: mean by stratum`,
      caption:
        "Block-kriged means with 95% intervals. Unless the sill was given, they allow for the errors that cross-validation finds in each stratum.",
      chart: () => ({
        x: { label: withUnit(title, unit) },
        y: { label: "Stratum" },
        marks: [
          {
            type: "intervals",
            names: strata.map(({ name }) => name),
            estimate: strata.map(({ mean }) => mean.value),
            low,
            high,
          },
        ],
      }),
    },
  ];
}

type StratumColumn = Omit<Column, "values"> & { value: (stratum: StratumEstimate) => number };

function estimateColumns(key: Figure, unit?: string): StratumColumn[] {
  const column = (ending: string, title: string, value: StratumColumn["value"]): StratumColumn => ({
    name: key + ending,
    type: "number",
    title,
    unit,
    value,
  });
  return [
    column("", sentenceCase(key), (stratum) => stratum[key].value),
    column("StandardError", "Standard error", (stratum) => stratum[STANDARD_ERRORS[key]]),
    column("Low", "95% low", (stratum) => stratum[key].interval?.[0] ?? Number.NaN),
    column("High", "95% high", (stratum) => stratum[key].interval?.[1] ?? Number.NaN),
  ];
}
