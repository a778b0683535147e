import { KNOT, MINUTE } from "../../numerics/units.js";
import { distanceBetween, followsOn, type Pings, type SpeedSource } from "../pings.js";
import { SPEED_BIN, SPEED_BINS } from "../speed-histogram.js";

/** Consecutive pings of one vessel. */
export interface RowSpan {
  from: number;
  before: number;
}

/** A vessel's speeds under way, as observations of about a minute or more. Each is of the pings `first` to `last`. */
export interface SpeedSeries {
  first: Uint32Array;
  last: Uint32Array;
  /** Of a speed histogram. */
  bins: Uint16Array;
  /** Seconds since the observation before; infinite across a gap, a port call or a mooring. */
  elapsed: Float64Array;
  /** Whether most speeds are derived over so long that they blend several activities. */
  isBlended: boolean;
  /** Whether positions often repeat under way, so that derived speeds had to be smoothed. */
  isSmoothed: boolean;
}

/** Pings are pooled until they span this, which pings that come about every minute do singly. */
export const LEAST_SECONDS = 50;
/** Over a longer interval a vessel may tow, turn, haul and steam, and a derived speed blends them all. */
export const LONG_INTERVAL = 45 * MINUTE;
/** Positions are stale if this share of the speeds above MOVING is followed by exactly none, and then by another. */
const STALE_SHARE = 0.02;
const MOVING = 1.5 * KNOT;

/** The spans of the pings of each group, from each ping's group. */
export function spansOfGroups(groups: Uint32Array, groupCount: number): RowSpan[][] {
  const spans = Array.from({ length: groupCount }, (): RowSpan[] => []);
  for (let from = 0, row = 1; row <= groups.length; row++) {
    if (row < groups.length && groups[row] === groups[from]) continue;
    spans[groups[from]].push({ from, before: row });
    from = row;
  }
  return spans;
}

export function speedSeries(
  pings: Pings,
  spans: readonly RowSpan[],
  { speedSource, maxGap }: { speedSource: SpeedSource; maxGap: number },
  moored: Uint8Array,
): SpeedSeries {
  const { time } = pings;
  const reported = speedSource === "reported" ? pings.speed : undefined;
  const capacity = spans.reduce((rows, { from, before }) => rows + before - from, 0);
  const first = new Uint32Array(capacity);
  const last = new Uint32Array(capacity);
  const speeds = new Float64Array(capacity);
  const elapsed = new Float64Array(capacity);
  const isUsable = (row: number): boolean =>
    !moored[row] && followsOn(pings, row) && time[row] - time[row - 1] <= maxGap;
  let count = 0;
  let blended = 0;
  for (const { from, before } of spans) {
    for (let row = from; row < before; row++) {
      if (!isUsable(row)) continue;
      const start = row;
      while (time[row] - time[start - 1] < LEAST_SECONDS && row + 1 < before && isUsable(row + 1)) row++;
      const seconds = time[row] - time[start - 1];
      const own = reported ? meanReported(reported, start, row) : Number.NaN;
      const isDerived = Number.isNaN(own);
      // The straight line over a whole minute has less of the receiver's noise than its pieces have.
      speeds[count] = isDerived ? distanceBetween(pings, start - 1, row) / seconds : own;
      if (isDerived && seconds > LONG_INTERVAL) {
        // It left its berth at some time in the interval, so the speed says nothing.
        if (moored[start - 1]) continue;
        blended++;
      }
      first[count] = start;
      last[count] = row;
      elapsed[count] = count > 0 && last[count - 1] === start - 1 ? seconds : Number.POSITIVE_INFINITY;
      count++;
    }
  }
  const kept = { speeds: speeds.subarray(0, count), elapsed: elapsed.subarray(0, count) };
  const isBlended = blended > count / 2;
  const isSmoothed = !reported && !isBlended && staleShare(kept.speeds) > STALE_SHARE;
  const settled = isSmoothed ? smoothed(kept.speeds, kept.elapsed) : kept.speeds;
  const bins = new Uint16Array(count);
  for (let i = 0; i < count; i++) bins[i] = Math.min(SPEED_BINS - 1, Math.round(settled[i] / SPEED_BIN));
  return {
    first: first.subarray(0, count),
    last: last.subarray(0, count),
    bins,
    elapsed: kept.elapsed,
    isBlended,
    isSmoothed,
  };
}

/** NaN if none is reported. AIS sends 102.3 kn for a speed that it lacks. */
function meanReported(speeds: Float64Array, first: number, last: number): number {
  let total = 0;
  let count = 0;
  for (let row = first; row <= last; row++) {
    if (!(speeds[row] >= 0 && speeds[row] < SPEED_BINS * SPEED_BIN)) continue;
    total += speeds[row];
    count++;
  }
  return total / count;
}

function staleShare(speeds: Float64Array): number {
  let moving = 0;
  let stale = 0;
  for (let i = 2; i < speeds.length; i++) {
    if (speeds[i - 2] < MOVING || speeds[i] < MOVING) continue;
    moving++;
    if (speeds[i - 1] === 0) stale++;
  }
  return stale / moving;
}

/** Each speed as the mean over time of itself and two on each side, with weights 1, 2, 3, 2, 1. */
function smoothed(speeds: Float64Array, elapsed: Float64Array): Float64Array {
  return speeds.map((speed, i) => {
    let metres = 0;
    let seconds = 0;
    const add = (j: number): void => {
      const weight = (3 - Math.abs(j - i)) * elapsed[j];
      metres += weight * speeds[j];
      seconds += weight;
    };
    for (let j = i; j >= i - 2 && Number.isFinite(elapsed[j]); j--) add(j);
    for (let j = i + 1; j <= i + 2 && Number.isFinite(elapsed[j]); j++) add(j);
    return seconds > 0 ? metres / seconds : speed;
  });
}
