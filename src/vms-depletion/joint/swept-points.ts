import { sum } from "../../numerics/statistics.js";
import { distanceBetween } from "../../vms/pings.js";
import type { Sweeps } from "../../vms/sweeps.js";
import type { SweptAreas } from "./lattice.js";
import type { Scales } from "./scales.js";
import type { Towing } from "./towing.js";

const MAX_POINTS_PER_HALF = 16;
/** The fleet's sample has at most about so many points. */
const MAX_SAMPLE = 300_000;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Where and when the fleet swept, by vessel and then by time. */
export interface SweptPoints extends SweptAreas {
  time: Float64Array;
  vessel: Uint32Array;
}

/**
 * Lays each half of an interval's sweeping along the stretch of its path that the ping at that end vouches for. Close
 * pings vouch for all of it. Distant ones vouch only for the ground beside them, but are a fair sample of the rest,
 * whereas the line between them cuts every corner and crosses ground that the vessel shunned.
 */
export function sweptPointsOf(sweeps: Sweeps, towing: Towing, { blurs: [blur] }: Scales): SweptPoints {
  const { pings, path } = sweeps;
  const { rows, early, late, gearWidth } = towing;
  const stretchOf = (i: number): { share: number; points: number } => {
    const chord = distanceBetween(pings, rows[i] - 1, rows[i]);
    const slack = Math.sqrt(Math.max(0, (early[i] + late[i]) ** 2 - chord ** 2));
    const isUneven = (early[i] === 0 || late[i] === 0) && chord > 4 * blur;
    // The drawn path leaves the true one at about `slack` per interval.
    const share = Math.min(0.5, (2 * blur) / (isUneven ? Math.max(slack, chord) : slack));
    return { share, points: Math.max(1, Math.min(MAX_POINTS_PER_HALF, Math.round((share * chord) / (2 * blur)))) };
  };
  let count = 0;
  for (let i = 0; i < rows.length; i++) count += stretchOf(i).points * (Math.sign(early[i]) + Math.sign(late[i]));
  const swept = emptyPoints(count);
  for (let i = 0, at = 0; i < rows.length; i++) {
    const row = rows[i];
    const { share, points } = stretchOf(i);
    for (let k = 0; k < 2 * points; k++) {
      const towed = k < points ? early[i] : late[i];
      if (towed === 0) continue;
      const along = (share * (k + 0.5)) / points + (k < points ? 0 : 1 - 2 * share);
      path.locate(row, along, swept, at);
      swept.time[at] = pings.time[row - 1] + along * (pings.time[row] - pings.time[row - 1]);
      swept.vessel[at] = pings.vessel.codes[row];
      swept.sweptArea[at++] = (gearWidth[i] * towed) / points;
    }
  }
  return swept;
}

/** Fewer points that sweep as much: one stands for each short run of a vessel's. */
export function sampleOf(
  swept: SweptPoints,
  { early, late, meanSpeed }: Towing,
  { pingInterval }: Scales,
): SweptPoints {
  const { x, y, time, vessel, sweptArea } = swept;
  const runSeconds = Math.max(pingInterval / 2, (sum(early) + sum(late)) / meanSpeed / MAX_SAMPLE);
  const starts: number[] = [];
  for (let i = 0, first = 0; i < time.length; i++) {
    if (i > 0 && vessel[i] === vessel[first] && time[i] - time[first] < runSeconds) continue;
    first = i;
    starts.push(i);
  }
  const sample = emptyPoints(starts.length);
  for (const [run, first] of starts.entries()) {
    const end = starts[run + 1] ?? time.length;
    const chosen = first + Math.floor(((run * GOLDEN_RATIO) % 1) * (end - first));
    sample.x[run] = x[chosen];
    sample.y[run] = y[chosen];
    sample.time[run] = time[chosen];
    sample.vessel[run] = vessel[chosen];
    for (let i = first; i < end; i++) sample.sweptArea[run] += sweptArea[i];
  }
  return sample;
}

function emptyPoints(count: number): SweptPoints {
  const column = (): Float64Array => new Float64Array(count);
  return { x: column(), y: column(), time: column(), sweptArea: column(), vessel: new Uint32Array(count) };
}
