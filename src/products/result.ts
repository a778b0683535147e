import type { Interval } from "../base/estimate.js";

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json | undefined };

/** One key of results.json. An estimate that does not exist is `null`, and its step warns why. */
export interface Result {
  value: Json;
  /** Such as "m²" or "min". For an object, or a list of objects, the unit of each key that has one. */
  unit?: string | Record<string, string>;
  /** The 95% interval, stored under the key followed by "Interval". An open end is `null`. */
  interval?: Interval | null;
  /** A number or text with a label is shown in the summary and the report. */
  label?: string;
  /** Shown first, as the answer of the run. */
  headline?: boolean;
  /** The values that this one summarises, such as the cells behind a median. Not stored; sweeps draw its box plot. */
  sample?: ArrayLike<number>;
  /** What one of those values is: "Efficiency of a cell". */
  sampleLabel?: string;
}

/** A doubt as results.json holds it: its code, its figures, and the warning that it gave. */
export type WordedDoubt = { code: string; message: string; [figure: string]: Json | undefined };

/** What a step did to the rows that it was given. `in` is `out` plus all that were dropped. */
export interface RowCount {
  /** What a row is, in the plural: "pings". */
  of: string;
  in: number;
  out: number;
  /** Rows by reason, in the order in which the rules ran. */
  dropped?: Record<string, number>;
}

/** A line of rejected.csv. */
export interface RejectedRow {
  file: string;
  line?: number;
  reason: string;
}
