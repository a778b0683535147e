import { indicesWhere, pick } from "../../numerics/arrays.js";
import { devianceTable } from "../../numerics/deviance-table.js";
import type { Findings } from "./findings.js";
import type { HennenDesign, HennenKey } from "./hennen-study.js";
import { testVariables } from "./test-variables.js";

export interface DevianceRule {
  significantShare: number;
  errorCap: number;
}

/** With fewer, a term explains 5% of the deviance by chance, and a logistic model fits every replicate exactly. */
const FITS_PER_PARAMETER = 4;
const MAX_P = 0.05;

type DevianceRecord = ReturnType<typeof devianceTable>[number] & {
  response: string;
  model: string;
  significant: boolean;
};

/** The four deviance tables of Hennen et al. (2012): linear for each error, and logistic for each poor estimate. */
export function errorDeviance(
  findings: Findings,
  columns: Record<HennenKey, Float64Array>,
  setup: DevianceRule & HennenDesign,
): { tables: { response: string; records: DevianceRecord[] }[]; termsLeftOut: number; fitsNeeded: number } {
  const { significantShare, errorCap } = setup;
  const rows = indicesWhere(findings.all.length, (row) => !Number.isNaN(findings.density.relative[row]));
  const candidates = testVariables(columns, rows, setup);
  let parameters = 1;
  const terms = candidates.filter(({ factor }) => {
    parameters += factor?.levels ?? 1;
    return parameters * FITS_PER_PARAMETER <= rows.length;
  });
  const tables = [findings.density, findings.efficiency].flatMap(({ quantity, relative, poor }) => {
    const capped = pick(relative, rows).map((error) => Math.min(error, errorCap));
    return [
      { response: `${quantity}Error`, model: "linear" as const, values: capped },
      { response: `${quantity}Poor`, model: "logistic" as const, values: pick(poor, rows) },
    ].map(({ response, model, values }) => ({
      response,
      records: devianceTable(values, terms, model).map((row) => ({
        response,
        model,
        ...row,
        significant: row.share >= significantShare && row.p <= MAX_P,
      })),
    }));
  });
  return { tables, termsLeftOut: candidates.length - terms.length, fitsNeeded: parameters * FITS_PER_PARAMETER };
}
