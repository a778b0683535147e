/** A missing value is `null` or NaN, and is written as empty. A time is seconds since 1970. */
export type CellValue = string | number | boolean | null;

/** One field of a table or a layer. */
export interface Column {
  name: string;
  type: "text" | "number" | "integer" | "boolean" | "time";
  /** The name in words, for legends and pop-ups. */
  title?: string;
  unit?: string;
  /** An array, or a function of the row, which spares a copy. A boolean may be given as 0 or 1. */
  values: ArrayLike<CellValue> | ((row: number) => CellValue);
}

/** A table, column by column. */
export interface Rows {
  /** For a system that takes only bare CSV: numbers have at most nine decimals and no exponent, and `;` is not quoted. */
  plain?: boolean;
  rowCount: number;
  columns: Column[];
}

/** Written as `<name>.csv`, and into the GeoPackage. */
export interface TableProduct extends Rows {
  kind: "table";
  name: string;
  title: string;
  /** Also shown in the report, up to a limit on rows. */
  inReport?: boolean;
  /** Too long to be worth writing twice, so left out of the GeoPackage. */
  csvOnly?: boolean;
}

/** A cell as every writer should see it: missing and non-finite values are `null`, and booleans are booleans. */
export function cellValue({ type, values }: Column, row: number): CellValue {
  const value = typeof values === "function" ? values(row) : values[row];
  if (value === null || value === undefined || (typeof value === "number" && !Number.isFinite(value))) return null;
  return type === "boolean" ? Boolean(value) : value;
}

/** Columns over a list of records. Each entry names a key of the records, or brings its own `value`. */
export function rowsOf<T>(
  records: readonly T[],
  columns: (Omit<Column, "values" | "name"> &
    ({ name: keyof T & string } | { name: string; value: (record: T) => CellValue }))[],
): Rows {
  return {
    rowCount: records.length,
    columns: columns.map((column) => ({
      ...column,
      values: (row) => ("value" in column ? column.value(records[row]) : (records[row][column.name] as CellValue)),
    })),
  };
}
