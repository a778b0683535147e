import { countAtMost } from "../numerics/arrays.js";
import type { Sweeps } from "./sweeps.js";
import type { Stretch } from "./trips.js";

/** What the sweeps say of a record from another source, such as a tow or a line of a logbook. */
export interface SweepLookup {
  /** False if a filter left out that time, or that vessel's pings on both sides of it. */
  keeps(vessel: string | undefined, time: number): boolean;
  /** The width of the vessel's sweep nearest in time. NaN if it has none. */
  gearWidth(vessel: string | undefined, time: number): number;
}

export function sweepLookup(sweeps: Sweeps): SweepLookup {
  const { pings, rows, selected, period } = sweeps;
  const { codes, labels } = pings.vessel;
  const tracks = new Map<string | undefined, Stretch>();
  for (let row = 1, first = 0; row <= codes.length; row++) {
    if (row < codes.length && codes[row] === codes[first]) continue;
    tracks.set(labels[codes[first]], { first, last: row - 1 });
    first = row;
  }
  /** The vessel's first ping after a time, which is one past its last if there is none. */
  const pingAfter = ({ first, last }: Stretch, time: number): number =>
    first + countAtMost(pings.time.subarray(first, last + 1), time);
  const isIn = ({ first, last }: Stretch, row: number): boolean => row >= first && row <= last;
  return {
    keeps(vessel, time): boolean {
      if (time < period[0] || time >= period[1]) return false;
      const track = tracks.get(vessel);
      if (!selected || !track) return true;
      const after = pingAfter(track, time);
      return [after - 1, after].some((row) => isIn(track, row) && selected[row] === 1);
    },
    gearWidth(vessel, time): number {
      const track = tracks.get(vessel);
      if (!track) return Number.NaN;
      const next = countAtMost(rows, pingAfter(track, time) - 1);
      const secondsOff = (row: number): number => Math.max(sweeps.startTime(row) - time, time - sweeps.endTime(row));
      const [nearest] = [rows[next], rows[next - 1]]
        .filter((row) => isIn(track, row))
        .sort((a, b) => secondsOff(a) - secondsOff(b));
      return nearest === undefined ? Number.NaN : sweeps.gearWidth(nearest);
    },
  };
}
