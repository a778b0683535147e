import { countOf, formatPercent } from "../../../base/text.js";
import { indicesWhere } from "../../../numerics/arrays.js";
import { mean } from "../../../numerics/statistics.js";
import type { Result } from "../../../products/result.js";
import {
  accuracyOf,
  type Errors,
  type Estimates,
  errorsOf,
  knownAt,
  medianInterval,
  outcomeShare,
  rowsByCode,
} from "../../../simulation/patch/accuracy.js";
import type { Replicates } from "../../../simulation/replicates.js";
import type { Sites } from "./sites.js";

export interface SharedSetup extends Sites {
  poorError: number;
  coverage: boolean;
}

/** Some of the replicates. */
export interface Group {
  name: string;
  rows: Uint32Array;
}

/** The replicates of either study, with their errors worked out. */
export interface Findings extends SharedSetup {
  first: number;
  estimates: Estimates;
  density: Errors;
  efficiency: Errors;
  /** Those two, and the error against the swept ground's density where the study has it. */
  errors: Errors[];
  all: Uint32Array;
  bySite: Group[];
}

export const QUANTITY_WORDS = {
  density: "density",
  sweptDensity: "swept density",
  efficiency: "efficiency",
};

/** Figures draw a larger relative error at this value, as Figure 5 of Hennen et al. (2012) stops there. */
export const LARGEST_SHOWN = 2;
export const FEW_REPLICATES = 100;
const MAX_QUIET_SHARE = 0.01;

export function findingsOf(
  setup: SharedSetup,
  { first, count, columns }: Replicates<never> & { columns: Estimates },
): Findings {
  const errorsIn = (quantity: Errors["quantity"]): Errors => errorsOf(columns, quantity, setup.poorError);
  const [density, efficiency] = [errorsIn("density"), errorsIn("efficiency")];
  return {
    ...setup,
    first,
    estimates: columns,
    density,
    efficiency,
    errors: columns.sweptDensity ? [density, errorsIn("sweptDensity"), efficiency] : [density, efficiency],
    all: indicesWhere(count, () => true),
    bySite: rowsByCode(columns.site, setup.sites.length).map((rows, site) => ({ name: setup.sites[site].name, rows })),
  };
}

/** The shares of some replicates that went wrong. Poor estimates are a share of the fits that did not fail. */
export function troubleShares(
  { estimates, density, efficiency }: Findings,
  rows: Uint32Array,
): Record<"failedShare" | "noDepletionShare" | "poorShare", number> {
  const poorEfficiency = knownAt(efficiency.poor, rows);
  return {
    failedShare: outcomeShare(estimates.outcome, rows, "no catch", "no overlap", "not converged"),
    noDepletionShare: outcomeShare(estimates.outcome, rows, "no depletion"),
    poorShare: mean(knownAt(density.poor, rows).map((poor, i) => Math.max(poor, poorEfficiency[i]))),
  };
}

export function overallResults(findings: Findings, warn: (message: string) => void): Record<string, Result> {
  const { all, errors } = findings;
  const { failedShare, noDepletionShare, poorShare } = troubleShares(findings, all);
  if (all.length < FEW_REPLICATES) {
    warn(`With only ${countOf(all.length, "replicate")}, every figure is rough. Raise --replicates.`);
  }
  if (failedShare > MAX_QUIET_SHARE) {
    warn(
      `${formatPercent(failedShare)} of the replicates have no estimate, because nothing was caught, the recorded tows did not overlap, or the fit did not converge. The errors describe only the rest.`,
    );
  }
  if (noDepletionShare > MAX_QUIET_SHARE) {
    warn(
      `In ${formatPercent(noDepletionShare)} of the replicates the catches showed no depletion, so efficiency ran to 0 and density had no limit. They stay in the quantiles, as the largest errors. More tows, or more overlap, would help.`,
    );
  }
  const results: Record<string, Result> = { replicates: { value: all.length, label: "Replicates" } };
  for (const each of errors) {
    const { quantity } = each;
    const words = QUANTITY_WORDS[quantity];
    const { median, iqr, poorShare, coverage, ...others } = accuracyOf(each, all);
    const sample = knownAt(each.relative, all);
    results[`relativeError.${quantity}.median`] = {
      value: median,
      interval: medianInterval(sample),
      label: `Median relative error in ${words}`,
      headline: quantity !== "sweptDensity",
      sample: sample.map((error) => Math.min(error, LARGEST_SHOWN)),
      sampleLabel: `Relative error in ${words}`,
    };
    results[`relativeError.${quantity}.iqr`] = {
      value: iqr,
      label: `IQR of the relative error in ${words}`,
    };
    for (const [key, value] of Object.entries(others)) results[`relativeError.${quantity}.${key}`] = { value };
    results[`poorShare.${quantity}`] = { value: poorShare };
    if (findings.coverage) {
      results[`coverage.${quantity}`] = {
        value: coverage,
        label: `Share of intervals that hold the true ${words}`,
      };
    }
  }
  const limit = formatPercent(findings.poorError);
  results["poorShare.either"] = {
    value: poorShare,
    label: `Share of fits with an estimate over ${limit} out`,
    headline: true,
  };
  results.noDepletionShare = { value: noDepletionShare, label: "Share of replicates with no depletion" };
  results.failedShare = { value: failedShare, label: "Share of replicates with no estimate" };
  return results;
}
