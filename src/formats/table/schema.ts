import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Dimension } from "../../numerics/units.js";
import type { RejectedRow } from "../../products/result.js";

interface RoleBase {
  /** Other headers that mean this role. Its own name, in any case or spacing, always does. */
  names?: readonly string[];
  /** The file need not have the column. An optional column may also have blanks. */
  optional?: true;
  /** The column must be there, but a blank is NaN or "" instead of a reason to reject the row. */
  blanks?: true;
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
    | { type: "number"; dimension?: Dimension; unit?: string }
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
  /** With `allColumns`, every column of the files as it was written, in order. Otherwise empty. */
  text: TextColumn[];
  /** Rows that `where` left out. They are not faults, so they are not among the rejected. */
  filteredOut: number;
  rejected: RejectedRow[];
  warnings: string[];
}

/** Keeps the rows whose cell in a column is one of some values or, if `negated`, none of them. */
export interface RowFilter {
  column: string;
  values: string[];
  negated?: boolean;
}

/** What a file leaves open. Each is worked out from the file where it can be, and is an error where it cannot. */
export interface ReadOptions {
  /** The input's name, such as "tows", for the flags that messages suggest. */
  input?: string;
  /** Headers by role. */
  columns?: Record<string, string>;
  /** Also return every column as text. */
  allColumns?: boolean;
}
