import { countOf } from "../../base/text.js";
import { readTable } from "../../formats/table/read-table.js";
import type { ReadOptions, Roles, Table } from "../../formats/table/schema.js";
import type { RowCount } from "../../products/result.js";
import type { StepContext } from "../step.js";
import { readOptionsOf } from "./read-options.js";

export interface Input<R extends Roles> extends Table<R> {
  rows: RowCount;
}

export interface InputRequest extends Pick<ReadOptions, "oneOf" | "needsZeros" | "skippedChecks"> {
  /** What a row is, in the plural. By default, the step's name. */
  of?: string;
  /** Also return every column as text. */
  allColumns?: boolean;
  /** Headers by role, from the step's own options. */
  columns?: Record<string, string>;
  /** Units by role, from the step's own options. They give way to what a file says. */
  units?: Record<string, string>;
}

/** Reads a step's table as the run's settings say, and passes its warnings on. */
export async function readInput<const R extends Roles>(
  files: string | readonly string[] | ((options: ReadOptions) => Promise<Table<R>>),
  roles: R,
  context: StepContext,
  { of = context.name, columns, units, ...more }: InputRequest = {},
): Promise<Input<R>> {
  const { options, markApplied } = readOptionsOf(context, roles);
  const read = typeof files === "function" ? files : (given: ReadOptions) => readTable(files, roles, given);
  const table = await read({
    ...options,
    ...more,
    columns: { ...columns, ...options.columns },
    shared: { ...options.shared, units: { ...units, ...options.shared?.units } },
  });
  markApplied(table.applied);
  for (const warning of table.warnings) context.warn(warning);
  const { rowCount, rejected, incomplete, filteredOut, otherRecords } = table;
  if (rejected.length > 0) {
    const [{ file, line, reason }] = rejected;
    context.warn(
      `Set aside ${countOf(rejected.length, "row")} of the ${of}, such as line ${line} of ${file}: ${reason}. rejected.csv lists them.`,
    );
  }
  const losses = {
    "records of other types": otherRecords,
    "left out by --where": filteredOut,
    unreadable: rejected.length - incomplete,
    incomplete,
  };
  const dropped = Object.fromEntries(Object.entries(losses).filter(([, count]) => count > 0));
  return {
    ...table,
    rows: { of, in: rowCount + rejected.length + filteredOut + otherRecords, out: rowCount, dropped },
  };
}
