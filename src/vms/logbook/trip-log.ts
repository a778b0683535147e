import { type LogbookLines, labelAt, repeatTest } from "./lines.js";

export interface LoggedTrip {
  /** An index into the labels of the lines' vessels. */
  vessel: number;
  departure: number;
  landing: number;
  /** In the order of the file. */
  lines: number[];
}

/** A logbook after cleaning. */
export interface TripLog {
  lines: LogbookLines;
  /** By vessel, and then in order of time. No two overlap. */
  trips: LoggedTrip[];
  /** Each line's index in `trips`, or −1 if it is set aside. */
  tripOf: Int32Array;
  /** Why each of those is set aside. */
  faults: Map<number, string>;
}

export const REPEATED_LINE = "repeats an earlier line";

/** Sets aside the lines that cannot be used, and gathers the rest into trips. `forIces` asks for all that its tables need. */
export function cleanLogbook(lines: LogbookLines, { forIces }: { forIces: boolean }): TripLog {
  const faults = new Map<number, string>();
  const faultOf = faultFinder(lines, forIces);
  const byReference = new Map<string, LoggedTrip>();
  const byTimes = new Map<string, LoggedTrip>();
  for (let line = 0; line < lines.day.length; line++) {
    const fault = faultOf(line);
    if (fault) {
      faults.set(line, fault);
      continue;
    }
    const vessel = lines.vessel.codes[line];
    const reference = `${vessel} ${lines.trip.codes[line]}`;
    let trip = byReference.get(reference);
    if (!trip) {
      const fresh = { vessel, departure: lines.departure[line], landing: lines.landing[line], lines: [] };
      const times = `${vessel} ${fresh.departure} ${fresh.landing}`;
      trip = byTimes.get(times) ?? fresh;
      byTimes.set(times, trip);
      byReference.set(reference, trip);
    }
    trip.lines.push(line);
  }
  const all = [...byTimes.values()].sort(
    (a, b) => a.vessel - b.vessel || a.departure - b.departure || a.landing - b.landing,
  );
  const overlapping = overlappingTrips(all);
  for (const trip of overlapping) for (const line of trip.lines) faults.set(line, "its trip overlaps another");
  const trips = all.filter((trip) => !overlapping.has(trip));
  const tripOf = new Int32Array(lines.day.length).fill(-1);
  for (const [index, trip] of trips.entries()) for (const line of trip.lines) tripOf[line] = index;
  return { lines, trips, tripOf, faults };
}

function faultFinder(lines: LogbookLines, forIces: boolean): (line: number) => string | undefined {
  const { vessel, trip, country, metier, length, departure, landing, day } = lines;
  const tests: [fault: string, isFaulty: (line: number) => boolean][] = [
    ["no vessel", (line) => labelAt(vessel, line) === ""],
    ["no country", (line) => forIces && labelAt(country, line) === ""],
    ["no vessel length", (line) => forIces && Number.isNaN(length[line])],
    ["no trip reference", (line) => labelAt(trip, line) === ""],
    ["no departure", (line) => Number.isNaN(departure[line])],
    ["no landing", (line) => Number.isNaN(landing[line])],
    ["no catch day", (line) => Number.isNaN(day[line])],
    ["no métier", (line) => forIces && !labelAt(metier, line).includes("_")],
    ["lands before it departs", (line) => landing[line] < departure[line]],
    [REPEATED_LINE, repeatTest(lines)],
  ];
  return (line) => tests.find(([, isFaulty]) => isFaulty(line))?.[0];
}

/** Trips that only touch do not overlap. */
function overlappingTrips(inOrder: LoggedTrip[]): Set<LoggedTrip> {
  const found = new Set<LoggedTrip>();
  for (const [index, trip] of inOrder.entries()) {
    for (let next = index + 1; inOrder[next]?.vessel === trip.vessel; next++) {
      if (inOrder[next].departure >= trip.landing) break;
      found.add(trip).add(inOrder[next]);
    }
  }
  return found;
}
