import type { FigureProduct } from "../../../products/chart.js";
import type { Result } from "../../../products/result.js";
import type { Column, TableProduct } from "../../../products/table.js";
import { accuracyOf } from "../../../simulation/patch/accuracy.js";
import type { DevianceRule } from "../../../simulation/patch/error-deviance.js";
import { type Findings, findingsOf, type Group, type Scoring } from "../../../simulation/patch/findings.js";
import {
  type HennenDesign,
  type HennenKey,
  hasRealisticConditions,
  type RealisticRanges,
} from "../../../simulation/patch/hennen-study.js";
import type { Replicates } from "../../../simulation/replicates.js";
import type { Summary } from "../study.js";
import { devianceSummary } from "./deviance.js";
import { chanceFigure, distributionFigure, siteFigures } from "./figures.js";
import { overallSummary } from "./overall-summary.js";
import { accuracyRecord, accuracyTitles, numbers, replicatesTable, reportTable, sitesTable } from "./tables.js";

export interface HennenSetup extends HennenDesign, Scoring, DevianceRule, RealisticRanges {}

type Columns = Record<HennenKey, Float64Array>;

/** The ways in which Table 2 and Figure 4 split the replicates: by a key's being 0 or 1. */
const SPLITS = [
  {
    key: "positionError",
    by: "position error",
    names: ["error off", "error on"],
    advice: "Wrong positions lengthen the tows and hide their overlap.",
  },
  { key: "byCells", by: "hit matrix", names: ["points", "cells"], advice: "Cells only approximate the overlap." },
  {
    key: "perpendicular",
    by: "orientation",
    names: ["parallel", "perpendicular"],
    advice: "A parallel bed is longer along the tows than across them.",
  },
] as const;

const TRUTHS = {
  density: "The truth here is the density of the whole site.",
  sweptDensity: "The truth here is the density of the ground that the tows swept.",
  efficiency: "An error of −1 is a fit that found no depletion.",
};

export function summariseHennen(
  setup: HennenSetup,
  replicates: Replicates<HennenKey>,
  warn: (message: string) => void,
): Summary {
  const { columns } = replicates;
  const findings = findingsOf(setup, replicates);
  const isRealistic = (row: number): boolean => hasRealisticConditions(setup, columns, row);
  const realistic = findings.all.filter(isRealistic);
  const subsets = [{ name: "all", rows: findings.all }];
  if (realistic.length > 0 && realistic.length < findings.all.length)
    subsets.push({ name: "realistic", rows: realistic });

  const conditions: Column[] = [
    { name: "hitMatrix", type: "text", values: (row) => SPLITS[1].names[columns.byCells[row]] },
    { name: "positionError", type: "boolean", values: columns.positionError },
    numbers("amplitude", columns.amplitude, "m"),
    numbers("wavelength", columns.wavelength, "m"),
    ...(setup.gearStray ? [numbers("gearStray", columns.gearStray, "m")] : []),
    numbers("spreadAcross", columns.spreadAcross),
    numbers("spreadAlong", columns.spreadAlong),
    { name: "orientation", type: "text", values: (row) => SPLITS[2].names[columns.perpendicular[row]] },
    { name: "realistic", type: "boolean", values: isRealistic },
  ];
  const { results, doubts } = overallSummary(findings);
  const deviance = devianceSummary(findings, columns, setup, warn);
  return {
    doubts,
    results: {
      ...results,
      ...positionErrorResults(findings, columns),
      realisticReplicates: { value: realistic.length, label: "Replicates within the realistic ranges" },
      ...deviance.results,
    },
    products: [
      replicatesTable(findings, conditions),
      ...figures(findings, columns, subsets),
      ...groupTables(findings, columns, subsets),
      sitesTable(findings),
      ...deviance.products,
    ],
  };
}

/** The two sides of a split, or nothing if all the rows are on one. */
function split(columns: Columns, rows: Uint32Array, { key, names }: (typeof SPLITS)[number]): Group[] {
  const sides = names.map((name, value) => ({ name, rows: rows.filter((row) => columns[key][row] === value) }));
  return sides.every((side) => side.rows.length > 0) ? sides : [];
}

/** Position error and its absence pull opposite ways, so the median of a mixed run can hide both. */
function positionErrorResults(findings: Findings, columns: Columns): Record<string, Result> {
  const results: Record<string, Result> = {};
  for (const [side, { rows }] of split(columns, findings.all, SPLITS[0]).entries()) {
    const setting = side ? "on" : "off";
    for (const errors of [findings.density, findings.efficiency]) {
      const { median, iqr } = accuracyOf(errors, rows);
      const path = `byPositionError.${setting}.${errors.quantity}`;
      const label = `Median error in ${errors.quantity}, position error ${setting}`;
      results[`${path}.median`] = { value: median, label };
      results[`${path}.iqr`] = { value: iqr };
    }
  }
  return results;
}

function groupTables(findings: Findings, columns: Columns, subsets: Group[]): TableProduct[] {
  const groups = subsets.flatMap(({ name: conditions, rows }) =>
    [{ name: "all", rows }, ...SPLITS.flatMap((way) => split(columns, rows, way))].map((group) => ({
      conditions,
      ...group,
    })),
  );
  const names = { conditions: "Conditions", group: "Group" };
  const quantiles = findings.errors.flatMap((errors) =>
    groups.map(({ conditions, name, rows }) => ({
      quantity: errors.quantity,
      conditions,
      group: name,
      replicates: rows.length,
      ...accuracyOf(errors, rows),
    })),
  );
  const shares = groups.map(({ conditions, name, rows }) => ({
    conditions,
    group: name,
    ...accuracyRecord(findings, rows),
  }));
  return [
    reportTable("quantiles", "Quantiles of the relative errors", quantiles, {
      quantity: "Error in",
      ...names,
      replicates: "Replicates",
      ...{ q05: "5%", q10: "10%", q25: "25%", median: "Median", q75: "75%", q90: "90%", q95: "95%", iqr: "IQR" },
    }),
    reportTable("poor-estimates", "Shares of poor estimates and failed fits", shares, {
      ...names,
      ...accuracyTitles(findings, "PoorShare"),
    }),
  ];
}

function figures(findings: Findings, columns: Columns, subsets: Group[]): FigureProduct[] {
  const both = [findings.density, findings.efficiency];
  const overall = findings.errors.map((errors) => distributionFigure(errors, subsets, "", TRUTHS[errors.quantity]));
  const bySplit = SPLITS.flatMap((way) => {
    const sides = split(columns, findings.all, way);
    return sides.length > 0 ? both.map((errors) => distributionFigure(errors, sides, way.by, way.advice)) : [];
  });
  return [
    ...overall,
    ...bySplit,
    ...siteFigures(findings),
    ...chanceFigure(findings, columns.efficiency, "true efficiency"),
    ...chanceFigure(findings, columns.amplitude, "amplitude of position error", "m"),
    ...chanceFigure(findings, columns.spreadAcross, "spread of the clams across the site", "share of its width"),
  ];
}
