import { KNOT, MINUTE } from "../numerics/units.js";
import type { Sweeps } from "./sweeps.js";

export interface CompanyDoubt {
  /** One vessel under two ids, or two vessels that tow one net. */
  code: "same-track" | "pair-fishing";
  pairs: [string, string][];
  /** The effort that each side of the pairs spent so. */
  minutes: number;
}

/** Where a vessel is at an instant, and its velocity. */
interface Sighting {
  row: number;
  x: number;
  y: number;
  east: number;
  north: number;
}

/** FAO's codes for pair trawls and pair seines, alone or at the start of a métier. */
const PAIR_GEAR = /^(PTB|PTM|PT|SPR)(?![a-z])|pair/i;
/** Metres. Hourly pings place a vessel only roughly, so more is allowed where the gear says that it has a partner. */
const APART = { sameVessel: 30, pair: 700, declaredPair: 2000 };
const LEAST_SPEED = 1 * KNOT;
const LEAST_STEP = 5 * MINUTE;
const SIGHTINGS = { least: 8000, perVessel: 30 };
const LEAST_SIGHTINGS = 6;
const LEAST_SHARE = 0.5;

/**
 * Finds vessels that do most of their fishing side by side, on one course and at one speed. The fleet is looked at on
 * evenly spaced instants, few enough that the cost does not grow with its pings.
 */
export function companyDoubts(sweeps: Sweeps): CompanyDoubt[] {
  const { vessel, gear } = sweeps.pings;
  if (vessel.labels.length < 2) return [];
  const { step, instants } = sightings(sweeps);
  const isDeclared = ({ row }: Sighting): boolean => gear !== undefined && PAIR_GEAR.test(gear.labels[gear.codes[row]]);
  const seen = new Uint32Array(vessel.labels.length);
  const pairs = new Map<number, { together: number; coincident: number; declared: number }>();
  for (const fleet of instants) {
    fleet.sort((a, b) => a.x - b.x);
    // Of several ids on one track, the first stands for the rest, or the pairs would grow as their number squared.
    const isCopy = new Uint8Array(fleet.length);
    for (const [i, a] of fleet.entries()) {
      seen[vessel.codes[a.row]]++;
      if (isCopy[i]) continue;
      for (let j = i + 1; j < fleet.length && fleet[j].x - a.x <= APART.declaredPair; j++) {
        const b = fleet[j];
        if (isCopy[j] || Math.abs(a.y - b.y) > APART.declaredPair) continue;
        const apart = Math.hypot(a.x - b.x, a.y - b.y);
        const declared = apart <= APART.declaredPair && isDeclared(a) && isDeclared(b);
        const drift = Math.hypot(a.east - b.east, a.north - b.north) / Math.hypot(a.east, a.north);
        if (declared ? drift > 0.7 : apart > APART.pair || drift > 0.3) continue;
        if (apart <= APART.sameVessel) isCopy[j] = 1;
        const [first, second] = [a, b].map(({ row }) => vessel.codes[row]).sort((p, q) => p - q);
        const counts = pairs.get(first * seen.length + second) ?? { together: 0, coincident: 0, declared: 0 };
        pairs.set(first * seen.length + second, counts);
        counts.together++;
        counts.coincident += Number(apart <= APART.sameVessel);
        counts.declared += Number(declared);
      }
    }
  }
  const doubts = new Map<CompanyDoubt["code"], CompanyDoubt>();
  for (const [key, { together, coincident, declared }] of [...pairs].sort(([a], [b]) => a - b)) {
    const both = [Math.floor(key / seen.length), key % seen.length];
    const code = 2 * coincident > together ? "same-track" : "pair-fishing";
    // Neighbours may tow alike for an hour, which is most of the record of a vessel that is seldom seen.
    const least =
      code === "same-track" || 2 * declared > together ? 0 : LEAST_SHARE * Math.max(...both.map((one) => seen[one]));
    if (together < Math.max(LEAST_SIGHTINGS, least, 0.1 * Math.min(...both.map((one) => seen[one])))) continue;
    const doubt = doubts.get(code) ?? { code, pairs: [], minutes: 0 };
    doubts.set(code, doubt);
    doubt.pairs.push([vessel.labels[both[0]], vessel.labels[both[1]]]);
    doubt.minutes += (together * step * sweeps.rule.bottomTime) / MINUTE;
  }
  return [...doubts.values()];
}

function sightings({ pings: { x, y, time, vessel }, rows }: Sweeps): { step: number; instants: Iterable<Sighting[]> } {
  let seconds = 0;
  for (let i = 0; i < rows.length; i++) seconds += time[rows[i]] - time[rows[i] - 1];
  const step = Math.max(LEAST_STEP, seconds / Math.max(SIGHTINGS.least, SIGHTINGS.perVessel * vessel.labels.length));
  const instants = new Map<number, Sighting[]>();
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let instant = Math.floor(time[row - 1] / step) + 1; instant * step <= time[row]; instant++) {
      const interval = time[row] - time[row - 1];
      const east = (x[row] - x[row - 1]) / interval;
      const north = (y[row] - y[row - 1]) / interval;
      // Vessels at one quay are not fishing together.
      if (Math.hypot(east, north) < LEAST_SPEED) break;
      const early = time[row] - instant * step;
      const fleet = instants.get(instant) ?? [];
      instants.set(instant, fleet);
      fleet.push({ row, x: x[row] - early * east, y: y[row] - early * north, east, north });
    }
  }
  return { step, instants: instants.values() };
}
