import { formatTime } from "../../base/text.js";
import { type Column, cellValue, type Rows } from "../../products/table.js";
import { writeTextFile } from "./text-file.js";

const STARTS_A_FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;
const IS_A_NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

/** RFC 4180 text in UTF-8. Numbers keep every digit, times are ISO 8601 in UTC, and a missing value is empty. */
export function writeCsv(path: string, rows: Rows): void {
  writeTextFile(path, csvLines(rows));
}

export function* csvLines({ columns, rowCount, plain }: Rows): Generator<string> {
  const field = plain ? plainField : csvField;
  yield `${columns.map((column) => csvText(column.name)).join(",")}\n`;
  for (let row = 0; row < rowCount; row++) {
    let line = field(columns[0], row);
    for (let i = 1; i < columns.length; i++) line += `,${field(columns[i], row)}`;
    yield `${line}\n`;
  }
}

function csvField(column: Column, row: number): string {
  const value = cellValue(column, row);
  if (value === null) return "";
  if (typeof value === "string") return csvText(value);
  return column.type === "time" ? formatTime(Number(value)) : String(value);
}

function plainField(column: Column, row: number): string {
  const value = cellValue(column, row);
  if (typeof value !== "number")
    return value === null ? "" : /^(\w[^",\r\n]*)?$/.test(`${value}`) ? `${value}` : csvText(`${value}`);
  const rounded = Math.abs(value) < 1e6 ? Math.round(value * 1e9) / 1e9 : value;
  return rounded !== 0 && Math.abs(rounded) < 1e-6 ? rounded.toFixed(9) : String(rounded);
}

/** A leading apostrophe keeps a spreadsheet from running a name such as =1+1. */
function csvText(text: string): string {
  const safe = STARTS_A_FORMULA.test(text) && !IS_A_NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
