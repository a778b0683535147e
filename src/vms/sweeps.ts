import type { Crs } from "../geo/crs.js";
import { indicesWhere } from "../numerics/arrays.js";
import { MINUTE } from "../numerics/units.js";
import type { EffortRule } from "./activity.js";
import type { Fishing } from "./fishing.js";
import { type Pings, speedAt } from "./pings.js";
import { type Legs, straightLegs } from "./tracks.js";

/**
 * A fleet's fishing, settled: one sweep for each interval between two pings in which a vessel fished. A sweep is named
 * by the row of its closing ping, and begins at the row before. Nothing is copied from the pings, so ten million of
 * them cost no more than the list of rows. Lengths are in metres of `crs`, and times in seconds since 1970.
 */
export interface Sweeps {
  crs: Crs;
  /** All pings, fishing or not, with the speeds and headings that they reported. */
  pings: Pings;
  /** The sweeps, by vessel and then by time. */
  rows: Uint32Array;
  /** An index into `pings.vessel.labels`. */
  vessel(row: number): number;
  startTime(row: number): number;
  endTime(row: number): number;
  /** The time that the gear was on the bottom. 0 for a row that is no sweep. */
  minutes(row: number): number;
  /** NaN unless `hasGearWidths`. */
  gearWidth(row: number): number;
  /** Speed × time on the bottom. Unless the speed is a reported one, it misses any turns that the path does not show. */
  distance(row: number): number;
  /** Gear width × distance, or what a seine encloses. */
  sweptArea(row: number): number;
  /** The sweep's share of a logbook's catch, where one was shared out. */
  catch?: (row: number) => number;
  /** Where a logbook gives them: the landed value, the engine's kW × minutes, and the area swept below the surface. */
  value?: (row: number) => number;
  kilowattMinutes?: (row: number) => number;
  subsurfaceArea?: (row: number) => number;
  path: Legs;
  isCurved: boolean;
  /** Whether a sweep's effort is mapped along its path, instead of at its closing ping. */
  isSpread: boolean;
  hasGearWidths: boolean;
  /** Where only part of the ground counts, narrows each chunk of effort points to that part. */
  only?: Fishing["only"];
  /** What decided which intervals were fishing, and for how much of their time. */
  rule: EffortRule;
  /** What the filters kept: 0 for each ping that they left out, and the times from which and before which they keep. */
  selected?: Uint8Array;
  period: [from: number, before: number];
  /** The share of the period's fishing that was left out for being another vessel's. */
  otherVesselsShare: number;
}

const settled = new WeakMap<Fishing, Sweeps>();

/** Settles whatever has been learned of some effort. Every map, table and estimator reads the result, and only that. */
export function sweepsOf(fishing: Fishing): Sweeps {
  const sweeps = settled.get(fishing) ?? settle(fishing);
  settled.set(fishing, sweeps);
  return sweeps;
}

function settle(fishing: Fishing): Sweeps {
  const { crs, vessel, time, speed, speedSource, minutes, legs, widthAt, catch: caught, rule, selected } = fishing;
  const gearWidth = widthAt ?? ((): number => Number.NaN);
  const metresPerSecond = (row: number): number => {
    const isReported = speedSource === "reported" && speed !== undefined && speed[row] >= 0;
    if (legs === undefined || isReported) return speedAt(fishing, row, speedSource);
    return legs.length(row) / (time[row] - time[row - 1]);
  };
  const { value, powerAt, seineAreaAt, subsurfaceShareAt } = fishing;
  const swath = (row: number): number => gearWidth(row) * metresPerSecond(row) * minutes[row] * MINUTE;
  const sweptArea = seineAreaAt ? (row: number): number => seineAreaAt(row) * minutes[row] || swath(row) : swath;
  return {
    crs,
    pings: fishing,
    rows: indicesWhere(minutes.length, (row) => minutes[row] > 0),
    vessel: (row) => vessel.codes[row],
    startTime: (row) => time[row - 1],
    endTime: (row) => time[row],
    minutes: (row) => minutes[row],
    gearWidth,
    distance: (row) => metresPerSecond(row) * minutes[row] * MINUTE,
    sweptArea,
    catch: caught && ((row) => caught[row]),
    value: value && ((row) => value[row] || 0),
    kilowattMinutes: powerAt && ((row) => powerAt(row) * minutes[row] || 0),
    subsurfaceArea: subsurfaceShareAt && ((row) => subsurfaceShareAt(row) * sweptArea(row)),
    path: legs ?? straightLegs(fishing),
    isCurved: legs !== undefined,
    isSpread: fishing.spread ?? false,
    hasGearWidths: widthAt !== undefined,
    only: fishing.only,
    rule,
    selected,
    otherVesselsShare: fishing.otherVesselsShare ?? 0,
    period: fishing.period ?? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY],
  };
}
