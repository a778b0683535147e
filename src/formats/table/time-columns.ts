import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { HALF_OF_DAY, parseClockCell, parseDateTime } from "../values/time.js";
import { flagFor, type Match } from "./match-columns.js";
import { missingWords, mostly, type Planning, sampleOf } from "./planning.js";
import type { Role } from "./schema.js";
import { synonymRanks } from "./synonyms.js";

const CLOCK = /^\d\d?[:h]\d\d(\D|$)/;
const TWELVE_HOUR_CLOCK = /(^| )(0?[1-9]|1[0-2])(:\d\d){1,2}$/;
/** A role whose header may carry no unit. */
const PLAIN_HEADER: Role = { type: "label" };

/** Joins a time of day to its date, which may be one column or three. */
export function timeColumns(
  planning: Planning,
  name: string,
  role: Role,
  match: Match | undefined,
): number[] | undefined {
  const { source, matcher, options } = planning;
  const time = match?.columns[0];
  const cells = time === undefined ? [] : sampleOf(source, time, missingWords(planning, name));
  const isClock = mostly(cells, (text) => text.length < 24 && isClockCell(text) && !parseDateTime(text, "dmy"));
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

/** Adds the column of AM and PM that follows a 12-hour clock. */
export function withHalfOfDay({ source }: Planning, columns: number[]): number[] {
  const clock = columns[columns.length - 1];
  if (!mostly(sampleOf(source, clock + 1), HALF_OF_DAY)) return columns;
  return sampleOf(source, clock).every((text) => TWELVE_HOUR_CLOCK.test(text)) ? [...columns, clock + 1] : columns;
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

function isClockCell(text: string): boolean {
  return (["hhmm", "hhmmss", "hours"] as const).some((form) => parseClockCell(text, form));
}
