import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Dimension } from "../../numerics/units.js";
import type { RejectedRow } from "../../products/result.js";
import type { DelimiterName } from "../delimited/delimited-source.js";
import type { DecimalMark } from "../values/number.js";
import type { DateOrder } from "../values/time.js";
import type { Decision } from "./source.js";

interface RoleBase {
  /** Other headers that mean this role. Its own name, in any case or spacing, always does. */
  names?: readonly string[];
  /** The file need not have the column. An optional column may also have blanks. */
  optional?: true;
  /** The column must be there, but a blank is NaN or "" instead of a reason to reject the row. */
  blanks?: true;
}

/** The headers of columns that add up to a number, and of one that stands for their sum wherever it has a value. */
export interface SumOf {
  parts: RegExp;
  total?: RegExp;
}

/** What a column means to the step that reads it. */
export type Role = RoleBase &
  (
    | /** An id or a category. With `orFileName`, a file without the column names its rows itself. */
    { type: "label"; orFileName?: true }
    /** Seconds since 1970, from one column or from a date and a time. */
    | { type: "time" }
    /** WGS 84 degrees. The role `startLat` pairs with `startLon`, as `lat` does with `lon`. */
    | { type: "latitude" | "longitude" }
    /** With a dimension, in base units: converted from the unit in the header, or else from `unit`. */
    | { type: "number"; dimension?: Dimension; unit?: string; sumOf?: SumOf }
  );

/** The columns that a step wants, by role. */
export type Roles = Record<string, Role>;

type ColumnOf<R extends Role> = R extends { type: "label" } ? LabelColumn : Float64Array;

export interface TextColumn extends LabelColumn {
  name: string;
}

/** The good rows of one input, as typed columns in file order. */
export interface Table<R extends Roles> {
  rowCount: number;
  columns: {
    [Name in keyof R]: R[Name] extends { optional: true } ? ColumnOf<R[Name]> | undefined : ColumnOf<R[Name]>;
  };
  /** Where a row came from, for messages and rejected.csv. */
  placeOf(row: number): Place;
  /** The header of the column that filled each role, in the first file that has one. */
  headers: { [Name in keyof R]?: string };
  /** Those of the last file's columns that fill no role, or only a time. */
  otherHeaders: string[];
  /** With `allColumns`, every column of the files as it was written, in order. Otherwise empty. */
  text: TextColumn[];
  /** Rows that `where` left out. They are not faults, so they are not among the rejected. */
  filteredOut: number;
  /** Rows of the other tables in a file that holds several. */
  otherRecords: number;
  /** How many of the rejected rows lack a value that they need. The others could not be read. */
  incomplete: number;
  rejected: RejectedRow[];
  warnings: string[];
  /** For each file, what was settled about it. */
  decisions: { file: string; decisions: Decision[] }[];
  /** The options that found something to apply to, such as "columns.lat", "units.depth" and "where.COMNAME". */
  applied: Set<string>;
}

/** Keeps the rows whose cell in a column is one of some values or, if `negated`, none of them. */
export interface RowFilter {
  column: string;
  values: string[];
  negated?: boolean;
}

export type Pooled = "species" | "year" | "season" | "survey";

/** What a file may leave open. Each is worked out from the file where it can be, and is an error where it cannot. */
export interface ReadChoices {
  /** Headers by role. A+B joins columns, such as a date and a time. */
  columns?: Record<string, string>;
  /** By role: a unit such as fm, a packing such as ddmm, or what a time counts (s, ms or days). */
  units?: Record<string, string>;
  where?: RowFilter[];
  /** Further words and numbers that stand for no value. */
  missing?: string[];
  dateOrder?: DateOrder;
  /** Of times that give no offset. By default, UTC. */
  timeZone?: string;
  /** Seconds since 1970, for an NMEA log that holds no date. */
  startDate?: number;
  crs?: string;
  encoding?: string;
  delimiter?: DelimiterName;
  decimal?: DecimalMark;
  /** The header's line, or 0 if there is none. */
  headerRow?: number;
  sheet?: string;
  layer?: string;
}

/** The choices given here overrule what a file says of itself. */
export interface ReadOptions extends ReadChoices {
  /** Choices meant for several inputs: they give way to what a file says, and are passed over where they do not fit. */
  shared?: ReadChoices;
  /** The input's name, such as "tows", for the flags that messages suggest. */
  input?: string;
  /** Also return every column as text. */
  allColumns?: boolean;
  /** What the rows must all share, because the step pools them. A column that shows otherwise gets a warning. */
  oneOf?: readonly Pooled[];
  /** A place with no row for the species that `where` keeps had none of it, and is missed. */
  needsZeros?: boolean;
  /** Checks on meaning that the step makes itself, and better. "columns" are those that split the rows. */
  skippedChecks?: readonly ("codes" | "spellings" | "overlaps" | "columns")[];
  /** Do not refuse a layout whose rows repeat a haul. */
  allowRepeats?: boolean;
  /** The largest share of rows that may be unreadable. By default, a tenth. */
  maxBadRows?: number;
  /** In bytes. */
  maxUnzippedSize?: number;
  threads?: number;
  onProgress?(done: number, total: number): void;
}
