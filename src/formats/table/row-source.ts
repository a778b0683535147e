import type { TextRow } from "../cells/cells.js";
import type { DataFile } from "../files/find-files.js";
import { fromTextRows, type Source } from "./source.js";

/** An array of objects as a table. Their keys are its header, and the first object is line 1. */
export function rowSource({ name, rows = [] }: DataFile): Source {
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  const header = [...keys];
  const textRows = function* (): Iterable<TextRow> {
    for (const [index, row] of rows.entries()) {
      yield { line: index + 1, cells: header.map((key) => cellText(Reflect.get(row, key))) };
    }
  };
  return { file: name, format: "rows in memory", decisions: [], ...fromTextRows(header, textRows, rows.length) };
}

/** A value as a file would hold it. `null`, `undefined` and NaN are missing, and a date is its instant in UTC. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : value.toISOString();
  // As text, [3] would pass for the number 3.
  return Array.isArray(value) ? `[${value}]` : String(value).trim();
}
