import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import type { Sweeps } from "./sweeps.js";

/** The sums of one cell, in one group such as a month or a gear. */
export interface CellTotals {
  column: number;
  row: number;
  group: number;
  minutes: number;
  vessels: number;
  /** Square metres; 0 without a gear width. */
  sweptArea: number;
  subsurfaceArea: number;
  catch: number;
  value: number;
  kilowattMinutes: number;
}

export const NO_TOTALS = {
  minutes: 0,
  vessels: 0,
  sweptArea: 0,
  subsurfaceArea: 0,
  catch: 0,
  value: 0,
  kilowattMinutes: 0,
};

interface Entry extends CellTotals {
  lastVessel: number;
  /** The next entry whose key has the same hash. */
  next: Entry | undefined;
}

export const MAX_FISHED_CELLS = 5_000_000;

/** Sums effort in the cells that have any. Pings must come a vessel at a time, which is how vessels are counted. */
export class Tally {
  private readonly entries: Entry[] = [];
  private buckets = new Array<Entry | undefined>(1 << 12).fill(undefined);
  private readonly sweeps: Sweeps;
  private lastPing = -1;
  private lastSweptArea = 0;
  private lastSubsurfaceArea = 0;

  constructor(sweeps: Sweeps) {
    this.sweeps = sweeps;
  }

  /** Adds a share of a ping's effort to a cell. The three parts of the key are whole numbers. */
  add(column: number, row: number, group: number, ping: number, share: number): void {
    const { sweeps } = this;
    let entry = this.buckets[hash(column, row, group) & (this.buckets.length - 1)];
    while (entry !== undefined && (entry.column !== column || entry.row !== row || entry.group !== group)) {
      entry = entry.next;
    }
    entry ??= this.open(column, row, group);
    entry.minutes += share * sweeps.minutes(ping);
    if (entry.lastVessel !== sweeps.vessel(ping)) {
      entry.lastVessel = sweeps.vessel(ping);
      entry.vessels++;
    }
    if (sweeps.catch !== undefined) entry.catch += share * sweeps.catch(ping);
    if (sweeps.value !== undefined) entry.value += share * sweeps.value(ping);
    if (sweeps.kilowattMinutes !== undefined) entry.kilowattMinutes += share * sweeps.kilowattMinutes(ping);
    if (!sweeps.hasGearWidths) return;
    if (ping !== this.lastPing) {
      this.lastPing = ping;
      this.lastSweptArea = sweeps.sweptArea(ping);
      this.lastSubsurfaceArea = sweeps.subsurfaceArea?.(ping) ?? 0;
    }
    entry.sweptArea += share * this.lastSweptArea;
    entry.subsurfaceArea += share * this.lastSubsurfaceArea;
  }

  /** The cells by group, then from south to north and west to east. */
  totals(): CellTotals[] {
    return this.entries.toSorted((a, b) => a.group - b.group || a.row - b.row || a.column - b.column);
  }

  private open(column: number, row: number, group: number): Entry {
    if (this.entries.length === MAX_FISHED_CELLS) {
      throw new InputError(
        `Effort falls in more than ${formatNumber(MAX_FISHED_CELLS)} cells, which is the limit.`,
        "Raise `cellSize`, or take a smaller area or a shorter period at a time.",
      );
    }
    if (2 * this.entries.length > this.buckets.length) {
      this.buckets = new Array<Entry | undefined>(4 * this.buckets.length).fill(undefined);
      for (const entry of this.entries) this.file(entry);
    }
    const entry = {
      column,
      row,
      group,
      minutes: 0,
      vessels: 0,
      sweptArea: 0,
      subsurfaceArea: 0,
      catch: 0,
      value: 0,
      kilowattMinutes: 0,
      lastVessel: -1,
      next: undefined,
    };
    this.entries.push(entry);
    this.file(entry);
    return entry;
  }

  private file(entry: Entry): void {
    const bucket = hash(entry.column, entry.row, entry.group) & (this.buckets.length - 1);
    entry.next = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }
}

function hash(column: number, row: number, group: number): number {
  const mixed = Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca77) ^ Math.imul(group, 0xc2b2ae3d);
  return mixed ^ (mixed >>> 15);
}
