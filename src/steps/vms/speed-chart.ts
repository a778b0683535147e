import { sum } from "../../numerics/statistics.js";
import { KNOT } from "../../numerics/units.js";
import type { Mark } from "../../products/chart.js";
import { SPEED_BIN } from "../../vms/speed-histogram.js";
import { reportingStep } from "../../vms/speed-mixture.js";

/** The axis ends where this share of the speeds has been drawn. */
const SHARE_DRAWN = 0.998;
const MIN_BINS_DRAWN = 60;

/** How many of a speed histogram's bins are worth drawing. */
function binsToDraw(counts: Float64Array): number {
  let [bins, left] = [0, SHARE_DRAWN * sum(counts)];
  while (left > 0 && bins < counts.length) left -= counts[bins++];
  return Math.min(counts.length, Math.max(MIN_BINS_DRAWN, bins + 5));
}

/** The bars of a speed histogram in knots, or of a part of it on the same edges. */
export function speedBars(all: Float64Array, label: string, counts = all): Mark & { type: "bins" } {
  // Bars narrower than the step in which speeds are reported would draw as a comb.
  const perBar = Math.max(2, reportingStep(all));
  const bars = Math.ceil(binsToDraw(all) / perBar);
  return {
    type: "bins",
    label,
    edges: Array.from({ length: bars + 1 }, (_, bar) => (bar * perBar * SPEED_BIN) / KNOT),
    counts: Array.from({ length: bars }, (_, bar) => sum(counts.subarray(bar * perBar, (bar + 1) * perBar))),
  };
}
