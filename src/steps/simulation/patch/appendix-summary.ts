import { countOf } from "../../../base/text.js";
import type { Column } from "../../../products/table.js";
import { rowsByCode } from "../../../simulation/patch/accuracy.js";
import type { AppendixDesign, AppendixKey, Scenario } from "../../../simulation/patch/appendix-study.js";
import { FEW_REPLICATES, findingsOf, type Scoring } from "../../../simulation/patch/findings.js";
import type { Replicates } from "../../../simulation/replicates.js";
import type { Summary } from "../study.js";
import { boxFigure, siteFigures } from "./figures.js";
import { overallSummary } from "./overall-summary.js";
import { accuracyRecord, accuracyTitles, numbers, replicatesTable, reportTable, sitesTable } from "./tables.js";

export interface AppendixSetup extends AppendixDesign, Scoring {}

function describe({ species, gridWidths, shift, positionError }: Scenario): string {
  return [`${species.name} ${gridWidths}×`, shift !== "none" && shift, positionError && "error"]
    .filter(Boolean)
    .join(", ");
}

export function summariseAppendix(
  setup: AppendixSetup,
  replicates: Replicates<AppendixKey>,
  warn: (message: string) => void,
): Summary {
  const { scenarios, sites } = setup;
  const { columns, count } = replicates;
  const findings = findingsOf(setup, replicates);
  const balanced = scenarios.length * sites.length;
  if (count < balanced) {
    warn(
      `It takes ${countOf(balanced, "replicate")} to try every scenario at every site, so some were not tried. Raise --replicates.`,
    );
  } else if (count >= FEW_REPLICATES && count < FEW_REPLICATES * scenarios.length) {
    const enough = Math.ceil(FEW_REPLICATES / sites.length) * balanced;
    warn(
      `With only ${countOf(Math.floor(count / scenarios.length), "replicate")} for each scenario, their differences are largely chance. Use --replicates ${enough} or more.`,
    );
  }
  const groups = rowsByCode(columns.scenario, scenarios.length).map((rows, index) => ({
    name: describe(scenarios[index]),
    rows,
  }));
  const records = scenarios.map(({ species, ...scenario }, index) => ({
    species: species.name,
    ...scenario,
    ...accuracyRecord(findings, groups[index].rows),
  }));
  const scenarioAt = (row: number): Scenario => scenarios[columns.scenario[row]];
  const conditions: Column[] = [
    { name: "species", type: "text", values: (row) => scenarioAt(row).species.name },
    numbers("gridWidths", (row) => scenarioAt(row).gridWidths),
    { name: "shift", type: "text", values: (row) => scenarioAt(row).shift },
    { name: "positionError", type: "boolean", values: (row) => scenarioAt(row).positionError },
    numbers("amplitude", columns.amplitude, "m"),
    numbers("wavelength", columns.wavelength, "m"),
  ];
  const advice = "A scenario is a species, a grid in gear widths, a shift of the clams, and position error or none.";
  return {
    ...overallSummary(findings),
    products: [
      replicatesTable(findings, conditions),
      ...findings.errors.map((errors) => boxFigure(errors, groups, "scenario", advice)),
      ...siteFigures(findings),
      reportTable("scenarios", "Relative errors by scenario", records, {
        species: "Species",
        gridWidths: ["Grid", "gear widths"],
        shift: "Shift",
        positionError: "Position error",
        ...accuracyTitles(findings, "Median", "MedianAbsolute", "Iqr"),
      }),
      sitesTable(findings),
    ],
  };
}
