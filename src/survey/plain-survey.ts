// A survey as a program holds it, and its checks.
import type { FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { checkEqualLengths, checkedColumn, checkedNumber, checkOptionNames, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { checkedLabels, type Labels } from "../base/labels.js";
import { checkedArea, checkedDegrees } from "../geo/checked-geometry.js";
import type { Crs } from "../geo/crs.js";
import { checkedTimes, type Time } from "../numerics/checked-quantities.js";
import type { CatchRecord } from "./catches.js";
import { distinctHauls, groupBy, type HaulName, type LoggedHaul, loggedHaul } from "./hauls.js";
import type { Track } from "./match-tracks.js";
import { chooseSpecies } from "./species.js";
import type { Regions, TabledStratum } from "./strata.js";

/** A haul log as columns, in metres, seconds and WGS 84 degrees. In a column of numbers, NaN is a blank. */
export interface SurveyHauls {
  haul: Labels;
  year?: Numbers;
  season?: Labels;
  stratum?: Labels;
  gear?: Labels;
  valid?: ArrayLike<boolean>;
  /** Touchdown and lift-off. The first also dates the haul. */
  startTime?: ArrayLike<Time>;
  endTime?: ArrayLike<Time>;
  lon?: Numbers;
  lat?: Numbers;
  startLon?: Numbers;
  startLat?: Numbers;
  endLon?: Numbers;
  endLat?: Numbers;
  depth?: Numbers;
  sweptArea?: Numbers;
  distance?: Numbers;
  speed?: Numbers;
  duration?: Numbers;
  gearWidth?: Numbers;
  doorSpread?: Numbers;
}

/** Catch records as columns. A haul's records add up, and one with none is a zero. */
export interface SurveyCatches {
  haul: Labels;
  /** Needed only where the ids of hauls start again in each period. */
  year?: Numbers;
  season?: Labels;
  species?: Labels;
  /** In kg. */
  weight?: Numbers;
  number?: Numbers;
}

/** The readings of a GPS and of net sensors, as columns. */
export interface SurveyTracks {
  haul: Labels;
  time: ArrayLike<Time>;
  lon: Numbers;
  lat: Numbers;
  gearWidth?: Numbers;
}

/** Polygons with a property `name`, `stratum` or `strata`, or a list of names and areas. */
export type SurveyStrata = FeatureCollection<Polygon | MultiPolygon> | readonly TabledStratum[];

const POSITIONS = [
  ["lon", "lat"],
  ["startLon", "startLat"],
  ["endLon", "endLat"],
] as const;
const SIZES = ["sweptArea", "distance", "speed", "duration", "gearWidth", "doorSpread"] as const;
const LABELS = ["season", "stratum", "gear"] as const;
const TIMES = ["startTime", "endTime"] as const;

export function checkedHauls(hauls: SurveyHauls): LoggedHaul[] {
  const figures = ["year", "depth", ...SIZES, ...POSITIONS.flat()] as const;
  const ids = checkedIds("hauls", hauls, ["valid", ...figures, ...LABELS, ...TIMES]);
  for (const [lon, lat] of POSITIONS) checkPositions("hauls", lon, lat, hauls);
  const columns: [string, ArrayLike<unknown> | undefined][] = [
    ...figures.map((key): [string, Numbers | undefined] => [
      key === "gearWidth" ? "width" : key,
      withBlanks(
        `hauls.${key}`,
        hauls[key],
        SIZES.some((size) => size === key),
      ),
    ]),
    ...LABELS.map((key): [string, string[] | undefined] => [key, textsOf(hauls[key])]),
    ...TIMES.map((key): [string, Numbers | undefined] => [key, hauls[key] && checkedTimes(`hauls.${key}`, hauls[key])]),
  ];
  const odd = Array.from(hauls.valid ?? []).findIndex((flag) => typeof flag !== "boolean");
  if (odd >= 0) throw new InputError(`hauls.valid[${odd}] is ${hauls.valid?.[odd]}.`, "Give true or false.");
  return distinctHauls(
    ids.map((id, row) =>
      loggedHaul({
        ...Object.fromEntries(columns.map(([key, values]) => [key, values?.[row]])),
        id,
        fault: hauls.valid?.[row] === false ? "it is not valid" : "",
      }),
    ),
  );
}

export function checkedCatches(
  catches: SurveyCatches,
  species: string | number | undefined,
  measure: "weight" | "number",
): { records: CatchRecord[]; recorded: HaulName[]; lookalikes: string[] } {
  const ids = checkedIds("catches", catches, ["year", "season", "species", "weight", "number"]);
  const [amounts, others] = [measure, measure === "weight" ? "number" : "weight"].map((key) =>
    withBlanks(`catches.${key}`, catches[key as typeof measure], true),
  );
  if (!amounts) throw new InputError(`catches.${measure} is missing.`, "Give each catch a weight, a number or both.");
  const years = withBlanks("catches.year", catches.year, true);
  const seasons = textsOf(catches.season);
  const names = ids.map((id, row) => ({ id, year: years?.[row] ?? Number.NaN, season: seasons?.[row] ?? "" }));
  const columns = catches.species ? [checkedLabels("catches.species", catches.species)] : [];
  const { rows, lookalikes } = chooseSpecies(columns, ids.length, species === undefined ? undefined : String(species));
  return {
    records: Array.from(rows, (row) => ({ ...names[row], amount: amounts[row], other: others?.[row] ?? Number.NaN })),
    lookalikes,
    recorded: [...new Map(names.map((name) => [`${name.year} ${name.season} ${name.id}`, name])).values()],
  };
}

export function checkedTracks(tracks: SurveyTracks): Track[] {
  const ids = checkedIds("tracks", tracks, ["time", "lon", "lat", "gearWidth"]);
  checkPositions("tracks", "lon", "lat", tracks);
  const [lon, lat] = (["lon", "lat"] as const).map((key) => checkedColumn(`tracks.${key}`, tracks[key], "number"));
  const times = checkedTimes("tracks.time", tracks.time);
  const widths = withBlanks("tracks.gearWidth", tracks.gearWidth, false);
  return [...groupBy(ids.keys(), (row) => ids[row])].map(([name, rows]) => ({
    name,
    readings: rows.map((row) => ({
      time: times[row],
      lon: lon[row],
      lat: lat[row],
      width: widths?.[row] ?? Number.NaN,
    })),
  }));
}

export function checkedStrata(strata: SurveyStrata, crsOf: () => Crs): Regions {
  if (!("type" in strata)) {
    if (!strata.length) throw new InputError("strata is empty.", "Give polygons, or a list of names and areas.");
    const tabled = strata.map((stratum, i) => {
      checkOptionNames(stratum, ["name", "area", "depth", "lat"]);
      const [name] = checkedLabels(`strata[${i}].name`, [stratum.name]).labels;
      return { ...stratum, name, area: checkedNumber(`strata[${i}].area`, stratum.area, "positive") };
    });
    return { tabled };
  }
  const byName = groupBy(strata.features ?? [], ({ properties }) => {
    const [, name] = Object.entries(properties ?? {}).find(([key]) => /^(name|strat(um|a))$/i.test(key)) ?? [];
    if (name || name === 0) return String(name);
    throw new InputError("A stratum has no name.", "Give each feature a property name, stratum or strata.");
  });
  if (byName.size === 0) throw new InputError("strata has no features.", "Give a FeatureCollection of polygons.");
  const drawn = [...byName].map(([name, features]) => ({
    name,
    polygons: checkedArea(`The stratum ${name}`, { type: "FeatureCollection", features }, crsOf()),
  }));
  return { drawn };
}

/** The id in each row of a table, whose columns must be known and of one length. */
function checkedIds<Table extends { haul: Labels }>(
  name: string,
  table: Table,
  known: (keyof Table & string)[],
): string[] {
  const { codes, labels } = checkedLabels(`${name}.haul`, table?.haul);
  if (codes.length === 0 && name === "hauls") throw new InputError("hauls.haul is empty.", "Give at least one haul.");
  checkOptionNames(table, ["haul", ...known]);
  checkEqualLengths(Object.fromEntries(Object.entries(table).map(([key, values]) => [`${name}.${key}`, values])));
  return Array.from(codes, (code) => labels[code]);
}

function withBlanks(name: string, values: Numbers | undefined, isSize: boolean): Float64Array | undefined {
  const column = values && checkedColumn(name, values, "number");
  if (column)
    checkedColumn(
      name,
      column.map((value) => value || 0),
      isSize ? "non-negative" : "finite",
    );
  return column;
}

function textsOf(labels: Labels | undefined): string[] | undefined {
  return labels && Array.from(labels, (label) => (label || label === 0 ? String(label) : ""));
}

function checkPositions<Key extends string>(
  name: string,
  lon: Key,
  lat: Key,
  table: Partial<Record<Key, Numbers>>,
): void {
  if (!table[lon] && !table[lat]) return;
  const [east, north] = [lon, lat].map((key) =>
    checkedColumn(`${name}.${key}`, table[key] as Numbers, "number").map((degrees) => degrees || 0),
  );
  checkedDegrees([`${name}.${lon}`, `${name}.${lat}`], east, north);
}
