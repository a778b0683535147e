import type { LabelColumn } from "../../base/labels.js";
import { DAY } from "../../numerics/units.js";
import type { Pings } from "../pings.js";
import type { LogbookLines } from "./lines.js";
import type { LoggedTrip, TripLog } from "./trip-log.js";

/** Pings that know their logbook. */
export interface LinkedPings extends Pings {
  tripLog: TripLog;
  /** The line that gives each ping its trip, gear and métier, or −1 for a ping in no trip. */
  logbookLine: Int32Array;
}

export function isLinked<T extends Pings & Partial<LinkedPings>>(pings: T): pings is T & LinkedPings {
  return pings.tripLog !== undefined && pings.logbookLine !== undefined;
}

/** Each ping's line. It belongs to its vessel's trip that holds its time, or the later of two that touch there. */
export function linkPings({ vessel, time }: Pings, { lines, trips }: TripLog): Int32Array {
  const tripsOf = new Map<string, LoggedTrip[]>(vessel.labels.map((name) => [name, []]));
  for (const trip of trips) tripsOf.get(lines.vessel.labels[trip.vessel])?.push(trip);
  const linked = new Int32Array(time.length).fill(-1);
  let own: LoggedTrip[] = [];
  let departed = 0;
  let last: { trip?: LoggedTrip; day: number; line: number } = { day: 0, line: -1 };
  for (let row = 0; row < time.length; row++) {
    if (row === 0 || vessel.codes[row] !== vessel.codes[row - 1]) {
      own = tripsOf.get(vessel.labels[vessel.codes[row]]) ?? [];
      departed = 0;
    }
    while (departed < own.length && own[departed].departure <= time[row]) departed++;
    if (departed === 0 || own[departed - 1].landing < time[row]) continue;
    const trip = own[departed - 1];
    const day = Math.floor(time[row] / DAY);
    if (trip !== last.trip || day !== last.day) last = { trip, day, line: mainLine(lines, trip, day) };
    linked[row] = last.line;
  }
  return linked;
}

/** Sums that differ by less than this share are tied. */
const ROUNDING = 1e-12;

/** The first line of the gear and métier that caught most on a day, or on the whole trip if that day has no line. */
function mainLine({ day: days, gear, metier, weight }: LogbookLines, trip: LoggedTrip, day: number): number {
  const ofDay = trip.lines.filter((line) => days[line] === day);
  const pairs = new Map<number, { first: number; weight: number }>();
  for (const line of ofDay.length > 0 ? ofDay : trip.lines) {
    const key = gear.codes[line] * metier.labels.length + metier.codes[line];
    const pair = pairs.get(key) ?? { first: line, weight: 0 };
    pair.weight += weight[line];
    pairs.set(key, pair);
  }
  const isHeavier = (a: number, b: number): boolean => a - b > ROUNDING * Math.abs(b);
  return [...pairs.values()].reduce((best, pair) => (isHeavier(pair.weight, best.weight) ? pair : best)).first;
}

/** Each ping's gear, from its line. It is blank for a ping in no trip. */
export function loggedGears({ tripLog, logbookLine }: LinkedPings): LabelColumn {
  const { labels, codes } = tripLog.lines.gear;
  const all = labels.includes("") ? labels : [...labels, ""];
  const blank = all.indexOf("");
  return {
    labels: all,
    codes: new Uint32Array(logbookLine.length).map((_, row) =>
      logbookLine[row] < 0 ? blank : codes[logbookLine[row]],
    ),
  };
}
