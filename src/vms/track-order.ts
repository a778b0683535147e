import type { LabelColumn } from "../base/labels.js";
import { mapColumns, type Pings } from "./pings.js";

/**
 * The rows by vessel and then time, with ties in their first order; undefined if they are in order already.
 * Vessels are gathered by counting, and only a vessel whose times are out of order is sorted by comparison.
 */
export function trackOrder(vessel: LabelColumn, time: Float64Array): Uint32Array | undefined {
  const { codes, labels } = vessel;
  if (isInOrder(vessel, time)) return undefined;
  const next = new Uint32Array(labels.length + 1);
  for (let i = 0; i < codes.length; i++) next[codes[i] + 1]++;
  for (let code = 1; code < next.length; code++) next[code] += next[code - 1];
  const order = new Uint32Array(codes.length);
  for (let i = 0; i < codes.length; i++) order[next[codes[i]]++] = i;
  for (let code = 0; code < labels.length; code++) {
    const rows = order.subarray(code === 0 ? 0 : next[code - 1], next[code]);
    if (!timesRise(rows, time)) sortByTime(rows, time);
  }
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

function timesRise(rows: Uint32Array, time: Float64Array): boolean {
  for (let i = 1; i < rows.length; i++) if (time[rows[i]] < time[rows[i - 1]]) return false;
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

/** Puts every column into the given order, in place, through one spare column. */
export function reorderInPlace(pings: Pings, order: Uint32Array): void {
  const spare = new Float64Array(order.length);
  mapColumns(pings, (column) => {
    for (let i = 0; i < order.length; i++) spare[i] = column[order[i]];
    column.set(spare);
    return column;
  });
}
