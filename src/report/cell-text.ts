import { formatNumber, formatTime } from "../base/text.js";
import { type Column, cellValue } from "../products/table.js";

const LONGEST_CELL = 300;
const DEGREES = /(^|[^a-z])(lat|lon)|(Lat|Lon)$/;

/** A cell as the report prints it. */
export function cellText(column: Column, row: number): string {
  const value = cellValue(column, row);
  if (value === null) return "";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return cutShort(value, LONGEST_CELL);
  if (column.type === "time") return formatTime(value);
  // A short whole number may be a year or an id, which takes no comma.
  if (column.type === "integer" && Math.abs(value) < 10_000) return String(value);
  return formatNumber(value, DEGREES.test(column.name) ? 7 : 3);
}

export function cutShort(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}
