import { decodeBytes } from "../files/encoding.js";

/** Why a row is set aside. One that merely lacks a value is `incomplete`, which casts no doubt on the layout. */
export interface Fault {
  reason: string;
  incomplete?: boolean;
}

/** A batch of rows as spans of UTF-8 or Windows-1252 bytes, so that no string is made for a cell that is plain. */
export interface Cells {
  bytes: Buffer;
  rowCount: number;
  /** The start and end of each cell, row after row. Every row has at least as many cells as the header. */
  spans: Int32Array;
  /** Where each row starts in `spans`, and where the last one ends. */
  rowStarts: Int32Array;
  lines: Uint32Array;
  faults: Map<number, Fault>;
  /** By column, those that the file stores as numbers. Their spans are empty. */
  stored?: (StoredNumbers | undefined)[];
}

/** A column that needs no parsing. NaN is no value. */
export interface StoredNumbers {
  values: Float64Array;
  /** Set if they are times, as seconds since 1970: in UTC, or on a local clock. */
  clock?: "utc" | "local";
  text(value: number): string;
}

/** A row of a format that is not delimited text. `line` is its line, sheet row or feature number. */
export interface TextRow {
  cells: string[];
  line: number;
  fault?: Fault;
}

export function spanText(bytes: Buffer, start: number, end: number): string {
  let bits = 0;
  for (let i = start; i < end; i++) bits |= bytes[i];
  const text = bits < 0x80 ? bytes.toString("latin1", start, end) : decodeBytes(bytes.subarray(start, end));
  return text.replaceAll('""', '"').trim();
}

export function cellText({ bytes, spans, rowStarts, stored }: Cells, row: number, column: number): string {
  const numbers = stored?.[column];
  if (numbers) return Number.isNaN(numbers.values[row]) ? "" : numbers.text(numbers.values[row]);
  const at = rowStarts[row] + 2 * column;
  return spanText(bytes, spans[at], spans[at + 1]);
}

export function rowTexts(cells: Cells, row: number): string[] {
  const length = (cells.rowStarts[row + 1] - cells.rowStarts[row]) / 2;
  return Array.from({ length }, (_, column) => cellText(cells, row, column));
}

/** Packs the columns that are wanted, and leaves the others empty. */
export function packRows(rows: TextRow[], width: number, wanted: number[]): Cells {
  const spans = new Int32Array(2 * width * rows.length);
  const texts: string[] = [];
  const faults = new Map<number, Fault>();
  let end = 0;
  for (const [row, { cells, fault }] of rows.entries()) {
    if (fault) faults.set(row, fault);
    for (const column of wanted) {
      const text = (cells[column] ?? "").replaceAll('"', '""');
      const at = 2 * (row * width + column);
      spans[at] = end;
      spans[at + 1] = end + Buffer.byteLength(text);
      end = spans[at + 1] + 1;
      texts.push(text);
    }
  }
  return {
    bytes: Buffer.from(`${texts.join("\n")}\n`),
    rowCount: rows.length,
    spans,
    rowStarts: Int32Array.from({ length: rows.length + 1 }, (_, row) => 2 * width * row),
    lines: Uint32Array.from(rows, ({ line }) => line),
    faults,
  };
}
