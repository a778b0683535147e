// Groups that no well-known header gives away: years in dates or in the names of files, and rows that share places.
import { basename } from "node:path";
import { formatTime, listOf } from "../../base/text.js";
import { DAY } from "../../numerics/units.js";
import { headerKey } from "../table/headers.js";
import { flagFor } from "../table/match-columns.js";
import type { SourcePlan } from "../table/plan-fields.js";
import { sampleOf } from "../table/planning.js";
import type { ReadOptions, TextColumn } from "../table/schema.js";
import { parseDateTime } from "../values/time.js";
import { freeColumns } from "./telling-columns.js";

const DATE = /^(tow|haul|sample|survey|start|event|utc|gmt)?(date(time)?|time(stamp)?|dato|fecha)(utc|gmt|yyyymmdd)?$/;
/** Samples of one thing at one place, which may well be averaged. */
const REPLICATE = /rep|tow|haul|sample|grab|core|dredge|side|quadrat|frame|image|photo|drop|pass|fold|^(id|no|n)$/;
const MAX_GROUPS = 30;
/** A survey's legs are closer together than this. */
const LEAST_BREAK = 150 * DAY;

/** The free columns that may show such groups: dates, and those with few values. */
export function groupingColumns(plan: SourcePlan): number[] {
  const { source, options, fields } = plan;
  if (!options.oneOf || !fields.has("lat")) return [];
  return freeColumns(plan).filter((column) => {
    const key = headerKey(source.header[column]);
    const cells = sampleOf(source, column);
    if (DATE.test(key)) return options.oneOf?.includes("year");
    return (
      key !== "" &&
      !REPLICATE.test(key) &&
      new Set(cells).size <= MAX_GROUPS &&
      !cells.some((text) => /^-?\d*\.\d/.test(text))
    );
  });
}

export function hiddenGroups(
  columns: TextColumn[],
  { lat, lon }: { lat: Float64Array; lon: Float64Array },
  files: string[],
  options: ReadOptions,
): string | undefined {
  for (const { name, labels } of columns.filter((column) => DATE.test(headerKey(column.name)))) {
    const readings = (["dmy", "mdy"] as const).map((order) =>
      [...new Set(labels.map((label) => label.replace(/[T ]\d\d?:.*/, "")))]
        .flatMap((date) => parseDateTime(date, order)?.day ?? [])
        .sort((a, b) => a - b),
    );
    const most = Math.max(...readings.map(({ length }) => length));
    // Where day and month could be either way round, both readings must show it.
    const breaks = readings.filter(({ length }) => length === most).map(firstBreak);
    if (!breaks.every(Boolean)) continue;
    return `"${name}" holds dates of more than one season or year, ${breaks[0]}, and their rows were pooled. Give one survey at a time.`;
  }
  const years = new Set(files.flatMap((file) => /(?<!\d)(19|20)\d\d(?!\d)/.exec(basename(file))?.[0] ?? []));
  if (years.size > 1 && options.oneOf?.includes("year"))
    return `The files are named for the years ${listOf([...years], "and", 4)}, and their rows were pooled. Give one survey at a time.`;

  const places = new Map<string, number>();
  const repeats: [row: number, first: number][] = [];
  for (let row = 0; columns.length > 0 && row < lat.length; row++) {
    const first = places.get(`${lat[row]} ${lon[row]}`);
    if (first === undefined) places.set(`${lat[row]} ${lon[row]}`, row);
    else repeats.push([row, first]);
  }
  const splitter = columns.find(
    ({ name, codes, labels }) =>
      repeats.length >= 0.1 * lat.length &&
      labels.length <= MAX_GROUPS &&
      !DATE.test(headerKey(name)) &&
      repeats.filter(([row, first]) => codes[row] !== codes[first]).length >= 0.9 * repeats.length,
  );
  if (!splitter) return undefined;
  const { name, labels } = splitter;
  return `"${name}" holds ${listOf(labels, "and", 4)}, which tell apart rows at the same places, and those were pooled. Unless they are repeated samples of one thing, keep one, as in ${flagFor("where", options, `${name}=${labels.at(-1)}`)}.`;
}

function firstBreak(days: number[]): string | undefined {
  const date = (day: number): string => formatTime(day).slice(0, 10);
  const after = days.findIndex((day, i) => day - days[i - 1] > LEAST_BREAK);
  if (after > 0) return `with none between ${date(days[after - 1])} and ${date(days[after])}`;
  return days[days.length - 1] - days[0] > 400 * DAY
    ? `from ${date(days[0])} to ${date(days[days.length - 1])}`
    : undefined;
}
