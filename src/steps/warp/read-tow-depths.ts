import { InputError } from "../../base/errors.js";
import type { Roles } from "../../formats/table/schema.js";
import { unitSize } from "../../numerics/units.js";
import { option } from "../option.js";
import { groupRows } from "../read/group-rows.js";
import { readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { TOWS_AT_DEPTH } from "./kinds.js";

const ROLES = {
  catch: { type: "number" },
  depth: { type: "number", dimension: "length", unit: "m" },
  tow: { type: "label", optional: true },
  survey: { type: "label", optional: true },
} as const satisfies Roles;

export default defineStep({
  summary: "Reads the catch and depth of survey tows.",
  inputs: {},
  options: {
    file: option.files({ help: "A table with each tow's catch and depth." }),
    depthUnit: option.custom("unit", lengthUnit, {
      help: "Metres (m), feet (ft) or fathoms (fm), for a depth whose header names no unit. By default, metres.",
      optional: true,
    }),
    by: option.list(option.custom("column", String, { help: "" }), {
      help: 'The columns that tell one survey from another, or "none". By default, any named survey, cruise or year.',
      optional: true,
    }),
  },
  output: TOWS_AT_DEPTH,
  async run(_inputs, { file, depthUnit, by }, context) {
    const units = depthUnit ? { depth: depthUnit } : undefined;
    const table = await readInput(file, ROLES, context, {
      of: "tows",
      allColumns: true,
      units,
      oneOf: by ? [] : ["species"],
    });
    const { columns, text, placeOf } = table;
    for (const [role, cure] of [
      ["catch", "Correct it, or leave it blank."],
      ["depth", "Give depths as positive numbers, and leave unknown ones blank."],
    ] as const) {
      const row = columns[role].findIndex((value) => value < 0);
      if (row < 0) continue;
      const subject = columns.tow ? `Tow ${columns.tow.labels[columns.tow.codes[row]]}` : "This tow";
      throw new InputError(`${subject} has a negative ${role}.`, cure, placeOf(row));
    }
    const surveys = groupRows(table, by, [table.headers.survey, "cruise", "year"]);
    return {
      value: { catches: columns.catch, depthsMetres: columns.depth, surveys, text, placeOf },
      rows: [table.rows],
      rejected: table.rejected,
    };
  },
});

function lengthUnit(text: string): string {
  if (unitSize(text, "length") !== undefined) return text;
  throw new InputError(`"${text}" is not a unit of length.`, "Use m, ft or fm.");
}
