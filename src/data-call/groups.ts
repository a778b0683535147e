import { countAtMost } from "../numerics/arrays.js";
import { sumOfKnown } from "../vms/logbook/catch-ladder.js";

/** Records in groups by a whole number, with the sums of each group. Groups are in rising order of that number. */
export class Groups {
  readonly count: number;
  /** The first record of each group, which stands for whatever they all have in common. */
  readonly first: Uint32Array;
  private readonly records: Uint32Array;
  private readonly groupOf: Uint32Array;

  constructor(records: Uint32Array, keyOf: (record: number) => number) {
    const keys = new Float64Array(records.length).map((_, i) => keyOf(records[i]));
    const distinct = keys.toSorted().filter((key, i, sorted) => i === 0 || key !== sorted[i - 1]);
    this.records = records;
    this.count = distinct.length;
    this.groupOf = records.map((_, i) => countAtMost(distinct, keys[i]) - 1);
    this.first = new Uint32Array(this.count);
    for (let i = records.length - 1; i >= 0; i--) this.first[this.groupOf[i]] = records[i];
  }

  /** NaN is skipped, and is the sum of a group that has nothing else. */
  sum(of: (record: number) => number): Float64Array {
    const { records, groupOf } = this;
    const sums = new Float64Array(this.count).fill(Number.NaN);
    for (let i = 0; i < records.length; i++) sums[groupOf[i]] = sumOfKnown(sums[groupOf[i]], of(records[i]));
    return sums;
  }

  mean(of: (record: number) => number): Float64Array {
    const known = this.sum((record) => Number(!Number.isNaN(of(record))));
    return this.sum(of).map((sum, group) => sum / known[group]);
  }

  /** How many vessels each group has, and the first and last of them. The records must come a vessel at a time. */
  vessels(vesselOf: (record: number) => number): Record<"count" | "first" | "last", Int32Array> {
    const { records, groupOf } = this;
    const count = new Int32Array(this.count);
    const last = new Int32Array(this.count).fill(-1);
    for (let i = 0; i < records.length; i++) {
      const vessel = vesselOf(records[i]);
      if (vessel !== last[groupOf[i]]) count[groupOf[i]]++;
      last[groupOf[i]] = vessel;
    }
    return { count, first: Int32Array.from(this.first, vesselOf), last };
  }
}
