import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { formatNumber } from "../../base/text.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { pick } from "../../numerics/arrays.js";
import { option } from "../option.js";
import { groupRows, type RowGroup } from "../read/group-rows.js";
import { readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { CATCH_SERIES, type NamedSeries } from "./kinds.js";

const ROLES = {
  catch: { type: "number", blanks: true },
  effort: { type: "number", optional: true, names: ["nets", "traps", "pots", "hooks"] },
  series: { type: "label", optional: true },
  time: { type: "time", optional: true },
  period: { type: "label", optional: true, names: ["pass", "run", "day", "week"] },
  tow: { type: "label", optional: true },
  track: { type: "label", optional: true, names: ["track id", "track no", "track number"] },
  siteArea: { type: "number", optional: true, dimension: "area", unit: "m2" },
} as const satisfies Roles;

type Catches = Table<typeof ROLES>;

const SERIES_HEADERS = ["experiment", "group", "site", "species"];

export default defineStep({
  summary: "Reads one or more series of catches and effort, and puts each in order.",
  inputs: {},
  options: {
    file: option.files({
      help: "A table with a row for each period, pass or tow: its catch and, if it varies, its effort.",
    }),
    by: option.list(option.custom("column", String, { help: "" }), {
      help: 'The columns that tell one series from another, or "none". By default, any named series, experiment, group, site or species.',
      optional: true,
    }),
  },
  output: CATCH_SERIES,
  async run(_inputs, { file, by }, context) {
    const table = await readInput(file, ROLES, context, { of: "periods", allColumns: true });
    for (const { reason, ...place } of table.rejected.slice(0, 1)) {
      throw new InputError(`This row cannot be read (${reason}).`, "Mend it: every later period depends on it.", place);
    }
    const series = groupRows(table, by, [table.headers.series, ...SERIES_HEADERS]).map((group) =>
      toSeries(table, group),
    );
    return { value: { series, hasEffort: table.columns.effort !== undefined }, rows: [table.rows] };
  },
});

function toSeries(table: Catches, group: RowGroup): NamedSeries {
  const { columns } = table;
  for (const row of group.rows) checkRow(table, row);
  const rows = inOrder(table, group.rows);
  return {
    name: group.name,
    catches: pick(columns.catch, rows),
    effort: columns.effort ? pick(columns.effort, rows) : new Float64Array(rows.length).fill(1),
    tracks: columns.track && pick(columns.track.codes, rows),
    siteArea: siteAreaOf(table, rows),
    place: table.placeOf(rows[0]),
  };
}

function checkRow({ columns, placeOf }: Catches, row: number): void {
  const [caught, effort] = [columns.catch[row], columns.effort?.[row] ?? 1];
  const id = columns.tow ?? columns.period;
  const subject = id ? `${columns.tow ? "Tow" : "Period"} ${id.labels[id.codes[row]]}` : "This period";
  const refuse = (problem: string, cure: string): never => {
    throw new InputError(`${subject} ${problem}.`, cure, placeOf(row));
  };
  for (const [name, value] of Object.entries({ catch: caught, effort })) {
    if (!Number.isFinite(value))
      refuse(`has no ${name}`, "Fill it in, with 0 for none: every later period depends on it.");
    if (value < 0) refuse(`has a negative ${name}, ${formatNumber(value)}`, "Correct it.");
  }
  if (caught > 0 && effort === 0) refuse("has a catch but no effort", "Give the effort that took it.");
}

/** Rows by time, then period, then tow, as far as every row has those. With none of them, file order stands. */
function inOrder({ columns, headers, placeOf }: Catches, rows: number[]): number[] {
  const numbered =
    (column?: LabelColumn): ((row: number) => number) =>
    (row) =>
      Number(column?.labels[column.codes[row]] || Number.NaN);
  const timeOf = (row: number): number => columns.time?.[row] ?? Number.NaN;
  const keys = [timeOf, numbered(columns.period), numbered(columns.tow)].filter((key) =>
    rows.every((row) => Number.isFinite(key(row))),
  );
  const compare = (a: number, b: number): number => keys.reduce((order, key) => order || key(a) - key(b), 0);
  const early = rows.find((row, i) => i > 0 && compare(rows[i - 1], row) > 0);
  if (early === undefined) return rows;
  const sorted = rows.toSorted(compare);
  if (sorted.some((row, i) => i > 0 && compare(sorted[i - 1], row) === 0)) {
    throw new InputError(
      "The periods go back to an earlier one here, and some occur twice.",
      "If the file holds several series, name the columns that tell them apart with --by.",
      placeOf(early),
    );
  }
  if (keys[0] !== timeOf && /day|week/i.test(headers.period ?? "")) {
    throw new InputError(
      `The column ${headers.period} goes back here: either the rows are out of order or the calendar has turned.`,
      "Give full dates, or count from the start and sort the rows.",
      placeOf(early),
    );
  }
  return sorted;
}

function siteAreaOf({ columns: { siteArea }, placeOf }: Catches, rows: number[]): number | undefined {
  if (!siteArea) return undefined;
  const given = rows.filter((row) => !Number.isNaN(siteArea[row]));
  const odd = given.find((row) => !(siteArea[row] > 0) || siteArea[row] !== siteArea[given[0]]);
  if (odd === undefined) return given.length > 0 ? siteArea[given[0]] : undefined;
  throw new InputError(
    "The site area is not positive, or changes within a series.",
    "Give one area for each series.",
    placeOf(odd),
  );
}
