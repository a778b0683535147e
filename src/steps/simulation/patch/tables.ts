import { sentenceCase } from "../../../base/text.js";
import { overlapShare } from "../../../patch/hit-matrix.js";
import { pointHitMatrix } from "../../../patch/point-hits.js";
import { type CellValue, type Column, rowsOf, type TableProduct } from "../../../products/table.js";
import { accuracyOf } from "../../../simulation/patch/accuracy.js";
import { OUTCOMES } from "../../../simulation/patch/estimate.js";
import { type Findings, troubleShares } from "../../../simulation/patch/findings.js";
import { positionSpacing, siteTracks } from "../../../simulation/patch/site.js";
import { QUANTITY_WORDS } from "./overall-summary.js";

export const PER_AREA = "1/m²";
const OVERLAP_SPACING = 0.1;

export const numbers = (name: string, values: Column["values"], unit?: string): Column => ({
  name,
  type: "number",
  values,
  unit,
});

/** replicates.csv: the number and site of each replicate, then its study's own `conditions`, then what came of them. */
export function replicatesTable(findings: Findings, conditions: Column[]): TableProduct {
  const { first, all, sites, estimates, errors } = findings;
  const limits = findings.coverage ? (["densityLow", "densityHigh", "efficiencyLow", "efficiencyHigh"] as const) : [];
  const columns: Column[] = [
    { name: "replicate", type: "integer", values: (row) => first + row + 1 },
    { name: "site", type: "text", values: (row) => sites[estimates.site[row]].name },
    ...conditions,
    numbers("trueDensity", estimates.density, PER_AREA),
    ...(estimates.sweptDensity ? [numbers("trueSweptDensity", estimates.sweptDensity, PER_AREA)] : []),
    numbers("trueEfficiency", estimates.efficiency),
    { name: "catch", type: "integer", values: estimates.catch },
    { name: "outcome", type: "text", values: (row) => OUTCOMES[estimates.outcome[row]] },
    numbers("density", estimates.densityEstimate, PER_AREA),
    numbers("efficiency", estimates.efficiencyEstimate),
    numbers("k", estimates.k),
    ...errors.map(({ quantity, relative }) => numbers(`${quantity}Error`, relative)),
    ...limits.map((key) => numbers(key, estimates[key])),
  ];
  return { kind: "table", name: "replicates", title: "Replicates", rowCount: all.length, columns, csvOnly: true };
}

type Entry = Record<string, CellValue>;

/** A table for the report from records that all have the same keys. `titles` names every column that is kept. */
export function reportTable(
  name: string,
  title: string,
  records: Entry[],
  titles: Record<string, string | [title: string, unit: string]>,
): TableProduct {
  const columns = Object.entries(titles).map(([key, words]) => {
    const [heading, unit] = [words].flat();
    const kind = typeof records[0]?.[key];
    const type: Column["type"] = kind === "number" ? "number" : kind === "boolean" ? "boolean" : "text";
    return { name: key, title: heading, unit, type };
  });
  return { kind: "table", name, title, inReport: true, ...rowsOf(records, columns) };
}

/** How some replicates fared, under the keys of `accuracyTitles`. */
export function accuracyRecord(findings: Findings, rows: Uint32Array): Entry {
  const record: Entry = { replicates: rows.length, ...troubleShares(findings, rows) };
  for (const errors of findings.errors) {
    for (const [key, value] of Object.entries(accuracyOf(errors, rows)))
      record[errors.quantity + sentenceCase(key)] = value;
  }
  return record;
}

const STATISTIC_WORDS = {
  Median: "median error",
  Iqr: "IQR",
  MedianAbsolute: "median size of error",
  PoorShare: "share poor",
  Coverage: "coverage",
};

export function accuracyTitles(
  { errors, coverage }: Findings,
  ...statistics: (keyof typeof STATISTIC_WORDS)[]
): Record<string, string> {
  const wanted = coverage ? [...statistics, "Coverage" as const] : statistics;
  const each = errors.flatMap(({ quantity }) =>
    wanted.map((statistic) => [
      quantity + statistic,
      `${sentenceCase(QUANTITY_WORDS[quantity])}: ${STATISTIC_WORDS[statistic]}`,
    ]),
  );
  return {
    replicates: "Replicates",
    ...Object.fromEntries(each),
    poorShare: "Either poor",
    noDepletionShare: "No depletion",
    failedShare: "Failed",
  };
}

export function sitesTable(findings: Findings): TableProduct {
  const records = findings.sites.map((site, index) => {
    const { name, width, length, gearWidth } = site;
    const tracks = siteTracks(site);
    return {
      site: name,
      tows: tracks.length,
      width,
      length,
      gearWidth,
      positionSpacing: positionSpacing(site),
      overlap: overlapShare(pointHitMatrix(tracks, gearWidth, OVERLAP_SPACING)),
      ...accuracyRecord(findings, findings.bySite[index].rows),
    };
  });
  return reportTable("sites", `Relative errors by site${findings.synthetic ? " (synthetic sites)" : ""}`, records, {
    site: "Site",
    tows: "Tows",
    width: ["Width", "m"],
    length: ["Length", "m"],
    gearWidth: ["Gear", "m"],
    positionSpacing: ["Between positions", "m"],
    overlap: "Share towed before",
    ...accuracyTitles(findings, "Median", "Iqr"),
  });
}
