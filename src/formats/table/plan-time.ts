import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { median } from "../../numerics/statistics.js";
import { DAY } from "../../numerics/units.js";
import type { TimeField } from "../cells/field.js";
import { SPREADSHEET_EPOCH } from "../cells/time-field.js";
import { parseClockCell, parseDateTime } from "../values/time.js";
import { parseOffset } from "../values/time-zone.js";
import { headerKey, noteSize } from "./headers.js";
import { flagFor, type Match } from "./match-columns.js";
import { fieldBase, missingWords, mostly, type Planning, roleDecision, sampleOf, unitOf } from "./planning.js";
import type { Role } from "./schema.js";
import { synonymRanks } from "./synonyms.js";

const CLOCK = /^\d\d?[:h]\d\d(\D|$)/;
const NUMBER = /^-?\d+([.,]\d+)?(e\+?\d+)?$/i;
/** A role whose header may carry no unit. */
const PLAIN_HEADER: Role = { type: "label" };

/** Plans a time, from one column or several. Its date order is settled later, since that may take the whole file. */
export function planTime(
  planning: Planning,
  name: string,
  role: Role,
  match: Match | undefined,
): TimeField | undefined {
  const { source, decisions } = planning;
  const missing = missingWords(planning, name);
  const columns = match && match.columns.length > 1 ? match.columns : timeColumns(planning, name, role, match);
  if (!columns) return undefined;
  const base = fieldBase(source, role, columns);
  const dateColumns = columns.length > 2 && mostly(sampleOf(source, columns[0], missing), /^\d{2,4}$/) ? 3 : 1;
  const clocks = columns.slice(dateColumns);
  const hours = clocks.length === 0 ? [] : sampleOf(source, clocks[0], missing);
  const inHours =
    clocks.length > 1 ||
    (clocks.length === 1 &&
      /hours?$/.test(headerKey(source.header[clocks[0]])) &&
      hours.every((text) => Number(text) <= 24));
  const note = columns.map((column) => planning.matcher.noteOn(column, role)).findLast((text) => text);
  const count = columns.length > 1 ? undefined : countOf(planning, name, sampleOf(source, columns[0], missing), note);
  const written = sampleOf(source, columns[0], missing);
  const isTime = (text: string): unknown => parseDateTime(text, "dmy") ?? parseDateTime(text, "mdy");
  if (
    role.optional &&
    !match?.isNamed &&
    !count &&
    dateColumns === 1 &&
    written.length > 0 &&
    !written.some((text) => isTime(text) || /^\d{5}$/.test(text))
  ) {
    return void planning.warn(
      `${source.file}: "${base.title}" was not used, since "${written[0]}" is not a whole date.`,
    );
  }
  const zone = zoneOf(planning, base.title, note, count?.isUtc);
  decisions.push(roleDecision(name, base.title, count && (count.isUtc ? "counted from 1970" : "in spreadsheet days")));
  if (count && !count.isUtc && source.delimiter && !unitOf(planning, name, undefined)) {
    const flag = flagFor("column-unit", planning.options, `${kebabCase(name)}=s`);
    planning.warn(
      `${source.file}: "${base.title}" was read as a spreadsheet's count of days. If it is in seconds, add ${flag}.`,
    );
  }
  return { type: "time", ...base, dateColumns, inHours, count, zone, missing };
}

/** Joins a time of day to its date, which may be one column or three. */
function timeColumns(planning: Planning, name: string, role: Role, match: Match | undefined): number[] | undefined {
  const { source, matcher, options } = planning;
  const time = match?.columns[0];
  const cells = time === undefined ? [] : sampleOf(source, time, missingWords(planning, name));
  const isClock = mostly(cells, (text) => text.length < 24 && parseClockCell(text) && !parseDateTime(text, "dmy"));
  if (time !== undefined && !isClock) return withClockBeside(planning, role, time, match?.isNamed);
  const dateRoles = [...new Set([name.replace(/time$/i, (word) => (word === "time" ? "date" : "Date")), "date"])];
  // A time with no column of its own may be the row's date, but only the row's main time may.
  const mayShareDate = time !== undefined || name === ("time" in planning.roles ? "time" : "startTime");
  const date = dateRoles
    .slice(0, mayShareDate ? 2 : 1)
    .map((dateRole) => dateColumn(planning, dateRole, role))
    .find((found) => found !== undefined);
  const part = (...keys: string[]): number[] => [matcher.find(keys[0], PLAIN_HEADER, keys) ?? []].flat();
  const calendar =
    date === undefined && mayShareDate ? [...part("year", "yr"), ...part("month", "mon"), ...part("day")] : [];

  const dates = date !== undefined ? [date] : calendar.length === 3 ? calendar : [];
  if (dates.length === 0) {
    if (time === undefined || !mostly(cells, CLOCK)) return match?.columns;
    if (role.optional && !match?.isNamed) {
      return void planning.warn(
        `${source.file}: "${source.header[time]}" holds times of day with no date, so it was not used.`,
      );
    }
    const flag = flagFor("column", options, `${kebabCase(name)}=DATE+${source.header[time]}`);
    throw new InputError(
      `"${source.header[time]}" holds times of day with no date.`,
      `Join the two columns, as in ${flag}.`,
      { file: source.file },
    );
  }
  if (time !== undefined) return [...dates, time];
  const hour = part("hour", "hr");
  if (hour.length > 0) return [...dates, ...hour, ...part("minute", "min"), ...part("second", "sec")];
  return dates.length === 1 ? withClockBeside(planning, role, dates[0], false) : dates;
}

function dateColumn({ matcher, applied }: Planning, name: string, role: Role): number | undefined {
  const named = matcher.named(name);
  if (named) applied.add(`columns.${name}`);
  if (named) return named.columns[0];
  return synonymRanks(name).reduce<number | undefined>(
    (found, keys) => found ?? matcher.find(name, role, keys),
    undefined,
  );
}

/** A column of bare dates takes the nameless time of day beside it. One with a name might be the time of anything. */
function withClockBeside(planning: Planning, role: Role, column: number, isNamed = false): number[] {
  const { source, options } = planning;
  if (
    !mostly(sampleOf(source, column), (text) => text.length < 19 && !text.includes(":") && parseDateTime(text, "dmy"))
  )
    return [column];
  const clock = [column + 1, ...source.header.keys()].find((other) => mostly(sampleOf(source, other), CLOCK));
  if (clock === column + 1 && source.header[clock] === "") return [column, clock];
  if (clock === undefined || isNamed || role.optional) return [column];
  const [date, time] = [source.header[column], source.header[clock]];
  throw new InputError(
    `"${date}" holds dates with no time of day, and "${time}" may hold that.`,
    `Join them with ${flagFor("column", options, `time=${date}+${time}`)}, or name "${date}" alone.`,
    { file: source.file },
  );
}

/** What a time that is one number counts. Its size tells, except for small numbers, which need a unit. */
function countOf(planning: Planning, name: string, cells: string[], note: string | undefined): TimeField["count"] {
  const unit = unitOf(planning, name, note)?.toLowerCase() ?? "";
  if (!mostly(cells, NUMBER)) return undefined;
  const stated = unit === "ms" ? 1e-3 : noteSize(unit, "duration");
  if (
    stated === undefined &&
    mostly(cells, (text) => /^(19|20)\d{6}(\d\d){0,3}$/.test(text) && parseDateTime(text, undefined))
  )
    return undefined;
  const size = median(cells.map((text) => Math.abs(Number(text.replace(",", ".")))));
  const bySize =
    size > 1e17
      ? 1e-9
      : size > 1e14
        ? 1e-6
        : size > 1e11
          ? 1e-3
          : size > 1e6
            ? 1
            : size > 1e4 && size < 7e4
              ? DAY
              : undefined;
  const seconds = stated ?? bySize;
  if (seconds === undefined) return undefined;
  return { unit: seconds, from: seconds === DAY ? SPREADSHEET_EPOCH : 0, isUtc: seconds !== DAY };
}

/** The zone of times that give no offset, or undefined for UTC. */
function zoneOf(
  { source, options, matcher, decisions, warn }: Planning,
  title: string,
  note = "",
  isUtc = false,
): string | undefined {
  const saysUtc =
    isUtc || matcher.layout?.isUtc || /utc(?! ?[+-])|gmt(?! ?[+-])/i.test(title) || /^(z|utc|gmt)$/i.test(note);
  const stated = saysUtc ? "UTC" : /\d/.test(note) && parseOffset(note) !== undefined ? note : undefined;
  const zone = options.timeZone ?? stated ?? options.shared?.timeZone;
  if (zone === undefined && (/local/i.test(title) || /^lt$/i.test(note) || parseOffset(note) !== undefined)) {
    const flag = flagFor("time-zone", options, "America/New_York");
    warn(`${source.file}: "${title}" seems to be local time, but was read as UTC. Give its zone, as in ${flag}.`);
  }
  if (!decisions.some(({ what }) => what === "Time zone")) {
    decisions.push({ what: "Time zone", value: `${zone ?? "UTC"}, where a time gives no offset`, flag: "--time-zone" });
  }
  return zone === "UTC" ? undefined : zone;
}
