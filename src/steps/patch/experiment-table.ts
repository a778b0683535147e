import type { Estimate } from "../../base/estimate.js";
import type { Json } from "../../products/result.js";
import { type Column, rowsOf, type TableProduct } from "../../products/table.js";
import { fitResults, PER_AREA } from "./fit-results.js";
import type { FittedExperiment, SurveyGear } from "./kinds.js";
import { surveyResults } from "./setup-tows.js";

/** An experiment as the table of fits shows it, whether or not it came as far as a fit. */
export interface Entry {
  name: string;
  fitted?: FittedExperiment;
  /** Why it has no estimates. */
  reason: string | null;
  outlier: boolean;
}

type EntryColumn = Omit<Column, "values"> & { value: (entry: Entry) => string | number | boolean | null };

export function experimentTable(entries: Entry[], survey: SurveyGear | undefined): TableProduct {
  const number = (
    name: string,
    title: string,
    of: (fitted: FittedExperiment) => number | null | undefined,
    unit?: string,
  ): EntryColumn => ({
    name,
    title,
    unit,
    type: "number",
    value: ({ fitted }) => (fitted && of(fitted)) ?? null,
  });
  const withLimits = (
    name: string,
    title: string,
    of: (fitted: FittedExperiment) => Estimate | undefined,
    unit?: string,
  ): EntryColumn[] => [
    number(name, title, (fitted) => of(fitted)?.value, unit),
    number(`${name}Low`, `${title}, low`, (fitted) => of(fitted)?.interval?.[0], unit),
    number(`${name}High`, `${title}, high`, (fitted) => of(fitted)?.interval?.[1], unit),
  ];
  const rows = rowsOf(entries, [
    { name: "experiment", title: "Experiment", type: "text", value: ({ name }) => name },
    { ...number("tows", "Tows", ({ tows }) => tows.length), type: "integer" },
    ...withLimits("density", "Density", ({ estimates }) => estimates?.density, PER_AREA),
    ...withLimits("efficiency", "Efficiency", ({ estimates }) => estimates?.efficiency),
    ...(survey ? withLimits("surveyEfficiency", "Survey gear", ({ name }) => survey.get(name)?.efficiency) : []),
    { name: "outlier", title: "Outlier", type: "boolean" },
    { name: "flags", title: "Flags", type: "text", value: ({ fitted }) => fitted?.flags.join("; ") ?? "failed" },
    number("k", "k", ({ estimates }) => estimates?.fit.k),
    number("kPerArea", "k*", ({ estimates }) => estimates?.kPerArea, PER_AREA),
    number("overlap", "Overlap", ({ overlap }) => overlap),
    number("leslieDensity", "Leslie density", ({ leslie }) => leslie.density, PER_AREA),
    number("leslieEfficiency", "Leslie efficiency", ({ leslie }) => leslie.efficiency),
    number("deluryDensity", "DeLury density", ({ delury }) => delury.density, PER_AREA),
    number("deluryEfficiency", "DeLury efficiency", ({ delury }) => delury.efficiency),
    number("gearWidth", "Gear width", ({ gearWidth }) => gearWidth, "m"),
    number("gearStray", "Stray", ({ gearStray }) => gearStray, "m"),
    { name: "crs", title: "CRS", type: "text", value: ({ fitted }) => fitted?.crs.name ?? null },
    { name: "reason", title: "Why there is no estimate", type: "text", value: ({ reason }) => reason ?? null },
  ]);
  return { kind: "table", name: "experiments", title: "Experiments", inReport: true, ...rows };
}

/** An experiment in results.json, under the keys that it would have in a run of its own. */
export function experimentJson({ name, fitted, reason, outlier }: Entry, survey: SurveyGear | undefined): Json {
  const results = fitted ? { ...fitResults(fitted), ...(survey && surveyResults(survey, name)) } : {};
  const json: Record<string, Json> = {
    experiment: name,
    density: null,
    efficiency: null,
    outlier,
    reason: reason ?? null,
    crs: fitted?.crs.name ?? null,
  };
  for (const [key, { value, interval }] of Object.entries(results)) {
    json[key] = value;
    if (interval !== undefined) json[`${key}Interval`] = interval;
  }
  return json;
}
