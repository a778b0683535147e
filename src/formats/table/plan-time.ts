import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { median } from "../../numerics/statistics.js";
import { DAY } from "../../numerics/units.js";
import type { TimeField } from "../cells/field.js";
import { SPREADSHEET_EPOCH } from "../cells/time-field.js";
import { type ClockForm, parseDateTime } from "../values/time.js";
import { parseOffset } from "../values/time-zone.js";
import { headerKey, noteSize } from "./headers.js";
import { flagFor, type Match } from "./match-columns.js";
import { fieldBase, missingWords, mostly, type Planning, roleDecision, sampleOf, unitOf } from "./planning.js";
import type { Role } from "./schema.js";
import type { Source } from "./source.js";
import { timeColumns, withHalfOfDay } from "./time-columns.js";

const NUMBER = /^-?\d+([.,]\d+)?(e\+?\d+)?$/i;
/** An abbreviation such as LT or AST, words such as "norsk tid", or a name such as Europe/Oslo. */
const ZONE_NOTE = /^[a-z]{1,3}t$|\w (time|tid|zeit)$|^[a-z]{4,}\/[a-z_]{4,}$/i;
const ZONE_HEADER = /^(timezone|tz|(utc|gmt|tz|time|timezone)offset)$/;

/** Plans a time, from one column or several. Its date order is settled later, since that may take the whole file. */
export function planTime(
  planning: Planning,
  name: string,
  role: Role,
  match: Match | undefined,
): TimeField | undefined {
  const { source, decisions } = planning;
  const missing = missingWords(planning, name);
  const found = match && match.columns.length > 1 ? match.columns : timeColumns(planning, name, role, match);
  if (!found) return undefined;
  const columns = withHalfOfDay(planning, found);
  const base = fieldBase(source, role, columns);
  const dateColumns = columns.length > 2 && mostly(sampleOf(source, columns[0], missing), /^\d{2,4}$/) ? 3 : 1;
  const note = columns.map((column) => planning.matcher.noteOn(column, role)).findLast((text) => text);
  const count =
    columns.length > 1 ? undefined : whatIsCounted(planning, name, sampleOf(source, columns[0], missing), note);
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
  const clockForm =
    columns.length === dateColumns + 1 ? clockFormOf(planning, name, columns[dateColumns], note) : undefined;
  const zone = zoneOf(planning, base, note, count?.isUtc);
  decisions.push(roleDecision(name, base.title, count && (count.isUtc ? "counted from 1970" : "in spreadsheet days")));
  if (count && !count.isUtc && source.delimiter && !unitOf(planning, name, undefined)) {
    const flag = flagFor("column-unit", planning.options, `${kebabCase(name)}=s`);
    planning.warn(
      `${source.file}: "${base.title}" was read as a spreadsheet's count of days. If it is in seconds, add ${flag}.`,
    );
  }
  return { type: "time", ...base, dateColumns, clockForm, count, zone, missing };
}

/** What the numbers in a column of times of day are. It is the column that tells, not the cell: 530 may be 00:05:30. */
function clockFormOf(planning: Planning, name: string, column: number, note: string | undefined): ClockForm {
  const { source, options, matcher } = planning;
  const unit = unitOf(planning, name, note)?.toLowerCase() ?? "";
  if (unit === "hhmm" || unit === "hhmmss") return unit;
  if (/^(h|hours?)$/.test(unit)) return "hours";
  const cells = sampleOf(source, column, missingWords(planning, name)).filter((text) => NUMBER.test(text));
  const sizes = cells.map((text) => Number(text.replace(",", ".")));
  if (sizes.some((size) => size > 2400) || cells.some((text) => /^\d{5,6}/.test(text))) return "hhmmss";
  const isPadded = cells.some((text) => /^\d{3}/.test(text));
  if (isPadded || sizes.some((size) => size > 24) || sizes.every((size) => size === 0) || matcher.layout?.columns[name])
    return "hhmm";
  if (sizes.every((size) => size < 1)) return "days";
  if (/(hours?|hr)$/.test(headerKey(source.header[column]))) return "hours";
  // 6.30 and 14.45 are how much of Europe writes a time of day.
  if (cells.every((text) => /\.[0-5]\d$/.test(text))) return "hhmm";
  const flag = (form: string): string => flagFor("column-unit", options, `${kebabCase(name)}=${form}`);
  throw new InputError(
    `"${cells[0]}" in the column "${source.header[column]}" may be a number of hours, or hours and minutes.`,
    `Say which with ${flag("hours")} or ${flag("hhmm")}.`,
    { file: source.file },
  );
}

/** What a time that is one number counts. Its size tells, except for small numbers, which need a unit. */
function whatIsCounted(
  planning: Planning,
  name: string,
  cells: string[],
  note: string | undefined,
): TimeField["count"] {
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
  { title, columns }: Pick<TimeField, "title" | "columns">,
  note = "",
  isUtc = false,
): string | undefined {
  const saysUtc =
    isUtc || matcher.layout?.isUtc || /utc(?! ?[+-])|gmt(?! ?[+-])/i.test(title) || /^(z|utc|gmt)$/i.test(note);
  const stated = saysUtc ? "UTC" : /\d/.test(note) && parseOffset(note) !== undefined ? note : undefined;
  const zone = options.timeZone ?? stated ?? options.shared?.timeZone;
  const { layout } = matcher;
  if (
    layout?.isUtc &&
    !isUtc &&
    !options.timeZone &&
    !source.layout &&
    !/utc|gmt/i.test(title) &&
    zone === "UTC" &&
    parseOffset(options.shared?.timeZone ?? "UTC") !== 0
  ) {
    const flag = flagFor("time-zone", options, options.shared?.timeZone ?? "");
    warn(
      `${source.file}: times in ${layout.name} are UTC, so --time-zone was not applied to it. To overrule that, use ${flag}.`,
    );
  }
  if (zone === undefined && seemsLocal(source, title, note, columns[columns.length - 1])) {
    const flag = flagFor("time-zone", options, "America/New_York");
    warn(`${source.file}: "${title}" seems to be local time, but was read as UTC. Give its zone, as in ${flag}.`);
  }
  if (!decisions.some(({ what }) => what === "Time zone")) {
    decisions.push({ what: "Time zone", value: `${zone ?? "UTC"}, where a time gives no offset`, flag: "--time-zone" });
  }
  return zone === "UTC" ? undefined : zone;
}

/** Whether the header, or a column of zones, says that times with no offset of their own are not UTC. */
function seemsLocal(source: Source, title: string, note: string, clock: number): boolean {
  if (/lo[ck]aa?l/i.test(title) || ZONE_NOTE.test(note) || parseOffset(note) !== undefined) return true;
  const zones = source.header.findIndex((text) => ZONE_HEADER.test(headerKey(text)));
  return (
    sampleOf(source, zones).some((text) => Number(text) !== 0 && parseOffset(text) !== 0) &&
    !mostly(sampleOf(source, clock), /:\d\d(\.\d+)? ?(z|utc|gmt|[+-][\d:]+)$/i)
  );
}
