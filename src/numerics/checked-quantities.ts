// Checks of times and quantities that a caller hands to an analysis, as base/checks.ts has for plain numbers.
import { checkedNumber, type NumberRule } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { type Dimension, parseQuantity, parseRange } from "./units.js";

/** A number in metres, seconds and kilograms, or text with its unit, such as "30ft". */
export type Quantity = number | string;

/** Seconds since 1970, a Date, or ISO 8601 text, which is in UTC unless it gives an offset. */
export type Time = number | Date | string;

export function checkedQuantity(
  name: string,
  value: Quantity,
  dimension: Dimension,
  rule: NumberRule = "positive",
): number {
  return checkedNumber(
    name,
    typeof value === "string" ? named(name, () => parseQuantity(value, dimension)) : value,
    rule,
  );
}

/** Two quantities of 0 or more, the lower first, or text such as "2..4kn". */
export function checkedRange(
  name: string,
  range: string | readonly [Quantity, Quantity],
  dimension: Dimension,
): [low: number, high: number] {
  const ends =
    typeof range === "string" ? named(name, () => parseRange(range, (end) => parseQuantity(end, dimension))) : range;
  const [low, high] = [0, 1].map((end) => checkedQuantity(`${name}[${end}]`, ends?.[end], dimension, "non-negative"));
  if (low < high) return [low, high];
  throw new InputError(`${name} holds no values.`, "Give a low end, then a higher one.");
}

function named<T>(name: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.problem}`, error.cure) : error;
  }
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;
/** In seconds this is the year 5138, so a larger number is in milliseconds. */
const LATEST_TIME = 1e11;

export function checkedTime(name: string, time: Time): number {
  return checkedSeconds(time, () => name);
}

/** Always a new array. */
export function checkedTimes(name: string, times: ArrayLike<Time>): Float64Array {
  if (typeof times !== "object" || typeof times?.length !== "number") {
    throw new InputError(`${name} is not an array.`, "Give an array of times.");
  }
  const seconds = new Float64Array(times.length);
  let row = 0;
  const nameOf = (): string => `${name}[${row}]`;
  for (; row < times.length; row++) seconds[row] = checkedSeconds(times[row], nameOf);
  return seconds;
}

function checkedSeconds(time: Time, nameOf: () => string): number {
  const seconds = typeof time === "string" ? secondsOfText(time) : time instanceof Date ? time.getTime() / 1000 : time;
  if (typeof seconds === "number" && Math.abs(seconds) < LATEST_TIME) return seconds;
  throw new InputError(
    `${nameOf()} is ${typeof time === "string" ? `"${time}"` : time}, which is no time.`,
    'Give seconds (not milliseconds) since 1970, a Date, or text such as "2024-06-01T12:00Z".',
  );
}

function secondsOfText(text: string): number {
  const [, date, clock = "00:00", zone = "Z"] = ISO_TIME.exec(text) ?? [];
  // Date.parse takes 30 February for a day in March.
  if (new Date(date).getUTCDate() !== Number(date?.slice(-2))) return Number.NaN;
  return Date.parse(`${date}T${clock}${zone}`) / 1000;
}
