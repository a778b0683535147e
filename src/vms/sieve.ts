import type { LonLat } from "../geo/projection.js";
import { pick } from "../numerics/arrays.js";
import { mapColumns, type Pings } from "./pings.js";

const SAMPLE_SIZE = 5000;

/** A rule of cleaning. It looks only at rows whose `fate` is 0, and calls `drop` for those that fail. */
export type Rule = (fate: Uint8Array, drop: (row: number) => void) => void;

/** Runs rules one after another over the same rows, so that the columns are moved once however many there are. */
export class Sieve {
  /** 0 for a row that is kept, or else 1 + the place of its reason in `dropped`. */
  readonly fate: Uint8Array;
  /** Rows by reason, in the order in which the rules ran. */
  readonly dropped: Record<string, number> = {};
  kept: number;

  constructor(rowCount: number) {
    this.fate = new Uint8Array(rowCount);
    this.kept = rowCount;
  }

  /** Returns how many rows the rule dropped. */
  apply(reason: string, rule: Rule): number {
    const before = this.kept;
    this.dropped[reason] ??= 0;
    const [code] = this.fatesOf([reason]);
    rule(this.fate, (row) => {
      this.fate[row] = code;
      this.kept--;
    });
    this.dropped[reason] += before - this.kept;
    return before - this.kept;
  }

  /** The fates of the rows dropped for some reasons, of those whose rules ran. */
  fatesOf(reasons: string[]): number[] {
    return reasons.map((reason) => Object.keys(this.dropped).indexOf(reason) + 1).filter((fate) => fate > 0);
  }

  /** Some thousands of the positions that are left, evenly spaced among them. */
  sample({ lon, lat }: LonLat): LonLat {
    const stride = Math.ceil(this.kept / SAMPLE_SIZE);
    const rows: number[] = [];
    for (let row = this.fate.indexOf(0); row >= 0; row = this.fate.indexOf(0, row + stride)) rows.push(row);
    return { lon: pick(lon, rows), lat: pick(lat, rows) };
  }

  /** The rows that are left. `inPlace` overwrites the columns, so it is only for their owner. */
  keep<T extends Pings>(pings: T, { inPlace = false } = {}): T {
    const { fate, kept } = this;
    if (kept === fate.length) return pings;
    return mapColumns(pings, (column) => {
      const target = (inPlace ? column.subarray(0, kept) : column.slice(0, kept)) as typeof column;
      for (let row = 0, next = 0; row < fate.length; row++) if (fate[row] === 0) target[next++] = column[row];
      return target;
    });
  }
}

/** The rule that drops each row that fails a test of its own. */
export function dropWhere(fails: (row: number) => boolean): Rule {
  return (fate, drop) => {
    for (let row = 0; row < fate.length; row++) if (fate[row] === 0 && fails(row)) drop(row);
  };
}
