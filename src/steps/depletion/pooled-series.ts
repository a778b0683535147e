// Rows that were grouped as one series, but that may be several.
import { alikeLabels } from "../../base/labels.js";
import { formatTime, listOf } from "../../base/text.js";
import { POOLED_HEADERS } from "../../formats/meaning/telling-columns.js";
import { headerKey } from "../../formats/table/headers.js";
import { DAY } from "../../numerics/units.js";
import type { RowGroup } from "../read/group-rows.js";
import type { Catches } from "./kinds.js";

/** A longer pause, which is also far longer than the others, leaves time for a population to recover. */
const LEAST_PAUSE = 60 * DAY;
const dateOf = (seconds: number): string => formatTime(seconds).slice(0, 10);

/** A site whose passes are numbered afresh on a later date was visited again, and each visit is a series. */
export function splitVisits(
  { columns, headers }: Catches,
  groups: RowGroup[],
  warn: (message: string) => void,
): RowGroup[] {
  const { time, period, track } = columns;
  if (!time || !period || track || !/pass|run/i.test(headers.period ?? "")) return groups;
  const passOf = (row: number): number => Number(period.labels[period.codes[row]] || Number.NaN);
  const visits = groups.flatMap(({ name, rows }) => {
    if (!rows.every((row) => Number.isFinite(time[row] + passOf(row)))) return { name, rows };
    const sorted = rows.toSorted((a, b) => time[a] - time[b] || passOf(a) - passOf(b));
    const starts = [...sorted.keys()].filter(
      (i) => i === 0 || (passOf(sorted[i]) === passOf(sorted[0]) && passOf(sorted[i - 1]) > passOf(sorted[i])),
    );
    if (starts.length === 1) return { name, rows };
    const dates = starts.map((start) => dateOf(time[sorted[start]]));
    return starts.map((start, i) => ({
      name: [name, new Set(dates).size === dates.length ? dates[i] : formatTime(time[sorted[start]])]
        .filter(Boolean)
        .join(" / "),
      rows: sorted.slice(start, starts[i + 1]),
    }));
  });
  if (visits.length > groups.length)
    warn(
      "The passes are numbered afresh on a later date, so each visit was taken as a series of its own. To choose otherwise, name the columns of a series with --by.",
    );
  return visits;
}

export function warnOfAlikeNames(groups: RowGroup[], warn: (message: string) => void): void {
  const names = groups.map(({ name }) => name.replaceAll(" / ", "+"));
  for (const alike of alikeLabels(names).slice(0, 1)) {
    const quoted = alike.map((i) => `"${groups[i].name}"`);
    warn(
      `The series ${listOf(quoted)} differ only in letter case, punctuation or leading zeros. If they are one, spell them alike.`,
    );
  }
}

/** `rows` are in order. A column in which every row differs counts the periods, as years may. */
export function warnOfPooling(
  { text, columns: { time } }: Catches,
  rows: number[],
  warn: (message: string) => void,
): void {
  for (const { name, codes, labels } of text) {
    const isTelling = [...Object.values(POOLED_HEADERS), /^visit(no|id|number)?$/].some((pattern) =>
      pattern.test(headerKey(name)),
    );
    const held = isTelling ? [...new Set(rows.map((row) => labels[codes[row]]))].filter(Boolean) : [];
    // A season may run over the new year.
    const isOneSeason =
      POOLED_HEADERS.year.test(headerKey(name)) &&
      (time !== undefined || text.some((other) => /^(month|week)$/i.test(other.name)));
    if (held.length < 2 || held.length === rows.length || (isOneSeason && held.length === 2)) continue;
    warn(
      `"${name}" holds ${listOf(held, "and", 4)} within one series, and their catches were pooled. If they are several series, add ${name} to --by.`,
    );
    return;
  }
  const pauses = time ? rows.slice(1).map((row, i) => time[row] - time[rows[i]]) : [];
  const usual = pauses.toSorted((a, b) => a - b)[(pauses.length - 1) >> 1];
  const long = pauses.findIndex((pause) => pause > Math.max(LEAST_PAUSE, 10 * usual));
  if (!time || long < 0) return;
  warn(
    `The series has no catch between ${dateOf(time[rows[long]])} and ${dateOf(time[rows[long + 1]])}, and the population is taken as closed across that pause. If these are two visits, name a column that tells them apart with --by.`,
  );
}
