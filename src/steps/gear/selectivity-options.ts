import { InputError } from "../../base/errors.js";
import type { Roles } from "../../formats/table/schema.js";
import { logisticSelectivity, type Selectivity, tabulatedSelectivity } from "../../gear/selectivity.js";
import { option } from "../option.js";
import { type Input, readInput } from "../read/read-input.js";
import type { OptionValues, StepContext } from "../step.js";

export const LENGTH_ROLE = {
  type: "number",
  dimension: "length",
  unit: "mm",
  names: ["shell length", "shell height", "height", "size"],
} as const;
const CURVE_ROLES = { length: LENGTH_ROLE, selectivity: { type: "number" } } as const satisfies Roles;

/** The options by which a step is given a gear's selectivity. */
export const SELECTIVITY_OPTIONS = {
  selectivity: option.file({ help: "The gear's selectivity as a table: length (mm) and selectivity.", optional: true }),
  l50: option.quantity("length", {
    help: "The length that a logistic selectivity curve keeps half of.",
    optional: true,
  }),
  selectionRange: option.quantity("length", {
    help: "The span of lengths over which that curve rises from 25% to 75%.",
    optional: true,
  }),
};

type SelectivityValues = OptionValues<typeof SELECTIVITY_OPTIONS>;

export function checkSelectivity({ selectivity, l50, selectionRange }: SelectivityValues): void {
  if ((l50 === undefined) !== (selectionRange === undefined)) {
    throw new InputError("A logistic curve needs two numbers.", "Give both --l50 and --selection-range.");
  }
  if (selectivity !== undefined && l50 !== undefined) {
    throw new InputError("There are two selectivity curves.", "Give --selectivity or --l50, not both.");
  }
}

/** The curve over lengths in metres, if one is given, and the table that it was read from, if any. */
export async function readSelectivity(
  { selectivity: file, l50, selectionRange }: SelectivityValues,
  context: StepContext,
): Promise<{ curve?: Selectivity; tables: Input<typeof CURVE_ROLES>[] }> {
  if (file === undefined)
    return { curve: l50 && selectionRange ? logisticSelectivity(l50, selectionRange) : undefined, tables: [] };
  const table = await readInput(file, CURVE_ROLES, { ...context, name: "selectivity" }, { of: "selectivity rows" });
  try {
    return { curve: tabulatedSelectivity(table.columns.length, table.columns.selectivity), tables: [table] };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}
