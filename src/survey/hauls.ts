import { describePlace, InputError, type Place } from "../base/errors.js";
import { kebabCase } from "../base/text.js";
import { wrapLongitude } from "../geo/longitude.js";

/** How a catch names its haul. The year and season tell apart hauls whose numbers start again in each survey. */
export interface HaulName {
  id: string;
  year: number;
  season: string;
  place?: Place;
}

/** A haul as its log gives it, in metres, seconds and WGS 84 degrees. What is not given is NaN, or empty text. */
export interface LoggedHaul extends HaulName {
  survey: string;
  stratum: string;
  gear: string;
  /** Why the log says that it must not count. */
  fault: string;
  /** Ground without oxygen, and so without fish: with no catch it is a zero, whatever it swept. */
  isLifeless: boolean;
  /** Its catches are recorded per hour of towing. */
  isPerHour: boolean;
  /** Any time on the day of the haul. */
  date: number;
  /** Touchdown. */
  startTime: number;
  /** Lift-off. */
  endTime: number;
  /** A position that is not said to be of either end. */
  lon: number;
  lat: number;
  startLon: number;
  startLat: number;
  endLon: number;
  endLat: number;
  depth: number;
  sweptArea: number;
  distance: number;
  speed: number;
  duration: number;
  width: number;
  doorSpread: number;
}

/** Where a swept area needed no distance or width, both say where it came from instead. */
type AreaSource = "swept-area" | "standard-tow";
export type DistanceSource = "track" | "column" | "speed" | "ends" | "median-speed" | AreaSource;
export type WidthSource = "track" | "column" | "gear-width" | "door-spread" | "median-width" | AreaSource;

export interface Position {
  lon: number;
  lat: number;
}

const LABELS = ["survey", "stratum", "gear", "fault"] as const;
const FIGURES = [
  ...(["date", "startTime", "endTime", "lon", "lat", "startLon", "startLat", "endLon", "endLat", "depth"] as const),
  ...(["sweptArea", "distance", "speed", "duration", "width", "doorSpread"] as const),
];

/** A haul with the fields that are given, and blanks for the rest. Its year is that of its date unless given. */
export function loggedHaul(given: Partial<LoggedHaul> & { id: string }): LoggedHaul {
  const haul = { ...given, season: given.season ?? "", isLifeless: !!given.isLifeless, isPerHour: !!given.isPerHour };
  for (const label of LABELS) haul[label] ??= "";
  for (const figure of FIGURES) haul[figure] ??= Number.NaN;
  haul.date = [haul.date, haul.startTime, haul.endTime].find(Number.isFinite) ?? Number.NaN;
  if (!Number.isFinite(haul.year)) haul.year = yearOf(haul.date);
  return haul as LoggedHaul;
}

export function yearOf(time: number): number {
  return new Date(time * 1000).getUTCFullYear();
}

/** Those of its start and its end that the log gives. */
export function endsOf({ startLon, startLat, endLon, endLat }: LoggedHaul): Position[] {
  return [
    { lon: startLon, lat: startLat },
    { lon: endLon, lat: endLat },
  ].filter(isPosition);
}

/** Midway between the two ends of a path, or else the haul's one position. */
export function positionOf(haul: LoggedHaul, path = endsOf(haul)): Position | undefined {
  if (path.length < 2) return [{ lon: haul.lon, lat: haul.lat }, ...path].find(isPosition);
  const start = path[0];
  const end = path[path.length - 1];
  return { lon: wrapLongitude(start.lon + wrapLongitude(end.lon - start.lon) / 2), lat: (start.lat + end.lat) / 2 };
}

/** 0°N 0°E is what many databases hold for no position. */
export function isPosition({ lon, lat }: Position): boolean {
  return Number.isFinite(lon + lat) && (lon !== 0 || lat !== 0);
}

/** The logged duration, or else the time from touchdown to lift-off. */
export function durationOf({ duration, startTime, endTime }: LoggedHaul): number {
  return [duration, endTime - startTime].find((seconds) => seconds > 0) ?? Number.NaN;
}

/** An id without its case, extra spaces and leading zeros. Signs stay, since AFSC has hauls 5 and −5. */
export function idKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<![\d.])0+(?=\d)/g, "");
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** One haul for each id in each period. Rows that repeat a haul fill each other's blanks, but must not disagree. */
export function distinctHauls(rows: Iterable<LoggedHaul>): LoggedHaul[] {
  const hauls = new Map<string, LoggedHaul>();
  for (const row of rows) {
    const key = `${row.year} ${row.season.toLowerCase()} ${row.id}`;
    const haul = hauls.get(key);
    if (!haul) {
      hauls.set(key, { ...row });
      continue;
    }
    for (const label of LABELS) {
      haul[label] ||= row[label];
      if (row[label] !== "" && row[label] !== haul[label]) throw twoHauls(haul, row, label);
    }
    for (const figure of FIGURES) {
      if (Number.isNaN(haul[figure])) haul[figure] = row[figure];
      else if (Math.abs(haul[figure] - row[figure]) > 1e-6) throw twoHauls(haul, row, figure);
    }
  }
  return [...hauls.values()];
}

export function twoHauls(first: HaulName, second: HaulName, field: string): InputError {
  const other = first.place ? ` from that at ${describePlace(first.place)}` : "";
  return new InputError(
    `Two different hauls have the id "${first.id}": one differs in its ${kebabCase(field).replace("-", " ")}${other}.`,
    "Give each haul an id of its own, as by joining its vessel or cruise to its number.",
    second.place,
  );
}

/** Finds the haul that a catch names, if it is in the log. An id is matched as written, or else loosely. */
export function haulFinder<Haul extends HaulName>(hauls: readonly Haul[]): (name: HaulName) => Haul | undefined {
  const byId = groupBy(hauls, ({ id }) => id);
  const byLooseId = groupBy(hauls, ({ id }) => idKey(id));
  return ({ id, year, season }) => {
    const [first, second] = (byId.get(id) ?? byLooseId.get(idKey(id)) ?? []).filter(
      (haul) =>
        (Number.isNaN(year + haul.year) || haul.year === year) &&
        (!season || !haul.season || idKey(haul.season) === idKey(season)),
    );
    if (!second) return first;
    throw new InputError(
      `Two different hauls have the id "${id}", and the catches do not say which is meant.`,
      "Give each haul an id of its own, or give the catches their year and season too.",
      second.place,
    );
  };
}
