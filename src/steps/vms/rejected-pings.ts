import type { Roles, Table } from "../../formats/table/schema.js";
import type { RejectedRow } from "../../products/result.js";
import type { Sieve } from "../../vms/sieve.js";

/**
 * The lines of rejected.csv, made one at a time: the rows that could not be read, then those that the sieve dropped.
 * `order` gives the table's row for each of the sieve's.
 */
export function rejectedPings(
  { rejected, placeOf }: Pick<Table<Roles>, "rejected" | "placeOf">,
  { fate, kept, dropped }: Sieve,
  order: Uint32Array | undefined,
): Iterable<RejectedRow> {
  const reasons = Object.keys(dropped);
  const [rows, fates] = [new Uint32Array(fate.length - kept), new Uint8Array(fate.length - kept)];
  for (let row = 0, found = 0; found < rows.length; row++) {
    if (fate[row] === 0) continue;
    rows[found] = order ? order[row] : row;
    fates[found++] = fate[row];
  }
  return {
    *[Symbol.iterator]() {
      yield* rejected;
      for (const [i, row] of rows.entries()) yield { ...placeOf(row), reason: reasons[fates[i] - 1] };
    },
  };
}
