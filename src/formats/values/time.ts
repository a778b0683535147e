import { InputError } from "../../base/errors.js";
import { DAY, HOUR, MINUTE } from "../../numerics/units.js";
import { parseOffset } from "./time-zone.js";

/** The order of a date that is all numbers and does not start with a four-digit year. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** A time of day as it is written: seconds from midnight, and the seconds by which it is ahead of UTC, if it says. */
export interface Clock {
  seconds: number;
  offset?: number;
}

export interface DateTime {
  /** Midnight, as seconds since 1970 on the same clock. */
  day: number;
  clock?: Clock;
}

/** In English, and where they differ in the Nordic languages, German, Dutch, French, Spanish and Portuguese. */
const MONTHS = [
  "jan|ene",
  "f[eé][bv]",
  "m[aä]r|mrt|mrz|maa",
  "a[pvb]r",
  "ma[yij]|mei",
  "jun|juin",
  "jul|juil",
  "aug|ao[uû]|ago",
  "se[pt]",
  "o[cku]t",
  "nov",
  "d[eéi][csz]",
].map((starts) => new RegExp(`^(${starts})`));

const NAME = "[a-zäéûçø]{3,10}";
const YEAR = String.raw`(?<year>\d{4}|\d\d)(?!\d)`;
const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DATES = [
  String.raw`(?<year>\d{4})[-/. ](?<month>\d\d?|${NAME})[-/. ](?<day>\d\d?)(?!\d)`,
  String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?<month>${NAME})[-/., ]{0,2}${YEAR}`,
  String.raw`(?<month>${NAME})[-/. ]{0,2}(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ]{1,2}${YEAR}`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
].map((pattern) => new RegExp(`^${pattern}`));
const CLOCK =
  /^(?:(\d\d?)[:.h](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?|(\d\d)(?:(\d\d)(\d\d(?:\.\d+)?)?)?) ?(?:([ap])\.?m\.?)? ?(.*)$/;
export const HALF_OF_DAY = /^[ap]\.?m\.?$/i;
/** Two-digit years from this one on are in the 1900s. */
const CENTURY_PIVOT = 50;

/** A date or a time typed as an option, as seconds since 1970. Without an offset it is UTC. */
export function parseTime(text: string): number {
  const read = parseDateTime(text, undefined);
  if (read) return read.day + (read.clock?.seconds ?? 0) - (read.clock?.offset ?? 0);
  throw new InputError(`"${text}" is not a date or a time.`, "Write it as in 2019-07-10 or 2019-07-10T03:00Z.");
}

/** A date, with or without a time of day. Without an order, a date such as 10/07/2019 is not read. */
export function parseDateTime(text: string, order: DateOrder | undefined): DateTime | undefined {
  const plain = tidy(text)
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/^([a-z]{3} \d\d?) (\d\d?:.*) (\d{4})$/, "$1 $3 $2");
  const date = splitDate(plain, order);
  if (!date) return undefined;
  const day = midnightOf(date.year, date.month, date.day);
  if (Number.isNaN(day)) return undefined;
  const rest = plain.slice(date.length).replace(/^[t_,:]? ?/, "");
  if (rest === "") return { day };
  const clock = parseClock(rest);
  return clock && { day, clock };
}

function splitDate(
  text: string,
  order: DateOrder | undefined,
): { year: string; month: string; day: string; length: number } | undefined {
  const numeric = NUMERIC_DATE.exec(text);
  if (numeric) {
    if (!order || (order === "ymd" && numeric[4].length > 2)) return undefined;
    const part = (letter: string): string => numeric[[1, 3, 4][order.indexOf(letter)]];
    return { year: part("y"), month: part("m"), day: part("d"), length: numeric[0].length };
  }
  for (const pattern of DATES) {
    const match = pattern.exec(text);
    if (!match?.groups) continue;
    const { year, month, day } = match.groups;
    return { year, month, day, length: match[0].length };
  }
  return undefined;
}

/** The start of a day as seconds since 1970, or NaN if there is no such day. The month may be a name. */
export function midnightOf(yearText: string, monthText: string, dayText: string): number {
  const short = yearText.length <= 2;
  const year = Number(yearText) + (short ? (Number(yearText) < CENTURY_PIVOT ? 2000 : 1900) : 0);
  const name = monthText.toLowerCase();
  const month = /^\d/.test(name) ? Number(name) - 1 : MONTHS.findIndex((starts) => starts.test(name));
  const date = new Date(Date.UTC(year, month, Number(dayText)));
  const exists = date.getUTCMonth() === month && date.getUTCDate() === Number(dayText) && year >= 1600 && year < 2500;
  return exists ? date.getTime() / 1000 : Number.NaN;
}

/** A time of day such as 3:05, 03:05:20.5, 030520 or 3:05 PM, perhaps with its offset. */
export function parseClock(text: string): Clock | undefined {
  const match = CLOCK.exec(tidy(text));
  if (!match) return undefined;
  const [written, minutes, seconds] = [1, 2, 3].map((i) => Number((match[i] ?? match[i + 3] ?? "0").replace(",", ".")));
  const [half, zone] = [match[7], match[8]];
  if (minutes > 59 || seconds >= 61 || (half && written > 12)) return undefined;
  const hours = half ? (written % 12) + (half === "p" ? 12 : 0) : written;
  const total = hours * HOUR + minutes * MINUTE + seconds;
  const offset = zone === "" ? undefined : parseOffset(zone);
  return total > DAY || (zone !== "" && offset === undefined) ? undefined : { seconds: total, offset };
}

/** What a time of day is where it is one number: 630, 63000, 6.5 or a spreadsheet's 0.2708 for half past six. */
export type ClockForm = "hhmm" | "hhmmss" | "hours" | "days";

/** A time of day in a column of its own. */
export function parseClockCell(text: string, form: ClockForm = "hhmm"): Clock | undefined {
  const [, whole, fraction = ""] = /^(\d{1,6})([.,]\d+)?$/.exec(text) ?? [];
  if (whole === undefined) return parseClock(text.replace(/^(1899-12-3[01]|1900-01-01)[ T]/, ""));
  const point = fraction.replace(",", ".");
  if (form === "hours" || form === "days") {
    const seconds = Math.round(Number(whole + point) * (form === "days" ? DAY : HOUR));
    return seconds <= DAY ? { seconds } : undefined;
  }
  if (form === "hhmmss" || whole.length > 4) return parseClock(whole.padStart(6, "0") + point);
  return parseClock(point === "" || point === ".0" ? whole.padStart(4, "0") : whole + point);
}

/** The order that a date proves, "either" if it has two readings, and undefined if the order does not matter. */
export function orderShown(text: string): "dmy" | "mdy" | "either" | undefined {
  const match = NUMERIC_DATE.exec(text.replace(/^[a-z]+,? |(?<=[-/]) /gi, ""));
  if (!match) return undefined;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (first === second || Math.min(first, second) > 12 || Math.max(first, second) > 31) return undefined;
  return first > 12 ? "dmy" : second > 12 ? "mdy" : "either";
}

function tidy(text: string): string {
  const plain = text.slice(0, 100).replace(/\s+/g, " ").trim().toLowerCase();
  // Fortran and sprintf pad with spaces, or not at all: 16/ 5/2022, 0: 6: 0 and 0:6:0.
  return plain
    .replace(/(?<=^\d{1,4}[-/]|^\d{1,4}[-/][ \d]?\d[-/]|(?:^|[ t])\d\d?:|\d:[ \d]\d:) (?=\d(?!\d))/g, "0")
    .replace(
      /(?<=(?:^|[ t])\d\d?:)(\d):(\d\d?)(?!\d)/,
      (_, minutes, seconds) => `0${minutes}:${seconds.padStart(2, "0")}`,
    )
    .replace(/(?<=(?:^|[ t])\d\d?:\d\d:)\d$/, "0$&");
}
