import { countOf } from "../../../base/text.js";
import { indicesWhere, pick } from "../../../numerics/arrays.js";
import { devianceTable } from "../../../numerics/deviance-table.js";
import type { HennenDesign, HennenKey } from "../../../simulation/patch/hennen-study.js";
import { testVariables } from "../../../simulation/patch/test-variables.js";
import type { Summary } from "../study.js";
import type { Findings } from "./findings.js";
import { reportTable } from "./tables.js";

export interface DevianceRule {
  significantShare: number;
  errorCap: number;
}

/** With fewer, a term explains 5% of the deviance by chance, and a logistic model fits every replicate exactly. */
const FITS_PER_PARAMETER = 4;
const MAX_P = 0.05;

/** The four deviance tables of Hennen et al. (2012): linear for each error, and logistic for each poor estimate. */
export function devianceSummary(
  findings: Findings,
  columns: Record<HennenKey, Float64Array>,
  setup: DevianceRule & HennenDesign,
  warn: (message: string) => void,
): Required<Summary> {
  const { significantShare, errorCap } = setup;
  const rows = indicesWhere(findings.all.length, (row) => !Number.isNaN(findings.density.relative[row]));
  const candidates = testVariables(columns, rows, setup);
  let parameters = 1;
  const terms = candidates.filter(({ factor }) => {
    parameters += factor?.levels ?? 1;
    return parameters * FITS_PER_PARAMETER <= rows.length;
  });
  if (terms.length < candidates.length) {
    const needed = countOf(parameters * FITS_PER_PARAMETER, "fit");
    warn(
      `The deviance tables leave out ${countOf(candidates.length - terms.length, "term")}, since the whole model needs ${needed}. Raise --replicates.`,
    );
  }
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
  const significant = tables.map(({ response, records }) => [
    response,
    records.filter((row) => row.significant).map((row) => row.term),
  ]);
  const table = reportTable(
    "deviance",
    "What drives the errors: deviance explained as each term enters",
    tables.flatMap(({ records }) => records),
    {
      response: "Response",
      model: "Model",
      term: "Term",
      df: "df",
      deviance: "Deviance explained",
      share: "Share of null deviance",
      p: "p",
      significant: "Significant",
    },
  );
  return { results: { significantTerms: { value: Object.fromEntries(significant) } }, products: [table] };
}
