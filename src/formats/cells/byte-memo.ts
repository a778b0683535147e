import { spanText } from "./cells.js";

/** Remembers a number for each distinct span of bytes, so that text is made and parsed only at its first sight. */
export class ByteMemo {
  private readonly compute: (text: string) => number;
  private keys = Buffer.alloc(1 << 12);
  /** Entry i is the bytes of `keys` from `bounds[i]` to `bounds[i + 1]`. */
  private readonly bounds = [0];
  private readonly values: number[] = [];
  /** Open addressing: an entry's number plus one, or 0. */
  private slots = new Int32Array(1 << 11);
  private last = -1;
  /** In sorted data neighbouring rows mostly agree, and a comparison with the last entry spares the hash. */
  private isRepeating = false;

  constructor(compute: (text: string) => number) {
    this.compute = compute;
  }

  get(bytes: Buffer, start: number, end: number): number {
    if (!this.isRepeating || !this.matches(this.last, bytes, start, end)) {
      const entry = this.find(bytes, start, end);
      this.isRepeating = entry === this.last;
      this.last = entry;
    }
    return this.values[this.last];
  }

  private matches(entry: number, bytes: Buffer, start: number, end: number): boolean {
    const { keys, bounds } = this;
    const shift = bounds[entry] - start;
    if (bounds[entry + 1] - shift !== end) return false;
    for (let i = start; i < end; i++) if (keys[i + shift] !== bytes[i]) return false;
    return true;
  }

  private find(bytes: Buffer, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash(bytes, start, end) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (this.matches(slots[slot] - 1, bytes, start, end)) return slots[slot] - 1;
    }
    return this.add(slot, bytes, start, end);
  }

  private add(slot: number, bytes: Buffer, start: number, end: number): number {
    const entry = this.values.length;
    const used = this.bounds[entry] + end - start;
    if (used > this.keys.length) {
      const keys = Buffer.alloc(2 * used);
      keys.set(this.keys);
      this.keys = keys;
    }
    this.keys.set(bytes.subarray(start, end), this.bounds[entry]);
    this.bounds.push(used);
    this.values.push(this.compute(spanText(bytes, start, end)));
    this.slots[slot] = entry + 1;
    if (4 * entry > this.slots.length) this.spread();
    return entry;
  }

  private spread(): void {
    const slots = new Int32Array(4 * this.slots.length);
    const mask = slots.length - 1;
    for (let entry = 0; entry < this.values.length; entry++) {
      let slot = hash(this.keys, this.bounds[entry], this.bounds[entry + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = entry + 1;
    }
    this.slots = slots;
  }
}

/** FNV-1a, with the high bits folded into the low ones that choose the slot. */
function hash(bytes: Buffer, start: number, end: number): number {
  let state = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) state = Math.imul(state ^ bytes[i], 0x01000193);
  return state ^ (state >>> 15);
}
