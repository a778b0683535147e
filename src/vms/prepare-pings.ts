import { InputError } from "../base/errors.js";
import type { Crs } from "../geo/crs.js";
import { degreeExtent } from "../geo/degree-extent.js";
import type { Bounds } from "../geo/grid.js";
import { type LonLat, project } from "../geo/projection.js";
import { KNOT } from "../numerics/units.js";
import { beyondProjection, impossiblePositions, jumps, tooSoon } from "./cleaning.js";
import { type ConflictDoubt, conflictDoubts } from "./leaps.js";
import type { Pings } from "./pings.js";
import { Sieve } from "./sieve.js";
import { reorderInPlace, trackOrder } from "./track-order.js";
import { mergeSpellings } from "./vessel-spellings.js";

export interface PreparedPings {
  /** Sorted and projected. Those to be dropped are still among them. */
  pings: Pings;
  crs: Crs;
  sieve: Sieve;
  /** The first row of each ping, unless they were in order. */
  order?: Uint32Array;
  /** In degrees, strays included. */
  extent: Bounds;
  doubts: PingDoubt[];
}

export type PingDoubt = ConflictDoubt | { code: "merged-spellings"; spellings: string[][] };

export const PING_FAULTS = { impossible: "impossible position", duplicate: "duplicate", stray: "stray position" };
/** Faster than any vessel by far, so that only a position that is plainly wrong counts as a stray. */
const STRAY_SPEED = 100 * KNOT;

/** Sorts and projects pings where they lie, so the arrays must be the caller's own, and marks those that cannot be right. */
export function preparePings(
  { lon, lat, ...columns }: Omit<Pings, "x" | "y"> & LonLat,
  strayDistance: number,
  crsOf: (sample: LonLat) => Crs,
): PreparedPings {
  const { vessel, spellings } = mergeSpellings(columns.vessel, columns.time, { lon, lat });
  const pings = { ...columns, vessel, x: lon, y: lat };
  const order = trackOrder(pings.vessel, pings.time);
  if (order) reorderInPlace(pings, order);
  const sieve = new Sieve(lon.length);
  sieve.apply(PING_FAULTS.impossible, impossiblePositions(lon, lat));
  if (sieve.kept === 0) throw new InputError("Every ping is at 0°N 0°E.", "Check which columns hold the positions.");
  sieve.apply(PING_FAULTS.duplicate, tooSoon(pings));
  const extent = degreeExtent([{ lon, lat }], sieve.fate);
  const crs = crsOf(sieve.sample({ lon, lat }));
  project({ lon, lat }, crs, pings);
  sieve.apply(PING_FAULTS.stray, beyondProjection(pings));
  sieve.apply(PING_FAULTS.stray, jumps(pings, { maxSpeed: STRAY_SPEED, minDistance: strayDistance }));
  const doubts: PingDoubt[] = conflictDoubts(pings, sieve.fate, sieve.fatesOf([PING_FAULTS.duplicate])[0]);
  if (spellings.length > 0) doubts.unshift({ code: "merged-spellings", spellings });
  return { pings, crs, sieve, order, extent, doubts };
}
