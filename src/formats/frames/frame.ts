import type { Geometry } from "geojson";
import { formatTime } from "../../base/text.js";
import type { StoredNumbers } from "../cells/cells.js";

/** A table that its file stores column by column, with types: a Parquet file, or one of R's data frames. */
export interface Frame {
  file: string;
  format: string;
  name?: string;
  rowCount: number;
  /** Without the column of shapes. */
  header: string[];
  units?: string[];
  /** Set if it has a column of shapes. */
  spatial?: { crs?: string; onlyPoints: boolean };
  /** The first `rowLimit` rows, in batches that hold the wanted columns and, if asked, the shapes. */
  batches(wanted: number[], withShapes: boolean, rowLimit: number): AsyncIterable<Batch>;
}

export interface Batch {
  rowCount: number;
  /** By their place in the header. */
  columns: FrameColumn[];
  shapeAt?(row: number): Shape;
}

/** Null if there is none, or else a clause that says why it cannot be read. */
export type Shape = Geometry | null | string;

/** Numbers and times stay numbers. Anything else is text, which is blank for no value. */
export type FrameColumn = StoredNumbers | { textAt(row: number): string };

export function textAt(column: FrameColumn, row: number): string {
  return "textAt" in column
    ? column.textAt(row)
    : Number.isNaN(column.values[row])
      ? ""
      : column.text(column.values[row]);
}

export function numberColumn(values: Float64Array): FrameColumn {
  return { values, text: String };
}

/** Seconds since 1970: instants, or else readings of a clock whose zone the file does not give. */
export function timeColumn(values: Float64Array, clock: "utc" | "local"): FrameColumn {
  const text = (seconds: number): string =>
    Math.abs(seconds) < 1e11
      ? formatTime(seconds).slice(0, clock === "utc" ? undefined : -1)
      : `${seconds} s from 1970`;
  return { values, clock, text };
}

/** A column whose values repeat, so that each is spelled once. NaN is no value. */
export function spelledColumn(values: Float64Array, spell: (value: number) => string): FrameColumn {
  const known = new Map([[Number.NaN, ""]]);
  return {
    textAt(row) {
      const text = known.get(values[row]) ?? spell(values[row]);
      known.set(values[row], text);
      return text;
    },
  };
}

export function dateColumn(daysFrom1970: Float64Array): FrameColumn {
  const spell = (days: number): string => new Date(Math.floor(days) * 864e5).toJSON()?.slice(0, 10) ?? `day ${days}`;
  return spelledColumn(daysFrom1970, spell);
}

/** Times of day, or durations, as h:mm:ss. */
export function clockColumn(seconds: Float64Array): FrameColumn {
  return spelledColumn(seconds, (value) =>
    value >= 0 && value < 1e11 ? Math.floor(value / 3600) + formatTime(value).slice(13, -1) : `${value} s`,
  );
}
