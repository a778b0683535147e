import { countAtMost } from "../../numerics/arrays.js";
import { median } from "../../numerics/statistics.js";
import { HOUR } from "../../numerics/units.js";

/** One vessel's positions in time order. */
export interface Track {
  x: Float64Array;
  y: Float64Array;
  time: Float64Array;
}

/** Where and when a vessel is said to have been, with that vessel's own track. */
export interface Sighting {
  x: number;
  y: number;
  time: number;
  track: Track;
}

const MOST_HOURS = 14;
const MIN_SIGHTINGS = 10;

/**
 * The whole hours to add to the sightings' times that bring them nearest to their tracks. It is 0 unless another offset
 * is clearly better, which means that the two sources keep different time zones.
 */
export function clockOffsetHours(sightings: readonly Sighting[]): number {
  if (sightings.length < MIN_SIGHTINGS) return 0;
  const typicalMiss = (hours: number): number =>
    median(sightings.map((sighting) => missMetres(sighting, hours * HOUR)));
  let best = { hours: 0, miss: typicalMiss(0) / 2 };
  for (let hours = -MOST_HOURS; hours <= MOST_HOURS; hours++) {
    const miss = typicalMiss(hours);
    if (miss < best.miss) best = { hours, miss };
  }
  return best.hours;
}

function missMetres({ x, y, time, track }: Sighting, offset: number): number {
  const after = Math.min(track.time.length - 1, countAtMost(track.time, time + offset));
  const before = Math.max(0, after - 1);
  const share = Math.max(
    0,
    Math.min(1, (time + offset - track.time[before]) / (track.time[after] - track.time[before]) || 0),
  );
  const along = (values: Float64Array): number => values[before] + share * (values[after] - values[before]);
  return Math.hypot(along(track.x) - x, along(track.y) - y);
}
