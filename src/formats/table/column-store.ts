import type { LabelColumn } from "../../base/labels.js";
import { countAtMost } from "../../numerics/arrays.js";
import type { FieldValues } from "../cells/field.js";
import { compareText, naturalKey } from "../values/natural-order.js";

/** Which rows of a block are kept, in order, or undefined for all of them. */
export type Kept = Uint32Array | undefined;

/** Where a block's rows go, and the size to grow to if they do not fit. Memory that is never written costs nothing. */
export interface Slot {
  at: number;
  count: number;
  capacity: number;
}

export class NumberStore {
  private values = new Float64Array(0);
  private filled = 0;

  append({ values }: FieldValues, kept: Kept, { at, count, capacity }: Slot): void {
    this.reach(at, at + count > this.values.length ? capacity : 0);
    const target = this.values;
    if (kept) for (let i = 0; i < count; i++) target[at + i] = values[kept[i]];
    else target.set(values, at);
    this.filled = at + count;
  }

  finish(rowCount: number): Float64Array {
    this.reach(rowCount, rowCount);
    return this.values.subarray(0, rowCount);
  }

  /** The rows of files that lack the column are NaN. */
  private reach(row: number, capacity: number): void {
    if (capacity > this.values.length) {
      const larger = new Float64Array(capacity);
      larger.set(this.values.subarray(0, this.filled));
      this.values = larger;
    }
    this.values.fill(Number.NaN, this.filled, row);
  }
}

export class LabelStore {
  private codes = new Uint32Array(0);
  private filled = 0;
  private readonly codeOf = new Map<string, number>();
  /** For each parser of the current file, its labels, and their codes here or −1 until a kept row has one. */
  private parsers = new Map<number, { labels: string[]; codes: number[] }>();

  startFile(): void {
    this.parsers = new Map();
  }

  append({ values, newLabels = [] }: FieldValues, kept: Kept, { at, count, capacity }: Slot, parser: number): void {
    const known = this.parsers.get(parser) ?? { labels: [], codes: [] };
    this.parsers.set(parser, known);
    for (const label of newLabels) known.codes[known.labels.push(label) - 1] = -1;
    this.reach(at, at + count > this.codes.length ? capacity : 0);
    const [target, { labels, codes }] = [this.codes, known];
    for (let i = 0; i < count; i++) {
      const theirs = values[kept ? kept[i] : i];
      if (codes[theirs] < 0) codes[theirs] = this.intern(labels[theirs]);
      target[at + i] = codes[theirs];
    }
    this.filled = at + count;
  }

  /** What a parser of the current file means by a code. */
  labelOf(parser: number, code: number): string {
    return this.parsers.get(parser)?.labels[code] ?? "";
  }

  /** With the labels in natural order. */
  finish(rowCount: number): LabelColumn {
    this.reach(rowCount, rowCount);
    const sorted = [...this.codeOf].map(([label, code]) => ({ label, code, key: naturalKey(label) }));
    sorted.sort((a, b) => compareText(a.key, b.key));
    const ranks = new Uint32Array(sorted.length);
    for (const [rank, { code }] of sorted.entries()) ranks[code] = rank;
    const codes = this.codes.subarray(0, rowCount);
    for (let row = 0; row < rowCount; row++) codes[row] = ranks[codes[row]];
    return { codes, labels: sorted.map(({ label }) => label) };
  }

  private intern(label: string): number {
    const code = this.codeOf.get(label) ?? this.codeOf.size;
    this.codeOf.set(label, code);
    return code;
  }

  /** The rows of files that lack the column are blank. */
  private reach(row: number, capacity: number): void {
    if (capacity > this.codes.length) {
      const larger = new Uint32Array(capacity);
      larger.set(this.codes.subarray(0, this.filled));
      this.codes = larger;
    }
    if (row > this.filled) this.codes.fill(this.intern(""), this.filled, row);
  }
}

/** The file and line of every row, kept only where they stop running on by one. */
export class PlaceStore {
  private readonly fileStarts: number[] = [];
  private readonly files: string[] = [];
  private readonly runStarts: number[] = [];
  /** For each run, a row's line less its number. */
  private readonly shifts: number[] = [];

  startFile(file: string, row: number): void {
    this.files.push(file);
    this.fileStarts.push(row);
  }

  append(lines: Uint32Array, firstLine: number, kept: Kept, { at, count }: Slot): void {
    let last = this.shifts.at(-1) ?? Number.NaN;
    for (let i = 0; i < count; i++) {
      const shift = firstLine + lines[kept ? kept[i] : i] - at - i;
      if (shift === last) continue;
      this.runStarts.push(at + i);
      this.shifts.push(shift);
      last = shift;
    }
  }

  placeOf(row: number): { file: string; line: number } {
    return {
      file: this.files[countAtMost(this.fileStarts, row) - 1],
      line: row + this.shifts[countAtMost(this.runStarts, row) - 1],
    };
  }
}
