import { formatTime } from "../../base/text.js";
import { type Column, cellValue, type Rows } from "../../products/table.js";
import { writePlainCsv } from "./plain-csv.js";
import { writeTextFile } from "./text-file.js";

const STARTS_A_FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;
const IS_A_NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

/** RFC 4180 text in UTF-8. Numbers keep every digit, times are ISO 8601 in UTC, and a missing value is empty. */
export function writeCsv(path: string, rows: Rows): void {
  if (rows.plain) writePlainCsv(path, rows);
  else writeTextFile(path, csvLines(rows));
}

export function* csvLines({ columns, rowCount }: Rows): Generator<string> {
  yield `${columns.map((column) => csvText(column.name)).join(",")}\n`;
  for (let row = 0; row < rowCount; row++) {
    let line = csvField(columns[0], row);
    for (let i = 1; i < columns.length; i++) line += `,${csvField(columns[i], row)}`;
    yield `${line}\n`;
  }
}

function csvField(column: Column, row: number): string {
  const value = cellValue(column, row);
  if (value === null) return "";
  if (typeof value === "string") return csvText(value);
  return column.type === "time" ? formatTime(Number(value)) : String(value);
}

/** A leading apostrophe keeps a spreadsheet from running a name such as =1+1. */
function csvText(text: string): string {
  const safe = STARTS_A_FORMULA.test(text) && !IS_A_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
