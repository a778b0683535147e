import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Catches } from "./kinds.js";

const SEVERAL_SERIES = "If the file holds several series, name the columns that tell them apart with --by.";

/** Rows by time, then period, then tow, as far as every row has those. With none of them, file order stands. */
export function inOrder(table: Catches, rows: number[], warn: (message: string) => void): number[] {
  const { columns, headers, placeOf } = table;
  const timeOf = (row: number): number => columns.time?.[row] ?? Number.NaN;
  const keys = [timeOf, numbered(columns.period), numbered(columns.tow)].filter((key) =>
    rows.every((row) => Number.isFinite(key(row))),
  );
  const compare = (a: number, b: number): number => keys.reduce((order, key) => order || key(a) - key(b), 0);
  const sorted = rows.toSorted(compare);
  const twins = keys.length > 0 ? sorted.filter((row, i) => i > 0 && compare(sorted[i - 1], row) === 0) : [];
  const early = rows.find((row, i) => i > 0 && compare(rows[i - 1], row) > 0);
  if (early !== undefined && twins.length > 0) {
    throw new InputError(
      "The periods go back to an earlier one here, and some occur twice.",
      SEVERAL_SERIES,
      placeOf(early),
    );
  }
  if (early !== undefined && keys[0] !== timeOf && /day|week/i.test(headers.period ?? "")) {
    throw new InputError(
      `The column ${headers.period} goes back here: either the rows are out of order or the calendar has turned.`,
      "Give full dates, or count from the start and sort the rows.",
      placeOf(early),
    );
  }
  if (twins.length > 0 && !columns.track) {
    warn(`Some rows share a period, and are taken as periods of their own, in the file's order. ${SEVERAL_SERIES}`);
  }
  // A table of what was caught often has no row for a pass that caught none of a species.
  const skipped = /pass/i.test(headers.period ?? "") ? firstSkipped(rows.map(numbered(columns.period))) : undefined;
  if (skipped !== undefined) {
    warn(
      `There is no row for pass ${skipped}. If it caught nothing, add it with a catch of 0: that changes the estimate.`,
    );
  }
  return sorted;
}

function numbered(column?: LabelColumn): (row: number) => number {
  return (row) => Number(column?.labels[column.codes[row]] || Number.NaN);
}

/** The least whole number from 1 that is missing although a greater one is there. */
function firstSkipped(numbers: number[]): number | undefined {
  const present = new Set(numbers);
  let next = 1;
  while (present.has(next)) next++;
  return numbers.some((number) => number > next) ? next : undefined;
}
