import type { LabelColumn } from "../../base/labels.js";
import { countAtMost } from "../../numerics/arrays.js";

export interface SharedRows {
  /** The two files, by their places among all. */
  earlier: number;
  later: number;
  /** The later file's rows that the earlier has too. */
  rows: number[];
}

/**
 * Finds files that overlap, as two exports of one table do. A few equal rows may be chance, as when two species weigh
 * the same, so the equal rows must be most of the later file's: of all of them, or of those in the time that they span.
 */
export function sharedRows(
  columns: (Float64Array | LabelColumn)[],
  firstRows: number[],
  rowCount: number,
  times: Float64Array | undefined,
): SharedRows[] {
  const arrays = columns.map((column) => ("codes" in column ? column.codes : column));
  const firstFiles = new Map<string, number>();
  const pairs = new Map<string, SharedRows>();
  for (let row = 0; row < rowCount; row++) {
    const later = countAtMost(firstRows, row) - 1;
    const key = arrays.map((values) => values[row]).join();
    const earlier = firstFiles.get(key) ?? later;
    firstFiles.set(key, earlier);
    if (earlier === later) continue;
    const pair = pairs.get(`${earlier} ${later}`) ?? { earlier, later, rows: [] };
    pairs.set(`${earlier} ${later}`, pair);
    pair.rows.push(row);
  }
  return [...pairs.values()].filter(({ later, rows }) => {
    const end = firstRows[later + 1] ?? rowCount;
    if (rows.length >= 0.8 * (end - firstRows[later])) return true;
    if (!times) return false;
    const first = rows.reduce((time, row) => Math.min(time, times[row]), Number.POSITIVE_INFINITY);
    const last = rows.reduce((time, row) => Math.max(time, times[row]), Number.NEGATIVE_INFINITY);
    const within = (file: number): number =>
      times.subarray(firstRows[file], firstRows[file + 1] ?? rowCount).filter((time) => time >= first && time <= last)
        .length;
    return rows.length >= 0.8 * within(later);
  });
}
