import type { LabelColumn } from "../base/labels.js";
import { countAtMost } from "../numerics/arrays.js";
import type { Effort } from "./pings.js";
import type { Stretch } from "./trips.js";

/** The pings among which a line of a logbook may be shared. */
export interface PingChoice {
  stretches: readonly Stretch[];
  /** Seconds since 1970. A ping's effort counts for the part of its interval that lies between them. */
  from: number;
  to: number;
  /** Narrows them further. */
  test?(row: number): boolean;
}

/** A line of a logbook, in the pings' own terms. */
export interface CatchRecord extends PingChoice {
  amount: number;
  /** Narrower choices, from the best down. The first that holds any fishing is taken instead. */
  preferred?: PingChoice[];
}

export interface SharedCatch {
  /** Each ping's share. With the unmatched records, they add up to the logbook. */
  perPing: Float64Array;
  /** The indices of the records that match no fishing. */
  unmatched: number[];
}

/** Shares each record's catch among its fishing pings in proportion to their effort. */
export function shareCatch(effort: Effort, count: number, recordAt: (index: number) => CatchRecord): SharedCatch {
  const perPing = new Float64Array(effort.time.length);
  const unmatched: number[] = [];
  for (let index = 0; index < count; index++) {
    const record = recordAt(index);
    const choice = record.preferred?.find((narrower) => minutesIn(effort, narrower) > 0) ?? record;
    const total = minutesIn(effort, choice);
    if (total === 0) unmatched.push(index);
    visitFishing(effort, choice, (row, minutes) => {
      perPing[row] += (record.amount * minutes) / total;
    });
  }
  return { perPing, unmatched };
}

export function minutesIn(effort: Effort, choice: PingChoice): number {
  let total = 0;
  visitFishing(effort, choice, (_, minutes) => {
    total += minutes;
  });
  return total;
}

export function visitFishing(
  { time, minutes }: Effort,
  { stretches, from, to, test }: PingChoice,
  take: (row: number, minutes: number) => void,
): void {
  for (const { first, last } of stretches) {
    for (let row = first + countAtMost(time.subarray(first, last + 1), from); row <= last; row++) {
      if (row > first && time[row - 1] >= to) break;
      if (minutes[row] === 0 || (test && !test(row))) continue;
      const overlap = Math.min(to, time[row]) - Math.max(from, time[row - 1]);
      if (overlap > 0) take(row, (minutes[row] * overlap) / (time[row] - time[row - 1]));
    }
  }
}

/** The stretches over which some columns of labels stay the same, filed under `labelKey` of those labels. */
export function stretchesByLabels(columns: LabelColumn[]): Map<string, Stretch[]> {
  const stretches = new Map<string, Stretch[]>();
  const rowCount = columns[0].codes.length;
  for (let row = 1, first = 0; row <= rowCount; row++) {
    let same = row < rowCount;
    for (let i = 0; same && i < columns.length; i++) same = columns[i].codes[row] === columns[i].codes[first];
    if (same) continue;
    const key = labelKey(columns, first);
    const found = stretches.get(key) ?? [];
    found.push({ first, last: row - 1 });
    stretches.set(key, found);
    first = row;
  }
  return stretches;
}

export function labelKey(columns: LabelColumn[], row: number): string {
  return JSON.stringify(columns.map(({ codes, labels }) => labels[codes[row]]));
}
