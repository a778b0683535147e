import { HOUR, KNOT } from "../../numerics/units.js";
import { distanceBetween, type Pings, type SpeedSource } from "../pings.js";
import { LEAST_SECONDS, type RowSpan } from "./speed-series.js";

/** Metres that a vessel may swing or its fix may wander while it lies still. */
const SWING = 75;
/** A vessel that reports this speed is under way, even if its position has stuck. */
const UNDER_WAY = 1.5 * KNOT;
/** One that makes this speed along its track is working in circles, as a clam dredger does. */
const CIRCLING = 0.6 * KNOT;
/** Two pings alone may be near by chance, unless they are this many seconds apart. */
const LEAST_PAIR = 1.5 * HOUR;
/** Around a stay of this many seconds, a vessel is berthing or leaving for these many metres. */
const BERTH_STAY = HOUR;
const BERTH_APPROACH = 300;

/** Sets `moored` to 1 at the pings of each stay in one spot for `longestStop` seconds or more. */
export function markMoorings(
  pings: Pings,
  { from, before }: RowSpan,
  { speedSource, longestStop }: { speedSource: SpeedSource; longestStop: number },
  moored: Uint8Array,
): void {
  const { time } = pings;
  const reported = speedSource === "reported" ? pings.speed : undefined;
  const staysNear = (first: number, row: number): boolean =>
    distanceBetween(pings, first, row) <= SWING && !(reported !== undefined && reported[row] >= UNDER_WAY);
  for (let first = from, last = from; first < before; first = ++last) {
    while (last + 1 < before && staysNear(first, last + 1)) last++;
    const stay = time[last] - time[first];
    if (stay < longestStop || (last - first === 1 && stay < LEAST_PAIR)) continue;
    if (trackLength(pings, first, last) > CIRCLING * stay) continue;
    const berth = last;
    const isNearBerth = (row: number): boolean => distanceBetween(pings, berth, row) <= BERTH_APPROACH;
    if (stay >= BERTH_STAY) {
      while (first > from && !moored[first - 1] && isNearBerth(first - 1)) first--;
      while (last + 1 < before && isNearBerth(last + 1)) last++;
    }
    moored.fill(1, first, last + 1);
  }
}

/** Through pings about a minute apart or more, so that the receiver's noise adds little. */
function trackLength(pings: Pings, first: number, last: number): number {
  let metres = 0;
  for (let previous = first, row = first + 1; row <= last; row++) {
    if (pings.time[row] - pings.time[previous] < LEAST_SECONDS) continue;
    metres += distanceBetween(pings, previous, row);
    previous = row;
  }
  return metres;
}
