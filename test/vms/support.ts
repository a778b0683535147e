import type { Pings } from "../../src/vms/pings.js";
import { type Rule, Sieve } from "../../src/vms/sieve.js";

/** Pings from rows of vessel code, minutes, x and y. */
export function pingsOf(rows: number[][]): Pings {
  const column = (index: number, scale = 1) => Float64Array.from(rows, (row) => scale * (row[index] ?? 0));
  const codes = Uint32Array.from(column(0));
  const labels = Array.from(
    { length: codes.reduce((most, code) => Math.max(most, code), 0) + 1 },
    (_, code) => `V${code}`,
  );
  return { vessel: { codes, labels }, time: column(1, 60), x: column(2), y: column(3) };
}

export function droppedBy(pings: Pings, rule: Rule) {
  const sieve = new Sieve(pings.time.length);
  sieve.apply("rule", rule);
  return [...sieve.fate.keys()].filter((row) => sieve.fate[row] !== 0);
}
