import { formatNumber, formatTime } from "../base/text.js";
import { spreadIndices } from "../cartography/sampling.js";
import { readingUnit } from "../products/reading-unit.js";
import { type Column, cellValue } from "../products/table.js";

const LONGEST_CELL = 300;
const UNIT_SAMPLE = 100;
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

/** The column in the unit that people read, as judged from a sample of its rows. */
export function inReadingUnit(column: Column, rowCount: number): Column {
  if (column.type !== "number" || column.unit === undefined) return column;
  const numberAt = (row: number): number => Number(cellValue(column, row) ?? Number.NaN);
  const { unit, size } = readingUnit(column.unit, spreadIndices(rowCount, UNIT_SAMPLE).map(numberAt));
  return size === 1 ? column : { ...column, unit, values: (row) => numberAt(row) / size };
}
