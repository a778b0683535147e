import { MARK, type Pings } from "./pings.js";
import type { Sweeps } from "./sweeps.js";

/** Rows of one vessel, from `first` to `last` inclusive. */
export interface Stretch {
  first: number;
  last: number;
}

export interface Trip extends Stretch {
  /** Counts the vessel's trips from 1. */
  number: number;
}

/** A trip ends at a port call, at a gap of over `tripGap` seconds, and where the pings' own trip column changes. */
export function splitTrips({ vessel: { codes }, time, marks, trip }: Pings, tripGap: number): Trip[] {
  const trips: Trip[] = [];
  for (let row = 1, first = 0, number = 1; row <= time.length; row++) {
    const sameVessel = row < time.length && codes[row] === codes[row - 1];
    const goesOn =
      sameVessel &&
      time[row] - time[row - 1] <= tripGap &&
      !(marks !== undefined && marks[row] & MARK.afterPort) &&
      (trip === undefined || trip.codes[row] === trip.codes[row - 1]);
    if (goesOn) continue;
    trips.push({ first, last: row - 1, number });
    first = row;
    number = sameVessel ? number + 1 : 1;
  }
  return trips;
}

/** The unbroken runs of fishing pings in a trip. A run's line and time begin at the ping before its `first`. */
export function fishingRuns({ minutes }: Pick<Sweeps, "minutes">, { first, last }: Stretch): Stretch[] {
  const runs: Stretch[] = [];
  for (let row = first; row <= last; row++) {
    if (minutes(row) === 0) continue;
    const start = row;
    while (row < last && minutes(row + 1) > 0) row++;
    runs.push({ first: start, last: row });
  }
  return runs;
}

/** The sum of a quantity over the fishing pings of a stretch. */
export function sumOverFishing(
  { minutes }: Pick<Sweeps, "minutes">,
  { first, last }: Stretch,
  of: (row: number) => number,
): number {
  let total = 0;
  for (let row = first; row <= last; row++) if (minutes(row) > 0) total += of(row);
  return total;
}
