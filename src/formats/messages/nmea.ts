import { InputError } from "../../base/errors.js";
import { formatTime } from "../../base/text.js";
import { DAY, MINUTE } from "../../numerics/units.js";
import type { Fault, TextRow } from "../cells/cells.js";
import { readBytes, type StoredFile } from "../files/stored-file.js";
import type { Layout } from "../table/layouts.js";
import { fromTextRows, type Source } from "../table/source.js";
import { parseCoordinate } from "../values/coordinate.js";
import { midnightOf, parseClock } from "../values/time.js";

const HEADER = ["time", "lat", "lon", "speed", "course"];
const LAYOUT: Layout = {
  name: "NMEA 0183",
  signature: [],
  columns: {},
  units: { lat: "ddmm", speed: "kn" },
  isUtc: true,
};

/** No fix, or a position that was reckoned, typed in or simulated: as the mode of RMC and GLL, and the quality of GGA. */
const UNMEASURED = /^[NEMS0678]$/;

const MADE_UP = /^[EMS678]+$/;
const NOT_MEASURED: Fault = { reason: "the position was reckoned, typed in or simulated", incomplete: true };
/** Where each sentence says how its position was found. */
const MODE_FIELDS: Record<string, number> = { RMC: 12, GGA: 6, GLL: 7, GNS: 6 };

/** Where each sentence keeps its fields, counting its address as 0. A longitude follows its latitude. */
const SENTENCES: Record<string, { time: number; position?: number; isValid?(fields: string[]): boolean }> = {
  RMC: { time: 1, position: 3, isValid: (fields) => fields[2] === "A" && !UNMEASURED.test(fields[12]) },
  GGA: { time: 1, position: 2, isValid: (fields) => /^\d$/.test(fields[6]) && !UNMEASURED.test(fields[6]) },
  GLL: { time: 5, position: 1, isValid: (fields) => fields[6] !== "V" && !UNMEASURED.test(fields[7]) },
  // GNS has a mode for each system of satellites.
  GNS: { time: 1, position: 2, isValid: (fields) => /[ADFPR]/.test(fields[6] ?? "") },
  ZDA: { time: 1 },
};
/** Sentences from two talkers may arrive this far out of order. A longer step back is midnight. */
const MAX_LAG = 10 * MINUTE;

/** What the sentences of one instant say. */
interface Fix {
  line: number;
  clock: number;
  day?: number;
  position?: string[];
  motion?: string[];
  fault?: Fault;
  /** Of the latest DTM sentence. */
  datum?: Datum;
}

/** A local datum's code, and the degrees north and east by which its positions differ from those in WGS 84. */
interface Datum {
  code: string;
  offset: [north: number, east: number];
}

export async function nmeaSource(file: StoredFile, startDate: number | undefined): Promise<Source> {
  const text = (await readBytes(file)).toString("latin1");
  const rows = nmeaRows(text, startDate);
  if (!rows) {
    throw new InputError(
      "No RMC or ZDA sentence gives the date.",
      "Give the UTC date of the first fix, as in --start-date 2019-07-10.",
      { file: file.name },
    );
  }
  const lastLine = text.length / 70;
  const datums = text.includes("DTM,") ? [...sentences(text)].flatMap(({ datum }) => datum ?? []) : [];
  const unknown = datums.find(({ offset }) => offset.every((degrees) => degrees === 0));
  return {
    file: file.name,
    format: LAYOUT.name,
    layout: LAYOUT,
    decisions:
      datums.length > 0 ? [{ what: "Datum", value: `${datums[0].code}, with the offsets of its DTM sentences` }] : [],
    warnings: unknown && [
      `${file.name}: its DTM sentences name the datum ${unknown.code} and give no offset from WGS 84, so positions may be off by some hundreds of metres. Give the datum's EPSG code with --input-crs.`,
    ],
    ...fromTextRows(HEADER, rows, lastLine),
  };
}

/** One row for each instant that has a position, or undefined if nothing gives the date. */
export function nmeaRows(text: string, startDate?: number): (() => Iterable<TextRow>) | undefined {
  const firstDay = dayOfFirstFix(text) ?? startDate;
  if (firstDay === undefined) return undefined;
  return function* () {
    let last: number | undefined;
    for (const { line, clock, day, position, motion = [], fault, datum } of fixes(text)) {
      if (!Number.isNaN(clock))
        last = day !== undefined ? day + clock : last === undefined ? firstDay + clock : nextAt(clock, last);
      if (position && !fault && last !== undefined)
        yield { line, cells: [formatTime(last), ...inWgs84(position, datum), ...motion] };
      else if (fault) yield { line, cells: [], fault };
    }
  };
}

/** As degrees and minutes again. */
function inWgs84(position: string[], datum: Datum | undefined): string[] {
  return position.map((text, i) => {
    if (!datum?.offset[i]) return text;
    const local = parseCoordinate(text, { axis: i === 0 ? "latitude" : "longitude", packing: "ddmm" });
    if (typeof local === "string") return text;
    const degrees = local - datum.offset[i];
    const packed = 100 * Math.floor(Math.abs(degrees)) + Math.min(59.9999999, 60 * (Math.abs(degrees) % 1));
    return `${degrees < 0 ? "-" : ""}${packed.toFixed(7)}`;
  });
}

/** The first instant from about `last` on at which the clock reads so. */
function nextAt(clock: number, last: number): number {
  return clock + DAY * Math.ceil((last - MAX_LAG - clock) / DAY);
}

/** Counts back from the first date, through any midnights before it. */
function dayOfFirstFix(text: string): number | undefined {
  let elapsed: number | undefined;
  for (const { clock, day } of fixes(text)) {
    if (Number.isNaN(clock)) continue;
    elapsed = elapsed === undefined ? clock : nextAt(clock, elapsed);
    if (day !== undefined) return day - Math.round((elapsed - clock) / DAY) * DAY;
  }
  return undefined;
}

function* fixes(text: string): Iterable<Fix> {
  let open: Fix | undefined;
  // Sentences with no time wait for the instant that they interrupt, so that lines stay in order.
  const untimed: Fix[] = [];
  for (const fix of sentences(text)) {
    if (Number.isNaN(fix.clock)) {
      untimed.push(fix);
    } else if (open?.clock === fix.clock && (open.day === undefined || fix.day === undefined || open.day === fix.day)) {
      open.day ??= fix.day;
      open.position ??= fix.position;
      open.motion ??= fix.motion;
      open.datum ??= fix.datum;
      // An older RMC has no mode, and calls such a position valid.
      open.fault ??= fix.fault;
    } else {
      if (open) yield open;
      yield* untimed.splice(0);
      open = fix;
    }
  }
  if (open) yield open;
  yield* untimed;
}

function* sentences(text: string): Iterable<Fix> {
  // Where most sentences have a checksum, one without has been cut short.
  const head = text.slice(0, 20_000);
  const needsChecksum = 2 * head.split("*").length > head.split("$").length + 1;
  let line = 1;
  let datum: Datum | undefined;
  for (const [found, body, type, checksum] of text.matchAll(
    /\r\n?|\n|\$((?!P)[A-Z]{2}(RMC|GGA|GLL|GNS|ZDA|DTM),[^$*\r\n]*)(?:\*(\w{0,2}))?/g,
  )) {
    if (!found.startsWith("$")) line++;
    else if (checksum === undefined ? needsChecksum : Number.parseInt(checksum, 16) !== checksumOf(body)) {
      yield {
        line,
        clock: Number.NaN,
        fault: { reason: `the ${type} sentence's checksum is ${checksum ? "wrong" : "missing"}` },
      };
    } else if (type === "DTM") datum = datumOf(body.split(","));
    else yield { ...readSentence(type, body.split(","), line), datum };
  }
}

/** A position on the local datum is that on the reference datum plus the offset, which is in minutes. */
function datumOf([, code, , north, northSign, east, eastSign]: string[]): Datum | undefined {
  const degrees = (minutes: string, isNegative: boolean): number => (Number(minutes) || 0) / (isNegative ? -60 : 60);
  if (/^(W84|P90|)$/.test(code)) return undefined;
  return { code, offset: [degrees(north, northSign === "S"), degrees(east, eastSign === "W")] };
}

function readSentence(type: string, fields: string[], line: number): Fix {
  const { time, position: at, isValid } = SENTENCES[type];
  const clock = /^\d{6}/.test(fields[time] ?? "") ? (parseClock(fields[time])?.seconds ?? Number.NaN) : Number.NaN;
  const fix: Fix = { line, clock };
  if (at === undefined) {
    const day = midnightOf(fields[4] ?? "", fields[3] ?? "", fields[2] ?? "");
    return Number.isNaN(day) ? fix : { ...fix, day };
  }
  if (MADE_UP.test(fields[MODE_FIELDS[type]] ?? "")) return { ...fix, fault: NOT_MEASURED };
  // A receiver that has no fix may not know the date either.
  if (!isValid?.(fields))
    return { line, clock: Number.NaN, fault: { reason: "the receiver had no fix", incomplete: true } };
  const [lat, north, lon, east] = fields.slice(at, at + 4);
  const date = type === "RMC" ? fields[9] : undefined;
  const day = date ? midnightOf(date.slice(4), date.slice(2, 4), date.slice(0, 2)) : undefined;
  if (!fields[time]) return { ...fix, fault: { reason: `the ${type} sentence has no time`, incomplete: true } };
  if (Number.isNaN(clock + (day ?? 0)) || !/^[NS],[EW]$/.test(`${north},${east}`)) {
    return { line, clock: Number.NaN, fault: { reason: `the ${type} sentence is not well formed` } };
  }
  return { ...fix, day, position: [lat + north, lon + east], motion: type === "RMC" ? fields.slice(7, 9) : undefined };
}

function checksumOf(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum ^= body.charCodeAt(i);
  return sum;
}
