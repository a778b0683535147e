import type { LabelColumn } from "../base/labels.js";
import { mapColumns, type Pings } from "./pings.js";

/**
 * The rows by vessel and then time, with ties in their first order; undefined if they are in order already.
 * Vessels are gathered by counting, and only a vessel whose times are out of order is sorted by comparison.
 */
export function trackOrder(vessel: LabelColumn, time: Float64Array): Uint32Array | undefined {
  const { codes, labels } = vessel;
  if (isInOrder(vessel, time)) return undefined;
  const { starts, unsorted } = survey(vessel, time);
  const order = gatherVessels(codes, starts.slice());
  for (let code = 0; code < labels.length; code++) {
    if (unsorted[code]) sortByTime(order.subarray(starts[code], starts[code + 1]), time);
  }
  return order;
}

/** Where each vessel's rows will start, and whether its times ever fall. */
function survey({ codes, labels }: LabelColumn, time: Float64Array): { starts: Uint32Array; unsorted: Uint8Array } {
  const starts = new Uint32Array(labels.length + 1);
  const unsorted = new Uint8Array(labels.length);
  const latest = new Float64Array(labels.length).fill(Number.NEGATIVE_INFINITY);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    starts[code + 1]++;
    if (time[i] < latest[code]) unsorted[code] = 1;
    latest[code] = time[i];
  }
  for (let code = 1; code < starts.length; code++) starts[code] += starts[code - 1];
  return { starts, unsorted };
}

function gatherVessels(codes: Uint32Array, next: Uint32Array): Uint32Array {
  const order = new Uint32Array(codes.length);
  for (let i = 0; i < codes.length; i++) order[next[codes[i]]++] = i;
  return order;
}

function isInOrder({ codes, labels }: LabelColumn, time: Float64Array): boolean {
  const finished = new Uint8Array(labels.length);
  for (let i = 1; i < codes.length; i++) {
    if (codes[i] === codes[i - 1]) {
      if (time[i] < time[i - 1]) return false;
    } else {
      if (finished[codes[i]]) return false;
      finished[codes[i - 1]] = 1;
    }
  }
  return true;
}

/** A plain array's sort is stable, and quick on times that are nearly in order or reversed. */
function sortByTime(rows: Uint32Array, time: Float64Array): void {
  const times = new Float64Array(rows.length);
  const places = new Array<number>(rows.length);
  for (let i = 0; i < rows.length; i++) {
    times[i] = time[rows[i]];
    places[i] = i;
  }
  places.sort((a, b) => times[a] - times[b]);
  const before = rows.slice();
  for (let i = 0; i < rows.length; i++) rows[i] = before[places[i]];
}

const MIN_BLOCK_ROWS = 1 << 16;

/**
 * Puts every column into the given order, in place. It works through blocks whose rows stay among themselves, so pings
 * that are partly in order, such as one fleet after another, touch little of the spare column.
 */
export function reorderInPlace(pings: Pings, order: Uint32Array): void {
  const spareNumbers = new Float64Array(order.length);
  const spareCodes = new Uint32Array(spareNumbers.buffer);
  for (let start = 0; start < order.length; ) {
    const block = order.subarray(start, blockEnd(order, start));
    mapColumns(pings, (column) => {
      const isNumbers = column instanceof Float64Array;
      column.set(
        isNumbers ? gatherNumbers(column, block, spareNumbers) : gatherCodes(column, block, spareCodes),
        start,
      );
      return column;
    });
    start += block.length;
  }
}

function blockEnd(order: Uint32Array, start: number): number {
  let end = Math.min(order.length, start + MIN_BLOCK_ROWS);
  for (let i = start; i < end; i++) if (order[i] >= end) end = order[i] + 1;
  return end;
}

// One loop for each type of array, since a loop that has met both is slower.
function gatherNumbers(from: Float64Array, order: Uint32Array, into: Float64Array): Float64Array {
  for (let i = 0; i < order.length; i++) into[i] = from[order[i]];
  return into.subarray(0, order.length);
}

function gatherCodes(from: Uint32Array | Uint8Array, order: Uint32Array, into: Uint32Array): Uint32Array {
  for (let i = 0; i < order.length; i++) into[i] = from[order[i]];
  return into.subarray(0, order.length);
}
