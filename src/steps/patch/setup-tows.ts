import { InputError } from "../../base/errors.js";
import type { Roles } from "../../formats/table/schema.js";
import { surveyGearEfficiency } from "../../patch/stock.js";
import type { Result } from "../../products/result.js";
import { option } from "../option.js";
import { type Input, readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { namesBushels, namesWeight } from "./catch-headers.js";
import { EXPERIMENT_ROLES, eachExperiment, onlyExperiment, rowsFinder } from "./experiments.js";
import { PER_AREA, reported } from "./fit-results.js";
import { PATCH_FITS, SURVEY_GEAR, type SurveyGear } from "./kinds.js";
import { STOCK_WARNINGS } from "./warnings.js";

const ROLES = {
  experiment: EXPERIMENT_ROLES.experiment,
  catch: { type: "number" },
  areaSwept: { type: "number", dimension: "area", unit: "m2", optional: true, names: ["swept area", "area"] },
  distance: { type: "number", dimension: "length", unit: "m", optional: true },
  gearWidth: EXPERIMENT_ROLES.gearWidth,
} as const satisfies Roles;

export default defineStep({
  summary: "Estimates a survey gear's efficiency from its setup tows at the depletion sites.",
  inputs: { fits: PATCH_FITS },
  options: {
    file: option.files({
      help: "The survey gear's tows at the sites before depletion: catch (numbers, of the sizes fitted), and area-swept (m²) or distance (m).",
    }),
    gearWidth: option.quantity("length", {
      help: "The survey gear's width, for setup tows given by distance.",
      optional: true,
    }),
  },
  output: SURVEY_GEAR,
  async run({ fits }, { file, gearWidth }, context) {
    const table = await readInput(file, ROLES, context, { of: "setup tows", oneOf: ["species"], needsZeros: true });
    if (namesBushels(table.headers.catch)) {
      const problem = `The setup tows' "${table.headers.catch}" is in bushels, but the density is of animals.`;
      throw new InputError(problem, "Give their catch in numbers.", { file: table.placeOf(0).file });
    }
    if (namesWeight(table.headers.catch)) {
      context.warn(
        `The setup tows' "${table.headers.catch}" seems to be a weight. The survey gear's efficiency is wrong unless the depletion catches are in that unit too.`,
      );
    }
    const areas = Array.from({ length: table.rowCount }, (_, row) => areaSwept(table, row, gearWidth));
    const rowsOf = rowsFinder(table, fits, context);
    const value: SurveyGear = new Map();
    const { doubts } = eachExperiment(fits, context, ({ name, estimates, caught, catches }, { warn, doubt }) => {
      const rows = rowsOf(name);
      if (rows.length === 0) warn("There is no setup tow, and so no efficiency for the survey gear.");
      if (rows.length === 0 || !estimates) return;
      if (catches !== caught) {
        warn("--lengths does not apply to the setup tows. Their catch must already be of the sizes that are fitted.");
      }
      const setupCatches = rows.map((row) => table.columns.catch[row]);
      const own = surveyGearEfficiency(
        setupCatches,
        rows.map((row) => areas[row]),
        estimates.density,
      );
      doubt(worded(own.doubts, STOCK_WARNINGS));
      value.set(name, own);
    });
    const only = onlyExperiment(fits);
    return {
      value,
      doubts,
      results: only && surveyResults(value, only.name),
      rows: [table.rows],
      rejected: table.rejected,
    };
  },
});

/** One experiment's keys of results.json. */
export function surveyResults(survey: SurveyGear, name: string): Record<string, Result> {
  const own = survey.get(name);
  return {
    surveyEfficiency: { ...reported(own?.efficiency), label: "Efficiency of the survey gear", headline: true },
    surveyDensity: { ...reported(own?.density), unit: PER_AREA, label: "Catch of the setup tows" },
  };
}

function areaSwept({ columns, placeOf }: Input<typeof ROLES>, row: number, gearWidth = Number.NaN): number {
  if (columns.catch[row] < 0)
    throw new InputError("A setup tow has a negative catch.", "Give what was caught, or 0.", placeOf(row));
  const area =
    columns.areaSwept?.[row] || (columns.distance?.[row] ?? Number.NaN) * (columns.gearWidth?.[row] || gearWidth);
  if (area > 0) return area;
  const cure = "Give it an area-swept, or a distance with --setup-gear-width or a gear-width column.";
  throw new InputError("A setup tow has no area swept.", cure, placeOf(row));
}
