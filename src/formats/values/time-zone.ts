import { InputError } from "../../base/errors.js";
import { DAY, HOUR, MINUTE } from "../../numerics/units.js";
import type { Problem } from "./number.js";

/** Hours ahead of UTC, for the abbreviations that mean one thing the world over. */
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, cet: 1, cest: 2, eet: 2, eest: 3 },
    ...{ edt: -4, est: -5, pdt: -7, pst: -8, akdt: -8, akst: -9, hst: -10 },
    ...{ awst: 8, jst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);

/** Seconds ahead of UTC, from text such as Z, +05:30, -0400, UTC+1 or EDT. */
export function parseOffset(text: string): number | undefined {
  const plain = text.toLowerCase().replace("−", "-");
  const named = ABBREVIATIONS.get(plain);
  if (named !== undefined) return named * HOUR;
  const [, sign, hours, minutes = "0"] =
    /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: [a-z]{3,4})?$/.exec(plain) ?? [];
  if (!(Number(hours) <= 14)) return undefined;
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

export function parseTimeZone(text: string): string {
  try {
    if (text.includes("/")) return offsetFormat(text).resolvedOptions().timeZone;
    if (/^(utc|gmt|z)?([+-]|$)/i.test(text) && parseOffset(text) !== undefined) return text;
  } catch {
    // Intl throws for a name that it does not know.
  }
  throw new InputError(
    `"${text}" is not a time zone.`,
    "Give a place, such as America/New_York, or a fixed offset, such as UTC or UTC-05:00. An abbreviation such as EST leaves summer time open.",
  );
}

/** Turns seconds on a zone's clocks into UTC. A time that a clock change skips or repeats is a problem. */
export function zoneConverter(zone = "UTC"): (local: number) => number | Problem {
  const fixed = parseOffset(zone);
  if (fixed !== undefined) return (local) => local - fixed;
  const format = offsetFormat(zone);
  const offsetAt = (utc: number): number => {
    const [, sign, ...parts] = /GMT(?:([+−-])(\d+):(\d+)(?::(\d+))?)?/.exec(format.format(utc * 1000)) ?? [];
    const [hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
    return (sign === "+" ? 1 : -1) * (hours * HOUR + minutes * MINUTE + seconds);
  };
  const offsetsByDay = new Map<number, number[]>();
  return (local) => {
    const day = Math.floor(local / DAY);
    let offsets = offsetsByDay.get(day);
    if (!offsets) {
      offsets = [...new Set([offsetAt((day - 1) * DAY), offsetAt((day + 2) * DAY)])];
      offsetsByDay.set(day, offsets);
    }
    if (offsets.length === 1) return local - offsets[0];
    const fitting = offsets.filter((offset) => offsetAt(local - offset) === offset);
    if (fitting.length === 1) return local - fitting[0];
    return `is ${fitting.length === 0 ? "skipped" : "repeated"} by a clock change in ${zone}`;
  };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
}
