import { KNOT } from "../numerics/units.js";
import { type Pings, type SpeedSource, speedAt } from "./pings.js";

/** Bin i counts the speeds nearest to i bin widths. Reported speeds come in tenths of a knot, so none is on an edge. */
export const SPEED_BIN = 0.1 * KNOT;
/** Up to 30 kn. Anything faster says nothing about fishing, and is not counted. */
export const SPEED_BINS = 301;

/** Counts of speeds for each group. `groupOf` gives a ping's group, or −1 to leave it out. */
export function speedHistograms(
  pings: Pings,
  source: SpeedSource,
  groupCount: number,
  groupOf: (row: number) => number,
): Float64Array[] {
  const counts = new Float64Array(groupCount * SPEED_BINS);
  for (let row = 0; row < pings.time.length; row++) {
    const bin = Math.round(speedAt(pings, row, source) / SPEED_BIN);
    const group = bin < SPEED_BINS ? groupOf(row) : -1;
    if (group >= 0) counts[group * SPEED_BINS + bin]++;
  }
  return Array.from({ length: groupCount }, (_, group) =>
    counts.subarray(group * SPEED_BINS, (group + 1) * SPEED_BINS),
  );
}
