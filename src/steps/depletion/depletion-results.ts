import { sentenceCase } from "../../base/text.js";
import { isPerPass, type Method } from "../../depletion/estimate-depletion.js";
import { pooledEfficiency, trackEstimate } from "../../depletion/multi-track.js";
import { cumulativeBefore } from "../../depletion/series.js";
import type { Json, Result } from "../../products/result.js";
import { type CellValue, rowsOf, type TableProduct } from "../../products/table.js";
import type { SeriesFit } from "./kinds.js";

const ESTIMATES = ["abundance", "catchability", "density", "efficiency"] as const;
const NO_ESTIMATE = { value: null, interval: null };

const TITLES: Record<string, string> = { abundanceSe: "Abundance SE", catchabilitySe: "Catchability SE", r2: "r²" };

/** One series gives its figures at the top level as well. Several give them only in the list. */
export function depletionResults(fits: SeriesFit[], method: Method): Record<string, Result> {
  const catchability = method === "multi-track" ? "per run" : isPerPass(method) ? "per pass" : "per unit of effort";
  const units = { abundance: "units of catch", catchability, density: "units of catch per m²" };
  return {
    ...(fits.length === 1 ? seriesResults(fits[0], units) : groupResults(fits, method)),
    method: { value: method, label: "Method" },
    series: { value: fits.map(seriesJson), unit: units },
  };
}

function seriesResults(fit: SeriesFit, units: Record<string, string>): Record<string, Result> {
  const results: Record<string, Result> = {};
  for (const key of ESTIMATES) {
    if (fit[key] === undefined) continue;
    results[key] = { ...(fit[key] ?? NO_ESTIMATE), unit: units[key], label: sentenceCase(key), headline: true };
  }
  return {
    ...results,
    abundanceSe: { value: fit.abundanceSe, unit: units.abundance, label: "Standard error of abundance" },
    catchabilitySe: { value: fit.catchabilitySe, unit: units.catchability, label: "Standard error of catchability" },
    caught: { value: fit.caught, unit: units.abundance, label: "Total catch" },
    periods: { value: fit.series.catches.length, label: "Periods" },
    reason: { value: fit.reason },
  };
}

function groupResults(fits: SeriesFit[], method: Method): Record<string, Result> {
  const estimated = fits.filter((fit) => fit.abundance !== null).length;
  const counts = {
    seriesCount: { value: fits.length, label: "Series (each is in estimates.csv)" },
    estimatedSeries: { value: estimated, label: "Series with an estimate", headline: method !== "multi-track" },
  };
  if (method !== "multi-track") return counts;
  const pooled = pooledEfficiency(fits.map(({ series }) => trackEstimate(series.catches, new Set(series.tracks).size)));
  return {
    pooledEfficiency: { value: pooled.efficiency, label: "Pooled efficiency", headline: true },
    averageStandardError: { value: pooled.standardError, label: "Average standard error of one experiment" },
    ...counts,
  };
}

function seriesJson(fit: SeriesFit): Json {
  const estimates = ESTIMATES.filter((key) => fit[key] !== undefined).flatMap((key) => [
    [key, fit[key]?.value ?? null],
    [`${key}Interval`, fit[key]?.interval ?? null],
  ]);
  const { series, caught, abundanceSe, catchabilitySe, line, dispersion, reason } = fit;
  const quality = { abundanceSe, catchabilitySe, r2: line?.r2, p: line?.p, dispersion, reason };
  return { series: series.name, periods: series.catches.length, caught, ...Object.fromEntries(estimates), ...quality };
}

export function depletionTables(fits: SeriesFit[]): TableProduct[] {
  const figures: Record<string, (fit: SeriesFit) => CellValue | undefined> = { caught: (fit) => fit.caught };
  for (const key of ESTIMATES) {
    if (fits.every((fit) => fit[key] === undefined)) continue;
    figures[key] = (fit) => fit[key]?.value;
    figures[`${key}Low`] = (fit) => fit[key]?.interval?.[0];
    figures[`${key}High`] = (fit) => fit[key]?.interval?.[1];
    if (key === "abundance" || key === "catchability") figures[`${key}Se`] = (fit) => fit[`${key}Se`];
  }
  if (fits[0].line)
    Object.assign(figures, { r2: (fit: SeriesFit) => fit.line?.r2, p: (fit: SeriesFit) => fit.line?.p });
  else figures.dispersion = (fit) => fit.dispersion;
  const estimates = rowsOf(fits, [
    { name: "series", type: "text", value: (fit) => fit.series.name },
    { name: "periods", type: "integer", value: (fit) => fit.series.catches.length },
    ...Object.entries(figures).map(([name, figure]) => ({
      name,
      title: TITLES[name],
      unit: name.startsWith("density") ? "per m²" : undefined,
      type: "number" as const,
      value: (fit: SeriesFit) => figure(fit) ?? null,
    })),
    { name: "reason", type: "text" },
  ]);
  return [
    { kind: "table", name: "estimates", title: "Estimates by series", inReport: fits.length > 1, ...estimates },
    periodTable(fits),
  ];
}

function periodTable(fits: SeriesFit[]): TableProduct {
  const periods = fits.flatMap(({ series: { name, catches, effort }, expected }) => {
    const [catchBefore, effortBefore] = [cumulativeBefore(catches), cumulativeBefore(effort)];
    return Array.from(catches, (caught, i) => ({
      series: name,
      period: i + 1,
      catch: caught,
      effort: effort[i],
      catchBefore: catchBefore[i],
      effortBefore: effortBefore[i],
      expected: expected?.[i] ?? Number.NaN,
      residual: caught - (expected?.[i] ?? Number.NaN),
    }));
  });
  const numbers = ["catch", "effort", "catchBefore", "effortBefore", "expected", "residual"] as const;
  const rows = rowsOf(periods, [
    { name: "series", type: "text" },
    { name: "period", type: "integer" },
    ...numbers.map((name) => ({ name, type: "number" as const })),
  ]);
  return { kind: "table", name: "periods", title: "Observed and expected catch", inReport: fits.length === 1, ...rows };
}
