import { type Problem, plainSigns } from "./number.js";

export type Axis = "latitude" | "longitude";
/** How one unbroken number holds degrees: 41.135, 4108.1 or 410806. */
export type Packing = "deg" | "ddmm" | "ddmmss";

export interface CoordinateForm {
  axis: Axis;
  packing: Packing;
  /** Unsigned values are south or west. */
  negated?: boolean;
  /** How many of a packed number's last digits follow a decimal point that was left out. */
  impliedDecimals?: number;
}

const PART = String.raw`(\d+(?:[.,]\d*)?)`;
const BREAK = String.raw`[\s°o˚d:'′’m-]+`;
const PARTS = new RegExp(String.raw`^${PART}(?:${BREAK}${PART})?(?:${BREAK}${PART})?[\s°o˚'′’"”m]*$`);

/** Degrees from a decimal, from degrees and minutes (and seconds) or from a packed number, with a sign or a letter. */
export function parseCoordinate(text: string, form: CoordinateForm): number | Problem {
  const read = splitCoordinate(text);
  if (!read) return `is not a ${form.axis}`;
  const { parts, letter, minus } = read;
  if (letter && "NS".includes(letter) !== (form.axis === "latitude")) return `is not a ${form.axis}, by its letter`;
  if (minus && (letter === "N" || letter === "E")) return "has a minus sign that contradicts its letter";
  const [degrees, minutes = 0, seconds = 0] =
    parts.length > 1 ? parts : unpack(parts[0] / 10 ** (form.impliedDecimals ?? 0), form.packing);
  if (minutes >= 60 || seconds >= 60) return "has 60 or more minutes or seconds";
  const size = degrees + minutes / 60 + seconds / 3600;
  const negative = minus || (letter ? "SW".includes(letter) : form.negated);
  return checkCoordinate(negative ? -size : size, form.axis);
}

/** The one to three numbers of a coordinate, and its sign. */
export function splitCoordinate(text: string): { parts: number[]; letter?: string; minus: boolean } | undefined {
  let rest = plainSigns(text)
    .replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2")
    .replace(/north|south|east|west/i, (word) => word[0].toUpperCase())
    .replace(/deg(rees)?|\u030a/gi, "°")
    .replace(/(m *[\d.]+)s/, "$1");
  if (rest.length > 40) return undefined;
  const minus = rest.startsWith("-");
  rest = rest.replace(/^[+-] ?/, "");
  if (/^(\d\.\d+e[+-]?\d+|\d+e[+-]\d+|\.\d+)$/i.test(rest)) return { parts: [Number(rest)], minus };
  const letter = /[NSEW]/i.exec(rest)?.[0];
  const parts = PARTS.exec(rest.replace(/[NSEW]/i, " ").trim())
    ?.slice(1)
    .flatMap((part) => (part === undefined ? [] : Number(part.replace(",", "."))));
  if (!parts?.slice(0, -1).every(Number.isInteger)) return undefined;
  return { parts, letter: letter?.toUpperCase(), minus };
}

function unpack(packed: number, packing: Packing): number[] {
  if (packing === "deg") return [packed];
  const [high, low] = [Math.floor(packed / 100), packed % 100];
  return packing === "ddmm" ? [high, low] : [Math.floor(high / 100), high % 100, low];
}

/** A longitude over 180 is moved west by a turn, to the very number that the same digits would give there. */
export function checkCoordinate(degrees: number, axis: Axis): number | Problem {
  if (axis === "latitude") return Math.abs(degrees) <= 90 ? degrees : "is beyond 90°";
  if (!(Math.abs(degrees) <= 360)) return "is beyond 360°";
  return Math.abs(degrees) <= 180 ? degrees : Math.round((degrees - 360 * Math.sign(degrees)) * 1e12) / 1e12;
}
