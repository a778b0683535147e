import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { pick } from "../../numerics/arrays.js";
import { option } from "../option.js";
import { groupRows, type RowGroup } from "../read/group-rows.js";
import { readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { CATCH_SERIES, type Catches, type NamedSeries, SERIES_ROLES } from "./kinds.js";
import { inOrder } from "./period-order.js";
import { splitVisits, warnOfAlikeNames, warnOfPooling } from "./pooled-series.js";
import { warnBySeries } from "./warn-by-series.js";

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
    const table = await readInput(file, SERIES_ROLES, context, { of: "periods", allColumns: true, needsZeros: true });
    for (const { reason, ...place } of table.rejected.slice(0, 1)) {
      throw new InputError(`This row cannot be read (${reason}).`, "Mend it: every later period depends on it.", place);
    }
    const named = groupRows(table, by, [table.headers.series, ...SERIES_HEADERS]);
    warnOfAlikeNames(named, context.warn);
    const groups = by ? named : splitVisits(table, named, context.warn);
    const series = warnBySeries(groups, context, (group, warn) => toSeries(table, group, warn));
    return { value: { series, hasEffort: table.columns.effort !== undefined }, rows: [table.rows] };
  },
});

function toSeries(table: Catches, group: RowGroup, warn: (message: string) => void): NamedSeries {
  const { columns } = table;
  for (const row of group.rows) checkRow(table, row);
  const rows = inOrder(table, group.rows, warn);
  warnOfPooling(table, rows, warn);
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
