import { InputError } from "../base/errors.js";
import { listOf } from "../base/text.js";

export const NAUTICAL_MILE = 1852;
export const FOOT = 0.3048;
export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;
export const YEAR = 365.25 * DAY;
export const KNOT = NAUTICAL_MILE / HOUR;
const POUND = 0.45359237;

interface UnitSystem {
  example: string;
  /** Each unit's size in the base unit, then its spellings with the usual one first. */
  units: [size: number, ...spellings: string[]][];
}

/** The base units are metres, square metres, seconds, metres per second, kilograms and degrees. */
const DIMENSIONS = {
  length: {
    example: "30ft, 3.05m or 1.9nmi",
    units: [
      [1, "m", "metre", "metres", "meter", "meters"],
      [0.001, "mm"],
      [0.01, "cm"],
      [1000, "km"],
      [FOOT / 12, "in", "inch", "inches"],
      [FOOT, "ft", "foot", "feet"],
      [6 * FOOT, "fm", "fath", "fathom", "fathoms"],
      [NAUTICAL_MILE, "nmi", "nm"],
    ],
  },
  area: {
    example: "842nmi2, 12km2 or 5000m2",
    units: [
      [1, "m2"],
      [1e4, "ha"],
      [1e6, "km2"],
      [FOOT ** 2, "ft2"],
      [NAUTICAL_MILE ** 2, "nmi2", "nm2"],
    ],
  },
  duration: {
    example: "3h or 45min",
    units: [
      [1, "s", "sec", "secs", "second", "seconds"],
      [MINUTE, "min", "mins", "minute", "minutes"],
      [HOUR, "h", "hr", "hrs", "hour", "hours"],
      [DAY, "d", "day", "days"],
      [YEAR, "yr", "year", "years"],
    ],
  },
  speed: {
    example: "5kn or 2.5m/s",
    units: [
      [1, "m/s"],
      [KNOT, "kn", "kt", "kts", "knot", "knots"],
      [1000 / HOUR, "km/h", "kmh", "kph"],
    ],
  },
  mass: {
    example: "7.5lb, 3.4kg or 2700t",
    units: [
      [1, "kg"],
      [0.001, "g"],
      [1000, "t", "mt", "tonne", "tonnes"],
      [POUND, "lb", "lbs", "pound", "pounds"],
    ],
  },
  angle: { example: "0.05deg", units: [[1, "deg", "°", "degree", "degrees"]] },
} satisfies Record<string, UnitSystem>;

export type Dimension = keyof typeof DIMENSIONS;

const NUMBER_THEN_REST = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/is;

/** The size of a unit in its dimension's base unit, or undefined if it is not a unit of that dimension. */
export function unitSize(unit: string, dimension: Dimension): number | undefined {
  const spelling = unit.trim().toLowerCase().replace(/²|\^2/, "2");
  const { units }: UnitSystem = DIMENSIONS[dimension];
  return units.find((entry) => entry.includes(spelling))?.[0];
}

/** A number with no unit, such as 0.75, 6e6 or 90%. */
export function parseNumber(text: string): number {
  const [, digits, rest] = NUMBER_THEN_REST.exec(text.trim()) ?? [];
  const value = rest === "" ? Number(digits) : rest === "%" ? Number(digits) / 100 : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`"${text}" is not a number.`, "Write it with a decimal point and no unit, as in 0.75 or 75%.");
}

/** A number with its unit, such as 30ft, in the base unit. */
export function parseQuantity(text: string, dimension: Dimension): number {
  const { example, units }: UnitSystem = DIMENSIONS[dimension];
  const [, digits, unit] = NUMBER_THEN_REST.exec(text.trim()) ?? [];
  if (unit === "") throw new InputError(`"${text}" has no unit.`, `Write it as in ${example}.`);
  const value = Number(digits) * (unitSize(unit ?? "", dimension) ?? Number.NaN);
  if (Number.isFinite(value)) return value;
  const names = units.map(([, usual]) => usual);
  throw new InputError(
    `"${text}" cannot be read as ${dimension === "area" || dimension === "angle" ? "an" : "a"} ${dimension}.`,
    `Write it as in ${example}. The units are ${listOf(names)}.`,
  );
}

/** A range such as 0..5.5kn, whose low end may borrow the high end's unit. One value is a range of no width. */
export function parseRange(text: string, parseEnd: (text: string) => number): [low: number, high: number] {
  const ends = text.split("..").map((end) => end.trim());
  if (
    ends.length > 2 ||
    text.includes(",") ||
    ends.some((end) => end === "" || (end.startsWith(".") && end !== ends[0]))
  ) {
    throw new InputError(`"${text}" is not a range.`, "Write its two ends as LOW..HIGH, as in 0..5.5kn or 0.1..0.9.");
  }
  const highText = ends[ends.length - 1];
  const unitOf = (end: string): string | undefined => NUMBER_THEN_REST.exec(end)?.[2];
  const high = parseEnd(highText);
  const low = parseEnd(unitOf(ends[0]) === "" ? ends[0] + (unitOf(highText) ?? "") : ends[0]);
  if (low > high) throw new InputError(`The range "${text}" is empty.`, "Put the low end first.");
  return [low, high];
}
