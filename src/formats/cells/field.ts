import type { Dimension } from "../../numerics/units.js";
import type { CoordinateForm } from "../values/coordinate.js";
import type { DecimalMark, Problem } from "../values/number.js";
import type { ClockForm, DateOrder } from "../values/time.js";
import type { Cells, Fault } from "./cells.js";

interface FieldBase {
  /** The header, for reasons. */
  title: string;
  columns: number[];
  /** What a row needs in order to be kept: a value, a value or a blank, or nothing at all. */
  need: "value" | "readable" | "nothing";
}

export interface LabelField extends FieldBase {
  type: "label";
  /** Keep the text as written: NA is not a blank, and 7.0 is not 7. */
  verbatim?: boolean;
  /** The label of every row, where there is no column. */
  constant?: string;
  /** Further words for no value. */
  missing?: string[];
}

export interface NumberField extends FieldBase {
  type: "number";
  mark?: DecimalMark;
  /** The size of the column's unit. */
  scale: number;
  /** For a duration written as 1:30, the seconds in one of its first number. */
  clockUnit?: number;
  /** Set if the columns are added up. The first may hold their total, which then stands wherever it has a value. */
  sum?: { headers: string[]; firstIsTotal: boolean };
  /** Of the units that a cell may name after its number, as in 30 ft. */
  dimension?: Dimension;
  /** Added to a negative number. */
  wrap?: number;
  /** A letter may follow the number, as in the UTM zone 32V. */
  mayHaveLetter?: boolean;
  missing: string[];
}

export interface CoordinateField extends FieldBase, CoordinateForm {
  type: "coordinate";
  mark?: DecimalMark;
  missing: string[];
}

export interface TimeField extends FieldBase {
  type: "time";
  /** How many of the columns hold the date: 1, or 3 for year, month and day. The rest hold the time of day. */
  dateColumns: 1 | 3;
  /** Of the first column of the time of day. Any later ones are minutes and seconds. */
  clockForm?: ClockForm;
  order?: DateOrder;
  zone?: string;
  /** For a time that is one number: the seconds in its unit, and the time that it counts from. */
  count?: { unit: number; from: number; isUtc: boolean };
  /** The column of a start's time of day, on the same date. An earlier time than that is on the next day. */
  notBefore?: number;
  missing: string[];
}

/** Gives 1 for a cell that is one of some values, whatever its letter case, and else 0. */
export interface MatchField extends FieldBase {
  type: "match";
  values: string[];
}

/** Gives each date's place in DATE_EVIDENCE. */
export interface DateOrderField extends FieldBase {
  type: "date order";
}

export const DATE_EVIDENCE = [undefined, "either", "dmy", "mdy"] as const;

/** How some columns become one typed column. It is plain data, settled before parsing, which workers are sent. */
export type Field = LabelField | NumberField | CoordinateField | TimeField | MatchField | DateOrderField;

/** One field's values for a batch of rows. */
export interface FieldValues {
  values: Float64Array | Uint32Array;
  /** For labels: those that the parser has met since its last batch. Its codes run on from batch to batch. */
  newLabels?: string[];
  /** The cells that gave no value though the field needed one, or that could not be read. */
  faults: Map<number, Fault>;
}

/** A parsed batch of rows, bad ones included. */
export interface Block {
  rowCount: number;
  fields: FieldValues[];
  /** Which parser's label codes these are. */
  parser: number;
  /** A row's line is `firstLine` plus its entry in `lines`. */
  firstLine: number;
  lines: Uint32Array;
  /** Faults of whole rows. */
  faults: Map<number, Fault>;
  /** The share of the file that has been read. */
  progress: number;
}

/** Two ways to read a field. `plain` works on bytes, and leaves NaN for each cell that needs `general`. */
export interface ValueParser {
  plain(cells: Cells, values: Float64Array): void;
  /** NaN is a missing value. */
  general(texts: string[], cells: Cells, row: number): number | Problem;
}
