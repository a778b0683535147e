import { countAtMost, pick } from "../numerics/arrays.js";

type Measure = (record: number) => number;

/** Records in groups by a whole number, with the sums of each group. Groups are in rising order of that number. */
export class Groups {
  readonly count: number;
  /** The first record of each group, which stands for whatever they all have in common. */
  readonly first: Uint32Array;
  private readonly records: Uint32Array;
  /** Sums are kept in the order in which the groups were met, which spares the cache, and then put in order. */
  private readonly slotOfRecord: Uint32Array;
  private readonly slotOfGroup: Uint32Array;
  private readonly sums: Float64Array;
  private readonly known: Uint32Array;

  constructor(records: Uint32Array, keyOf: Measure) {
    const { slots, keys, firsts } = numberKeys(records, keyOf);
    const sorted = keys.toSorted();
    this.records = records;
    this.count = keys.length;
    this.slotOfRecord = slots;
    this.sums = new Float64Array(keys.length);
    this.known = new Uint32Array(keys.length);
    this.slotOfGroup = new Uint32Array(keys.length);
    for (let slot = 0; slot < keys.length; slot++) this.slotOfGroup[countAtMost(sorted, keys[slot]) - 1] = slot;
    this.first = this.slotOfGroup.map((slot) => firsts[slot]);
  }

  /** NaN is skipped, and is the sum of a group that has nothing else. */
  sum(of: Measure): Float64Array {
    return this.totals(of, false);
  }

  mean(of: Measure): Float64Array {
    return this.totals(of, true);
  }

  /** How many vessels each group has, and the first and last of them. The records must come a vessel at a time. */
  vessels(vesselOf: Measure): Record<"count" | "first" | "last", Uint32Array> {
    const { records, slotOfRecord, slotOfGroup } = this;
    const count = new Uint32Array(this.count);
    const last = new Uint32Array(this.count);
    for (let i = 0; i < records.length; i++) {
      const slot = slotOfRecord[i];
      const vessel = vesselOf(records[i]);
      if (count[slot] === 0 || vessel !== last[slot]) count[slot]++;
      last[slot] = vessel;
    }
    return {
      count: slotOfGroup.map((slot) => count[slot]),
      first: this.first.map(vesselOf),
      last: slotOfGroup.map((slot) => last[slot]),
    };
  }

  private totals(of: Measure, isMean: boolean): Float64Array {
    const { records, slotOfRecord, slotOfGroup, count } = this;
    const sums = this.sums.fill(0);
    const known = this.known.fill(0);
    for (let i = 0; i < records.length; i++) {
      const value = of(records[i]);
      if (Number.isNaN(value)) continue;
      sums[slotOfRecord[i]] += value;
      known[slotOfRecord[i]]++;
    }
    for (let slot = 0; slot < count; slot++) {
      if (isMean || known[slot] === 0) sums[slot] /= known[slot];
    }
    return pick(sums, slotOfGroup);
  }
}

/** Numbers the distinct keys as they are met, in a hash table of typed arrays: a Map of millions is slow and large. */
function numberKeys(
  records: Uint32Array,
  keyOf: Measure,
): { slots: Uint32Array; keys: Float64Array; firsts: Uint32Array } {
  const bits = Math.ceil(Math.log2(1.5 * records.length + 2));
  // Each entry is 1 + a slot. The pages of these arrays that are never written take no memory.
  const table = new Uint32Array(2 ** bits);
  const keys = new Float64Array(records.length);
  const firsts = new Uint32Array(records.length);
  const slots = new Uint32Array(records.length);
  let count = 0;
  for (let i = 0; i < records.length; i++) {
    const key = keyOf(records[i]);
    let at = Math.imul((key | 0) ^ Math.imul((key / 2 ** 32) | 0, 0x85ebca77), 0x9e3779b1) >>> (32 - bits);
    while (table[at] !== 0 && keys[table[at] - 1] !== key) at = (at + 1) & (table.length - 1);
    if (table[at] === 0) {
      keys[count] = key;
      firsts[count] = records[i];
      table[at] = ++count;
    }
    slots[i] = table[at] - 1;
  }
  return { slots, keys: keys.subarray(0, count), firsts };
}
