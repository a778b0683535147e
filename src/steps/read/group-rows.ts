import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { suggestName } from "../../base/text.js";
import { headerKey } from "../../formats/table/headers.js";
import type { Roles, Table } from "../../formats/table/schema.js";

export interface RowGroup {
  /** The group's value in each column, joined by " / ". Empty when there are no columns. */
  name: string;
  /** In file order. */
  rows: number[];
}

type TextTable = Pick<Table<Roles>, "rowCount" | "text" | "placeOf">;

/**
 * Splits a table, read with `allColumns`, by the columns that `--by` names, or else by those of the `usual` headers
 * that it has. Groups come in natural order. `--by none` gives one group.
 */
export function groupRows(
  table: TextTable,
  by: readonly string[] | undefined,
  usual: readonly (string | undefined)[],
): RowGroup[] {
  const columns = groupingColumns(table, by, usual);
  const groups = new Map<string, RowGroup>();
  for (let row = 0; row < table.rowCount; row++) {
    const key = columns.map(({ codes }) => codes[row]).join();
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { name: columns.map(({ codes, labels }) => labels[codes[row]]).join(" / "), rows: [row] });
  }
  return [...groups.values()].sort(({ rows: [a] }, { rows: [b] }) =>
    columns.reduce((order, { codes }) => order || codes[a] - codes[b], 0),
  );
}

function groupingColumns(
  { text, placeOf }: TextTable,
  by: readonly string[] | undefined,
  usual: readonly (string | undefined)[],
): LabelColumn[] {
  const isNamed = (column: { name: string }, name = ""): boolean => headerKey(column.name) === headerKey(name);
  if (!by) return text.filter((column) => usual.some((name) => name !== undefined && isNamed(column, name)));
  if (by.length === 1 && by[0].toLowerCase() === "none") return [];
  return by.map((name) => {
    const column = text.find((candidate) => isNamed(candidate, name));
    if (column) return column;
    const cure = suggestName(
      name,
      text.map((candidate) => candidate.name),
    );
    throw new InputError(`There is no column "${name}" to group by.`, cure, { file: placeOf(0).file });
  });
}
