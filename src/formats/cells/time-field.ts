import { DAY, HOUR, MINUTE } from "../../numerics/units.js";
import type { Problem } from "../values/number.js";
import { type Clock, type DateTime, HALF_OF_DAY, midnightOf, parseClockCell, parseDateTime } from "../values/time.js";
import { parseOffset, zoneConverter } from "../values/time-zone.js";
import { ByteMemo } from "./byte-memo.js";
import { type Cells, cellText, type StoredNumbers } from "./cells.js";
import type { TimeField, ValueParser } from "./field.js";
import { missingCodes, readDecimals } from "./number-fields.js";

const [ZERO, COLON, POINT, ZULU] = [0x30, 0x3a, 0x2e, 0x5a];
const NOT_A_TIME = "is not a date and time";
/** The years 1600 and 2500. */
const [EARLIEST, LATEST] = [-11_676_096_000, 16_725_225_600];

type ToUtc = (local: number) => number | Problem;

export function timeParser(field: TimeField): ValueParser {
  const toUtc = zoneConverter(field.zone);
  return field.count ? countParser(field, field.count, toUtc) : calendarParser(field, toUtc);
}

function countParser(
  field: TimeField,
  { unit, from, isUtc }: NonNullable<TimeField["count"]>,
  toUtc: ToUtc,
): ValueParser {
  const codes = missingCodes(field.missing);
  const convert = (count: number): number | Problem => {
    if (codes.includes(count)) return Number.NaN;
    // A spreadsheet's days are only good to some microseconds.
    const seconds =
      unit === DAY ? Math.round(from + count * DAY) : from + (unit < 1 ? count / Math.round(1 / unit) : count * unit);
    if (!(seconds >= EARLIEST && seconds < LATEST)) return NOT_A_TIME;
    return isUtc ? seconds : toUtc(seconds);
  };
  const written = calendarParser(field, toUtc);
  return {
    plain(cells, values) {
      readDecimals(cells, field.columns[0], ".", values);
      for (let row = 0; row < values.length; row++) values[row] = Number(convert(values[row]));
    },
    general(texts, cells, row) {
      const count = Number(texts[0].replace(",", "."));
      return Number.isNaN(count) ? written.general(texts, cells, row) : convert(count);
    },
  };
}

function calendarParser(field: TimeField, toUtc: ToUtc): ValueParser {
  const { columns, dateColumns, clockForm, order, notBefore } = field;
  const dateOf = (text: string): DateTime | undefined =>
    /^\d{5}$/.test(text) ? { day: Number(text) * DAY + SPREADSHEET_EPOCH } : parseDateTime(text, order);
  const clockOf = (texts: string[]): Clock | undefined => {
    if (texts.length === 1) return parseClockCell(texts[0], clockForm);
    const [hours, minutes = 0, seconds = 0] = texts.map((text) => Number(text.replace(",", ".")));
    const total = Math.round(hours * HOUR + minutes * MINUTE) + seconds;
    return total >= 0 && total <= DAY && minutes < 60 && seconds < 61 ? { seconds: total } : undefined;
  };
  const isSimple = dateColumns === 1 && columns.length <= 2 && notBefore === undefined;
  const plainText = plainTimes(field, toUtc);
  return {
    plain(cells, values) {
      const stored = cells.stored?.[columns[0]];
      if (stored?.clock && columns.length === 1) storedTimes(stored, toUtc, values);
      else if (isSimple && !stored) plainText(cells, values);
      else values.fill(Number.NaN);
    },
    general(parts, cells, row) {
      if (parts.includes("")) return Number.NaN;
      const hasHalf = parts.length > 1 && HALF_OF_DAY.test(parts[parts.length - 1]);
      const texts = hasHalf ? [...parts.slice(0, -2), parts.slice(-2).join(" ")] : parts;
      const [first, month, day] = texts;
      const hasClock = texts.length > dateColumns;
      const date: DateTime | undefined =
        dateColumns === 3
          ? { day: midnightOf(first, month, day) }
          : hasClock
            ? dateOf(first)
            : parseDateTime(first, order);
      const clock = hasClock ? clockOf(texts.slice(dateColumns)) : (date?.clock ?? { seconds: 0 });
      if (!date || !clock || Number.isNaN(date.day)) return NOT_A_TIME;
      const start = notBefore === undefined ? undefined : parseClockCell(cellText(cells, row, notBefore), clockForm);
      const local = date.day + clock.seconds + (start && clock.seconds < start.seconds ? DAY : 0);
      return clock.offset === undefined ? toUtc(local) : local - clock.offset;
    },
  };
}

function storedTimes({ values: seconds, clock }: StoredNumbers, toUtc: ToUtc, values: Float64Array): void {
  for (let row = 0; row < values.length; row++) {
    const time = seconds[row];
    values[row] = time >= EARLIEST && time < LATEST ? (clock === "utc" ? time : Number(toUtc(time))) : Number.NaN;
  }
}

/** 30 December 1899, from which spreadsheets count days. */
export const SPREADSHEET_EPOCH = -25_569 * DAY;

/**
 * Reads a date in any spelling followed by h:mm, h:mm:ss or h:mm:ss.f and perhaps an offset. Only the clock is parsed
 * for each row: dates and offsets repeat, so each distinct one is parsed once.
 */
function plainTimes({ columns, order, zone }: TimeField, toUtc: ToUtc): ValueParser["plain"] {
  const inOneCell = columns.length === 1;
  const days = new ByteMemo((text) => {
    const date = parseDateTime(text, order);
    return date && (!date.clock || (!inOneCell && date.clock.seconds === 0)) ? date.day : Number.NaN;
  });
  const offsets = new ByteMemo((text) => parseOffset(text) ?? Number.NaN);
  const [dateSpan, clockSpan] = [2 * columns[0], 2 * columns[columns.length - 1]];
  return ({ bytes, spans, rowStarts }: Cells, values) => {
    let colonShift = 0;
    for (let row = 0; row < values.length; row++) {
      const first = rowStarts[row];
      const start = spans[first + clockSpan];
      const end = spans[first + clockSpan + 1];
      values[row] = Number.NaN;
      let colon = start + colonShift;
      if (colon >= end || bytes[colon] !== COLON) {
        for (colon = start; colon < end && bytes[colon] !== COLON; ) colon++;
        colonShift = colon - start;
      }
      if (colon === start || colon + 3 > end) continue;
      const clockStart = colon - 2 >= start && digitAt(bytes, colon - 2) >= 0 ? colon - 2 : colon - 1;
      // What stands before the hour must be a break, not a digit of the date or the colon of an earlier number.
      const isAtBreak = clockStart > start && digitAt(bytes, clockStart - 1) < 0 && bytes[clockStart - 1] !== COLON;
      if (inOneCell ? !isAtBreak : clockStart !== start) continue;
      const hours = clockStart === colon - 2 ? pairAt(bytes, clockStart) : digitAt(bytes, clockStart);
      const minutes = pairAt(bytes, colon + 1);
      let seconds = 0;
      let at = colon + 3;
      if (at + 3 <= end && bytes[at] === COLON) {
        seconds = pairAt(bytes, at + 1);
        at += 3;
        if (at + 1 < end && bytes[at] === POINT && seconds >= 0) {
          let scale = 1;
          for (at++; at < end && digitAt(bytes, at) >= 0; at++, scale *= 10)
            seconds = seconds * 10 + digitAt(bytes, at);
          seconds /= scale;
        }
      }
      if (!(hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60)) continue;
      const day = days.get(bytes, spans[first + dateSpan], inOneCell ? clockStart : spans[first + dateSpan + 1]);
      const local = day + (hours * HOUR + minutes * MINUTE + seconds);
      if (at === end) values[row] = zone === undefined || Number.isNaN(local) ? local : Number(toUtc(local));
      else values[row] = at + 1 === end && bytes[at] === ZULU ? local : local - offsets.get(bytes, at, end);
    }
  };
}

/** Negative, even as the tens or units of a pair, if the byte is not a digit. */
function digitAt(bytes: Buffer, at: number): number {
  const digit = bytes[at] - ZERO;
  return digit >>> 0 <= 9 ? digit : -1000;
}

function pairAt(bytes: Buffer, at: number): number {
  return 10 * digitAt(bytes, at) + digitAt(bytes, at + 1);
}
