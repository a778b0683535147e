import { sentenceCase, withUnit } from "../../base/text.js";
import type { Polygons } from "../../geo/polygons.js";
import { NORMAL_975 } from "../../numerics/distributions.js";
import type { Product } from "../../products/product.js";
import type { Result } from "../../products/result.js";
import { type Column, rowsOf } from "../../products/table.js";
import type { AreaEstimate } from "./area-estimate.js";
import type { KrigedSurface, PointValues } from "./kinds.js";

export type Stratum = AreaEstimate & { name: string; polygons: Polygons };

/** Normal, or lognormal if logarithms were kriged. */
function intervalOf({ mean, standardError }: AreaEstimate, { logOffset }: PointValues): [number, number] {
  if (logOffset === undefined) return [mean - NORMAL_975 * standardError, mean + NORMAL_975 * standardError];
  const factor = Math.exp(NORMAL_975 * Math.sqrt(Math.log1p((standardError / (mean + logOffset)) ** 2)));
  return [(mean + logOffset) / factor - logOffset, (mean + logOffset) * factor - logOffset];
}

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
  perArea: number | undefined,
): Record<string, Result> {
  const { area, mean, standardError } = estimate;
  const [low, high] = intervalOf(estimate, points);
  const scaled = (key: string, label: string, scale: number, unit?: string): Record<string, Result> => ({
    [key]: {
      value: scale * mean,
      unit,
      interval: Number.isNaN(low) ? null : [scale * low, scale * high],
      label,
      headline: true,
    },
    [`${key}StandardError`]: { value: scale * standardError, unit, label: `Standard error of the ${key}` },
  });
  return {
    ...(perArea && scaled("total", "Total over the area", area / perArea)),
    ...scaled("mean", "Mean over the area", 1, points.unit),
    varianceInflation: { value: estimate.varianceInflation, label: "Factor applied to the mean's variance" },
    area: { value: area, unit: "m²", label: "Area" },
  };
}

export function strataProducts(strata: Stratum[], points: PointValues, perArea: number | undefined): Product[] {
  const { crs, title, unit } = points;
  const [mean, total] = [
    estimateColumns(points, "mean", () => 1, unit),
    perArea ? estimateColumns(points, "total", ({ area }) => area / perArea) : [],
  ];
  const rows = rowsOf(strata, [
    { name: "name", type: "text", title: "Stratum" },
    { name: "area", type: "number", title: "Area", unit: "m²" },
    { name: "points", type: "integer", title: "Points" },
    ...mean,
    ...total,
    { name: "varianceInflation", type: "number", title: "Variance inflation" },
  ]);
  const [low, high] = [0, 1].map((end) => strata.map((stratum) => intervalOf(stratum, points)[end]));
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
        "Block-kriged means with 95% intervals. Unless the sill was given, they are widened where cross-validation finds larger errors than the model expects.",
      chart: () => ({
        x: { label: withUnit(title, unit) },
        y: { label: "Stratum" },
        marks: [
          {
            type: "intervals",
            names: strata.map(({ name }) => name),
            estimate: strata.map(({ mean }) => mean),
            low,
            high,
          },
        ],
      }),
    },
  ];
}

type StratumColumn = Omit<Column, "values"> & { value: (stratum: Stratum) => number };

function estimateColumns(
  points: PointValues,
  key: string,
  scale: (stratum: Stratum) => number,
  unit?: string,
): StratumColumn[] {
  const column = (ending: string, title: string, of: StratumColumn["value"]): StratumColumn => ({
    name: key + ending,
    type: "number",
    title,
    unit,
    value: (stratum) => scale(stratum) * of(stratum),
  });
  return [
    column("", sentenceCase(key), ({ mean }) => mean),
    column("StandardError", "Standard error", ({ standardError }) => standardError),
    column("Low", "95% low", (stratum) => intervalOf(stratum, points)[0]),
    column("High", "95% high", (stratum) => intervalOf(stratum, points)[1]),
  ];
}
