// The types are those of the Parquet format's LogicalTypes.md.
import type { ParquetParsers, SchemaElement } from "hyparquet";
import { decodeBytes } from "../files/encoding.js";
import { clockColumn, dateColumn, type FrameColumn, numberColumn, timeColumn } from "./frame.js";

/** A column's values, as they were decoded. */
export type Pages = ArrayLike<unknown>[];

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const textOf = (bytes: Uint8Array | undefined): string =>
  bytes ? decodeBytes(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)) : "";

/** Times become seconds, with no Date made for each, and shapes stay bytes. */
export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => Number(count) / 1e3,
  timestampFromMicroseconds: (count) => Number(count) / 1e6,
  // A double cannot hold so many nanoseconds exactly.
  timestampFromNanoseconds: (count) => Number(count / 1000n) / 1e6,
  dateFromDays: (days) => days,
  jsonFromBytes: textOf,
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

/** The decoded values of a column, as what its type says that they are. */
export function columnOf(pages: Pages, element: SchemaElement): FrameColumn {
  const { type, logical_type: logical, converted_type: converted = "" } = element;
  if (logical?.type === "TIMESTAMP") return timeColumn(numbersOf(pages), logical.isAdjustedToUTC ? "utc" : "local");
  if (converted.startsWith("TIMESTAMP")) return timeColumn(numbersOf(pages), "utc");
  if (type === "INT96") return timeColumn(numbersOf(pages), "local");
  if (logical?.type === "DATE" || converted === "DATE") return dateColumn(numbersOf(pages));
  if (logical?.type === "TIME" || converted.startsWith("TIME_")) {
    const unit = logical?.type === "TIME" ? logical.unit : converted === "TIME_MILLIS" ? "MILLIS" : "MICROS";
    return clockColumn(numbersOf(pages).map((count) => count / PER_SECOND[unit]));
  }
  // The library scales only the decimals that also carry the older annotation.
  if (logical?.type === "DECIMAL" && converted !== "DECIMAL")
    return numberColumn(numbersOf([joined(pages).map(wholeNumberOf)]).map((digits) => digits / 10 ** logical.scale));
  if (type === "FLOAT") return numberColumn(numbersOf(pages).map(shortestDecimal));
  if (type === "DOUBLE" || type === "INT32" || converted === "DECIMAL" || logical?.type === "FLOAT16")
    return numberColumn(numbersOf(pages));
  // An id of over 15 digits must keep them all.
  const numbers = type === "INT64" ? numbersOf(pages) : undefined;
  if (numbers && !numbers.some((number) => Math.abs(number) > Number.MAX_SAFE_INTEGER)) return numberColumn(numbers);
  const values = joined(pages);
  return {
    textAt(row) {
      const value = values[row];
      return typeof value === "string" ? value : value instanceof Uint8Array ? textOf(value) : String(value ?? "");
    },
  };
}

export function lengthOf(pages: Pages): number {
  return pages.reduce((total, { length }) => total + length, 0);
}

export function joined(pages: Pages): unknown[] {
  return ([] as unknown[]).concat(...pages.map((page) => Array.from(page)));
}

function numbersOf(pages: Pages): Float64Array {
  const numbers = new Float64Array(lengthOf(pages));
  let at = 0;
  for (const page of pages) {
    if (page instanceof Float64Array || page instanceof Float32Array || page instanceof Int32Array)
      numbers.set(page, at);
    else for (let i = 0; i < page.length; i++) numbers[at + i] = Number(page[i] ?? Number.NaN);
    at += page.length;
  }
  return numbers;
}

/** Bytes are a big-endian number in two's complement. */
function wholeNumberOf(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  return BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString("hex")}`));
}

/** The 102.3 that was meant, for the 102.30000305 that single precision stores. Codes and limits depend on it. */
function shortestDecimal(single: number): number {
  for (let scale = 1; scale <= 1e12; scale *= 10) {
    const rounded = Math.round(single * scale) / scale;
    if (Math.fround(rounded) === single) return rounded;
  }
  return single;
}
