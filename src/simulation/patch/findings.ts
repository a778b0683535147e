import { indicesWhere } from "../../numerics/arrays.js";
import { mean } from "../../numerics/statistics.js";
import type { Replicates } from "../replicates.js";
import { type Errors, type Estimates, errorsOf, knownAt, outcomeShare, rowsByCode } from "./accuracy.js";
import type { Site } from "./site.js";

export const FEW_REPLICATES = 100;
const MAX_QUIET_SHARE = 0.01;

/** How a study's estimates are judged. */
export interface Scoring {
  sites: Site[];
  /** Whether the sites were generated. */
  synthetic: boolean;
  poorError: number;
  coverage: boolean;
}

/** Some of the replicates. */
export interface Group {
  name: string;
  rows: Uint32Array;
}

/** The replicates of either study, with their errors worked out. */
export interface Findings extends Scoring {
  first: number;
  estimates: Estimates;
  density: Errors;
  efficiency: Errors;
  /** Those two, and the error against the swept ground's density where the study has it. */
  errors: Errors[];
  all: Uint32Array;
  bySite: Group[];
}

export function findingsOf(
  setup: Scoring,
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

export type StudyDoubt =
  { code: "few-replicates"; count: number } | { code: "failed-fits" | "no-depletion"; share: number };

export function studyDoubts(findings: Findings): StudyDoubt[] {
  const count = findings.all.length;
  const { failedShare, noDepletionShare } = troubleShares(findings, findings.all);
  const doubts: StudyDoubt[] = [];
  if (count < FEW_REPLICATES) doubts.push({ code: "few-replicates", count });
  if (failedShare > MAX_QUIET_SHARE) doubts.push({ code: "failed-fits", share: failedShare });
  if (noDepletionShare > MAX_QUIET_SHARE) doubts.push({ code: "no-depletion", share: noDepletionShare });
  return doubts;
}
