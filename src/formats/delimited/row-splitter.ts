import type { Cells, Fault } from "../cells/cells.js";
import { MAX_LINE_BYTES } from "../files/limits.js";

export const [TAB, LF, CR, SPACE, QUOTE, HASH, BACKTICK] = [9, 10, 13, 32, 34, 35, 96];
const END_OF_FILE_MARK = 0x1a;
/** Line feeds after the text end its last line, and leave room to read a whole word there. */
export const SEAL_BYTES = 4;

export interface Dialect {
  /** A byte. SPACE stands for any run of spaces and tabs. */
  delimiter: number;
  /** The cells that a row should have, or 0 to take rows as they come. */
  width: number;
  /** The fewest that it may have, in a file that leaves off its trailing blanks. */
  leastWidth: number;
}

export interface Split extends Cells {
  /** Where the next row starts. */
  end: number;
  /** The lines up to there. `lines` counts from 0. */
  lineCount: number;
  /** The split stopped at a line that is over the limit. */
  overlong: boolean;
}

/** Splits delimited text as RFC 4180 says, and also takes any line ends, stray spaces, stray quotes and comments. */
export class RowSplitter {
  private readonly dialect: Dialect;
  private readonly endsCell = new Uint8Array(256);
  private spans = new Int32Array(1 << 12);
  private rowStarts = new Int32Array(1 << 10);
  private lines = new Uint32Array(1 << 10);

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    for (const byte of [LF, CR, dialect.delimiter, dialect.delimiter === SPACE ? TAB : LF]) this.endsCell[byte] = 1;
  }

  /**
   * Splits the rows that begin from `start` to before `stop`. The text must run on for MAX_LINE_BYTES past `stop`, or
   * to the end of the file, and `bytes` must be `sealed`. The next call reuses the arrays.
   */
  split(bytes: Buffer, start: number, stop: number): Split {
    const { endsCell } = this;
    const { delimiter, width } = this.dialect;
    const blank = delimiter === SPACE ? TAB : SPACE;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const delimiters = Math.imul(delimiter, 0x01010101);
    const faults = new Map<number, Fault>();
    let { spans, rowStarts, lines } = this;
    let at = start;
    let count = 0;
    let rowCount = 0;
    let line = 0;
    let overlong = false;
    while (at < stop) {
      const rowAt = at;
      const first = count;
      const rowLine = line++;
      let filled = 0;
      let byte: number;
      do {
        byte = bytes[at];
        while (byte === SPACE || byte === blank) byte = bytes[++at];
        let cellStart = at;
        let cellEnd = byte === QUOTE ? this.closingQuote(bytes, at) : -1;
        if (cellEnd >= 0) {
          for (let i = ++cellStart; i < cellEnd; i++) if (bytes[i] <= CR && endsLine(bytes, i)) line++;
          for (at = cellEnd + 1; endsCell[bytes[at]] === 0; ) at++;
        } else {
          at = nextBreak(words, at, delimiters);
          while (endsCell[bytes[at]] === 0) at++;
          for (cellEnd = at; cellEnd > cellStart && bytes[cellEnd - 1] === SPACE; ) cellEnd--;
        }
        if (count + 2 * width + 2 > spans.length) spans = this.spans = grown(spans, count + 2 * width + 2);
        spans[count++] = cellStart;
        spans[count++] = cellEnd;
        filled |= cellEnd - cellStart;
        byte = bytes[at++];
      } while (byte !== LF && byte !== CR);
      if (byte === CR && bytes[at] === LF) at++;
      if (at - rowAt > MAX_LINE_BYTES) {
        overlong = true;
        line = rowLine;
        count = first;
        break;
      }
      if (delimiter === SPACE && bytes[spans[count - 1]] !== QUOTE && spans[count - 2] === spans[count - 1]) count -= 2;
      if (filled === 0 || (count - first !== 2 * width && width > 0 && isRemark(bytes[rowAt]))) {
        count = first;
        continue;
      }
      if (count - first !== 2 * width && width > 0) {
        const fault = this.widthFault(first, count);
        if (fault) faults.set(rowCount, fault);
        spans.fill(rowAt, count, first + 2 * width);
        count = first + 2 * width;
      }
      if (rowCount + 2 > lines.length) {
        rowStarts = this.rowStarts = grown(rowStarts, rowCount + 2);
        lines = this.lines = grown(lines, rowCount + 2);
      }
      rowStarts[rowCount] = first;
      lines[rowCount++] = rowLine;
    }
    rowStarts[rowCount] = count;
    return { bytes, rowCount, spans, rowStarts, lines, faults, end: at, lineCount: line, overlong };
  }

  /** Where a quoted cell ends. It is −1 if the quote is a stray one, which must not swallow the rows after it. */
  private closingQuote(bytes: Buffer, opening: number): number {
    const limit = Math.min(bytes.length - SEAL_BYTES, opening + MAX_LINE_BYTES - 1);
    let crossedLine = false;
    for (let at = opening + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) crossedLine = true;
      if (byte !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        at++;
        continue;
      }
      let next = at + 1;
      while (bytes[next] === SPACE && this.endsCell[SPACE] === 0) next++;
      if (this.endsCell[bytes[next]] === 1) return at;
      if (crossedLine || this.endsCell[bytes[at - 1]] === 1) break;
    }
    return -1;
  }

  private widthFault(first: number, end: number): Fault | undefined {
    const { width, leastWidth } = this.dialect;
    let found = (end - first) / 2;
    while (found > width && this.spans[first + 2 * found - 2] === this.spans[first + 2 * found - 1]) found--;
    if (found >= leastWidth && found <= width) return undefined;
    return { reason: `the row has ${found} ${found === 1 ? "cell" : "cells"}, but the header has ${width}` };
  }
}

/**
 * The next delimiter or control character, sought four bytes at a time. Taking a number from every byte of a word
 * sets the top bit of the first byte that was smaller, and a delimiter is 0 after the exclusive or.
 */
function nextBreak(words: DataView, from: number, delimiters: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const others = word ^ delimiters;
    const marks = (((others - 0x01010101) & ~others) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
}

/** Whether this byte is the last of a line. */
export function endsLine(bytes: Buffer, at: number): boolean {
  return bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);
}

/** Whether a line that starts with this byte, and is not shaped like a row, is a comment or a code fence. */
function isRemark(byte: number): boolean {
  return byte === HASH || byte === BACKTICK || byte === END_OF_FILE_MARK;
}

function grown<T extends Int32Array | Uint32Array>(array: T, least: number): T {
  const larger = new (array.constructor as new (length: number) => T)(4 * least);
  larger.set(array);
  return larger;
}

/** The first `length` bytes, followed by the line feeds that `split` needs. There must be room for them. */
export function sealed(bytes: Buffer, length: number): Buffer {
  return bytes.fill(LF, length, length + SEAL_BYTES).subarray(0, length + SEAL_BYTES);
}
