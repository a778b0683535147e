import { countAtMost } from "../numerics/arrays.js";
import { groupBy, idKey, isPosition, type LoggedHaul, loggedHaul } from "./hauls.js";
import type { Reading } from "./track.js";

/** The readings of one file, or of one haul in a file. */
export interface Track {
  name: string;
  readings: Reading[];
}

/** Readings this long before touchdown and after lift-off are kept, so that the ends can be interpolated. */
const MARGIN_SECONDS = 600;

/** Touchdown and lift-off. One is found from the other by the duration; otherwise it is NaN. */
export function bottomTimes({ startTime, endTime, duration }: LoggedHaul): [touchdown: number, liftOff: number] {
  const seconds = duration > 0 ? duration : Number.NaN;
  return [startTime || endTime - seconds, endTime || startTime + seconds];
}

/**
 * The readings of each haul. A track belongs to the haul whose id is its name, less any folder. One that names no haul,
 * such as a day's GPS log, serves the hauls that it spans in time, unless two such tracks do.
 */
export function matchTracks(
  hauls: readonly LoggedHaul[],
  tracks: readonly Track[],
): { readings: Map<LoggedHaul, Reading[]>; unmatched: string[] } {
  const ids = new Set(hauls.map(({ id }) => id));
  const byLooseId = groupBy(ids, idKey);
  const idOf = ({ name }: Track): string | undefined => {
    if (ids.has(name)) return name;
    const alike = byLooseId.get(idKey(name)) ?? byLooseId.get(idKey(name.replace(/.*\//, "")));
    return alike?.length === 1 ? alike[0] : undefined;
  };
  const byId = groupBy(tracks.map(timed), idOf);
  const nameless = byId.get(undefined) ?? [];
  const used = new Set<Track>();
  const readings = new Map<LoggedHaul, Reading[]>();
  for (const haul of hauls) {
    const [touchdown, liftOff] = bottomTimes(haul);
    const own = byId.get(haul.id) ?? [];
    const spanning = nameless.filter((track) => between(track, touchdown, liftOff).length > 1);
    const only = (supplies: "hasPositions" | "hasWidths"): TimedTrack[] => {
      const found = own.some((track) => track[supplies]) ? [] : spanning.filter((track) => track[supplies]);
      return found.length === 1 ? found : [];
    };
    const borrowed = [...new Set([...only("hasPositions"), ...only("hasWidths")])];
    for (const track of borrowed) used.add(track);
    if (own.length + borrowed.length === 0) continue;
    const near = (track: TimedTrack): Reading[] =>
      between(track, touchdown - MARGIN_SECONDS || -Infinity, liftOff + MARGIN_SECONDS || Infinity);
    readings.set(haul, [...own, ...borrowed].flatMap(near));
  }
  return { readings, unmatched: nameless.filter((track) => !used.has(track)).map(({ name }) => name) };
}

interface TimedTrack extends Track {
  times: number[];
  hasPositions: boolean;
  hasWidths: boolean;
}

function timed(track: Track): TimedTrack {
  const readings = track.readings.toSorted((a, b) => a.time - b.time);
  return {
    name: track.name,
    readings,
    times: readings.map(({ time }) => time),
    hasPositions: readings.some(isPosition),
    hasWidths: readings.some(({ width }) => width > 0),
  };
}

function between({ readings, times }: TimedTrack, from: number, to: number): Reading[] {
  return from <= to ? readings.slice(countAtMost(times, from), countAtMost(times, to)) : [];
}

/** With no log, each track is a haul. */
export function tracksAsHauls(tracks: readonly Track[]): LoggedHaul[] {
  return tracks.map(({ name, readings }) => loggedHaul({ id: name, date: readings[0].time }));
}
