import { countAtMost } from "../numerics/arrays.js";

/** The rows of one vessel after a time, up to and including another. */
export type RowFinder = (vessel: number, start: number, end: number) => [from: number, before: number];

/** For columns in which each vessel's rows are together, in rising time. The vessels may come in any order. */
export function rowFinder(vessels: Uint32Array, time: Float64Array): RowFinder {
  const tracks = new Map<number, { first: number; times: Float64Array }>();
  for (let row = 1, first = 0; row <= vessels.length; row++) {
    if (row < vessels.length && vessels[row] === vessels[first]) continue;
    tracks.set(vessels[first], { first, times: time.subarray(first, row) });
    first = row;
  }
  return (vessel, start, end) => {
    const track = tracks.get(vessel);
    return track
      ? [track.first + countAtMost(track.times, start), track.first + countAtMost(track.times, end)]
      : [0, 0];
  };
}
