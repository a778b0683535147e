import { headerKey } from "../../formats/table/headers.js";
import { readTable } from "../../formats/table/read-table.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import type { RowCount } from "../../products/result.js";
import type { StepContext } from "../step.js";

export interface Input<R extends Roles> extends Table<R> {
  rows: RowCount;
}

export interface InputRequest {
  /** What a row is, in the plural. By default, the step's name. */
  of?: string;
  /** Also return every column as text. */
  allColumns?: boolean;
}

/** Reads a step's table as the run's settings say, and passes its warnings on. */
export async function readInput<const R extends Roles>(
  files: string | readonly string[],
  roles: R,
  context: StepContext,
  { of = context.name, allColumns }: InputRequest = {},
): Promise<Input<R>> {
  const columns: Record<string, string> = {};
  for (const text of context.settings.column ?? []) {
    const [, input = context.name, key, header] = /^(?:([^.=]+)\.)?([^=]+)=(.*)$/.exec(text) ?? [];
    const role = Object.keys(roles).find((name) => headerKey(name) === headerKey(key ?? ""));
    if (role && input === context.name) columns[role] = header;
  }
  const table = await readTable(files, roles, { input: context.name, columns, allColumns });
  for (const warning of table.warnings) context.warn(warning);
  const unreadable = table.rejected.length;
  return { ...table, rows: { of, in: table.rowCount + unreadable, out: table.rowCount, dropped: { unreadable } } };
}
