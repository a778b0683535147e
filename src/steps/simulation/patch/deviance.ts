import { countOf } from "../../../base/text.js";
import { type DevianceRule, errorDeviance } from "../../../simulation/patch/error-deviance.js";
import type { Findings } from "../../../simulation/patch/findings.js";
import type { HennenDesign, HennenKey } from "../../../simulation/patch/hennen-study.js";
import type { Summary } from "../study.js";
import { reportTable } from "./tables.js";

export function devianceSummary(
  findings: Findings,
  columns: Record<HennenKey, Float64Array>,
  setup: DevianceRule & HennenDesign,
  warn: (message: string) => void,
): Required<Pick<Summary, "results" | "products">> {
  const { tables, termsLeftOut, fitsNeeded } = errorDeviance(findings, columns, setup);
  if (termsLeftOut > 0) {
    warn(
      `The deviance tables leave out ${countOf(termsLeftOut, "term")}, since the whole model needs ${countOf(fitsNeeded, "fit")}. Raise --replicates.`,
    );
  }
  const significant = tables.map(({ response, records }) => [
    response,
    records.filter((row) => row.significant).map((row) => row.term),
  ]);
  const table = reportTable(
    "deviance",
    "What drives the errors: deviance explained as each term enters",
    tables.flatMap(({ records }) => records.map((record) => ({ ...record }))),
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
