import { InputError } from "../../base/errors.js";
import { rowTexts, type TextRow } from "../cells/cells.js";
import type { DataFile } from "../files/find-files.js";
import { MAX_LINE_BYTES } from "../files/limits.js";
import { readBytes } from "../files/stored-file.js";
import { findHeader, type HeaderHints, type Heading } from "../table/find-header.js";
import { SAMPLE_ROWS, type Source } from "../table/source.js";
import { type Cursor, overlongLine, readRows } from "./read-rows.js";
import { type Dialect, endsLine, RowSplitter, SEAL_BYTES, SPACE, sealed } from "./row-splitter.js";

export const DELIMITERS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", blank: " " } as const;
export type DelimiterName = keyof typeof DELIMITERS;

export interface DelimitedHints extends HeaderHints {
  delimiter?: DelimiterName;
  threads?: number;
  /** For one of several tables in a file: the first cell of its rows, and the lines above its header. */
  recordType?: string;
  linesBefore?: number;
}

const SAMPLE_BYTES = 1 << 16;
/** Enough rows to choose a delimiter by. */
const TRIAL_ROWS = 60;

interface Reading {
  delimiter: DelimiterName;
  heading: Heading;
  rows: TextRow[];
}

/** Works out once, from the head of a delimited file, how all of it is to be split. */
export async function delimitedSource(file: DataFile, hints: DelimitedHints): Promise<Source> {
  const head = await readHead(file);
  const names = Object.keys(DELIMITERS) as DelimiterName[];
  const present = names.filter((name) => name === "comma" || head.bytes.includes(DELIMITERS[name]));
  const readings = (hints.delimiter ? [hints.delimiter] : present).flatMap((delimiter): Reading[] => {
    const rows = headRows(file, head, delimiter, TRIAL_ROWS + (hints.headerRow ?? 0));
    const heading = findHeader(rows, hints);
    return heading ? [{ delimiter, heading, rows: rowsUnder(heading, rows, hints) }] : [];
  });
  if (readings.length === 0) {
    throw new InputError("There is no header row.", "Check the file, and any --header-row.", { file: file.name });
  }
  const best = readings.reduce((a, b) => (merit(b) > merit(a) ? b : a));
  const { heading } = best;
  // With one column, a comma can only be part of a number.
  const delimiter = hints.delimiter ?? (heading.header.length === 1 ? "tab" : best.delimiter);
  const rows = headRows(file, head, delimiter, SAMPLE_ROWS + heading.lastLine);
  const sample = rowsUnder(heading, rows, hints).map(({ cells }) => cells);
  const header = widenHeader(heading.header, sample, delimiter);
  const dialect = dialectOf(delimiter, header.length, sample);
  const cursor = cursorAfter(head, heading.lastLine);
  cursor.line += hints.linesBefore ?? 0;
  return {
    file: file.name,
    format: "delimited text",
    header,
    units: header.length === heading.header.length ? heading.units : undefined,
    sample: sample.filter((cells) => cells.length >= dialect.leastWidth),
    sampleIsWhole: head.isWhole && rows.length < SAMPLE_ROWS + heading.lastLine,
    delimiter,
    recordType: hints.recordType,
    decisions: [
      { what: "Encoding", value: file.encoding ?? "", flag: "--encoding" },
      { what: "Delimiter", value: header.length === 1 ? "none" : delimiter, flag: "--delimiter" },
      hints.recordType ? { what: "Records", value: hints.recordType, flag: "--layer" } : heading.decision,
      ...(header[0] === "" && heading.header[0] !== ""
        ? [{ what: "First column", value: "row names, which have no header" }]
        : []),
    ],
    read: (fields, onBlock) => readRows(file, cursor, { dialect, fields, onBlock, threads: hints.threads }),
  };
}

function rowsUnder({ lastLine }: Heading, rows: TextRow[], { recordType }: DelimitedHints): TextRow[] {
  return rows.filter(({ line, cells }) => line > lastLine && (recordType === undefined || cells[0] === recordType));
}

interface Head {
  bytes: Buffer;
  start: number;
  /** Rows that begin before this are whole. */
  stop: number;
  isWhole: boolean;
}

async function readHead(file: DataFile): Promise<Head> {
  const read = await readBytes(file, SAMPLE_BYTES + MAX_LINE_BYTES);
  const start = read.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0;
  const bytes = sealed(Buffer.concat([read], read.length + SEAL_BYTES), read.length);
  return { bytes, start, stop: Math.min(read.length, SAMPLE_BYTES), isWhole: read.length <= SAMPLE_BYTES };
}

function headRows(file: DataFile, head: Head, name: DelimiterName, most: number): TextRow[] {
  const splitter = new RowSplitter({ delimiter: DELIMITERS[name].charCodeAt(0), width: 0, leastWidth: 0 });
  const rows: TextRow[] = [];
  for (let [at, line] = [head.start, 1]; at < head.stop && rows.length < most; ) {
    const split = splitter.split(head.bytes, at, Math.min(head.stop, at + 2048));
    if (split.overlong) throw overlongLine(file.name, line + split.lineCount);
    for (let row = 0; row < split.rowCount; row++) {
      rows.push({ cells: rowTexts(split, row), line: line + split.lines[row] });
    }
    [at, line] = [split.end, line + split.lineCount];
  }
  return rows.slice(0, most);
}

/** Known headers count for most, then rows as wide as the header. Blanks split anything, so they come last. */
function merit({ delimiter, heading: { header, knownCount }, rows }: Reading): number {
  const width = widenHeader(
    header,
    rows.map(({ cells }) => cells),
    delimiter,
  ).length;
  const isMark = delimiter !== "blank";
  const fitting = rows.filter(({ cells }) => (isMark ? cells.length >= width : cells.length === width));
  const fits = width > 1 && 2 * fitting.length >= rows.length;
  return 8 * Number(isMark && knownCount > 1) + 4 * Number(fits) + 2 * Number(isMark) + knownCount / (knownCount + 1);
}

/** Adds the nameless columns: R's row names, and in blank-separated text the time of day that follows a date. */
function widenHeader(header: string[], sample: string[][], delimiter: DelimiterName): string[] {
  const typical = sample[sample.length >> 1];
  if (!typical) return header;
  const clocks = typical.flatMap((cell, column) =>
    delimiter === "blank" && /^\d\d?:\d\d/.test(cell) && /^\d+[-/.]\w+[-/.]\d+$/.test(typical[column - 1])
      ? column
      : [],
  );
  const extra = typical.length - header.length;
  const hasRowNames = sample.some((cells) => cells.at(-1) !== "") && areRowNames(header, sample);
  const wide = [...header];
  if (hasRowNames && (extra === 1 + clocks.length || (extra === 1 && clocks.length > 1))) wide.unshift("");
  if (typical.length - wide.length === clocks.length) for (const column of clocks) wide.splice(column, 0, "");
  return wide;
}

/**
 * Whether the first cells are R's numbers for the rows, which a subset or a sort leaves in any order.
 * Where the first header could be theirs, it may be the last column that has no header.
 */
function areRowNames(header: string[], sample: string[][]): boolean {
  const names = sample.map(([name]) => name);
  const isWhole = (text: string | undefined): boolean => /^\d+$/.test(text ?? "");
  if (new Set(names).size < names.length || sample.some(({ length }) => length !== sample[0].length)) return false;
  const mayBeTheirs =
    /^(tow|haul|set|station|site|pass|period|day|week|id|no|nr|obs|row)(?![a-z])|^(tow|haul|station)(id|no|num)/i.test(
      header[0],
    );
  if (mayBeTheirs && !sample.every((cells) => isWhole(cells[1]) || /^[a-z]+[-_ ]?\d+$/i.test(cells[1]))) return false;
  return names.every((name) => /^[1-9]\d{0,8}(\.\d)?$/.test(name)) && names.some(isWhole);
}

function dialectOf(name: DelimiterName, width: number, sample: string[][]): Dialect {
  const delimiter = DELIMITERS[name].charCodeAt(0);
  // Some programs leave off trailing blanks. A rare short row, though, has lost a cell, and nothing says which.
  const short = sample.map(({ length }) => length).filter((length) => length < width && 2 * length > width);
  const isRagged = delimiter !== SPACE && short.length >= Math.max(3, sample.length / 5);
  return { delimiter, width, leastWidth: isRagged ? Math.min(...short) : width };
}

function cursorAfter({ bytes, start }: Head, lineCount: number): Cursor {
  let position = start;
  for (let line = 0; line < lineCount; position++) if (endsLine(bytes, position)) line++;
  return { position, line: lineCount + 1 };
}
