import { indicesWhere } from "../../numerics/arrays.js";
import { median, quantiles } from "../../numerics/statistics.js";
import { MINUTE } from "../../numerics/units.js";
import type { SpeedRange } from "../../vms/activity.js";
import { distanceBetween, followsOn, MARK } from "../../vms/pings.js";
import type { Sweeps } from "../../vms/sweeps.js";

/** Speeds within this share of the usual towing speed are towing. Hauling and drifting are slower, steaming faster. */
const TOWING_SPREAD = 0.5;
/** So many speeds are enough to learn a gear's or a vessel's usual one. */
const ENOUGH_SPEEDS = 20;
/** Over an interval this short, the straight line between two pings gives the speed of the moment. */
const SHORT_INTERVAL = 10 * MINUTE;
const HUMP_HALF_WIDTH = 0.15;

export interface TowingRule {
  /** The speeds that are towing; `auto` learns them, and `none` leaves the sweeps' bottom time to decide. */
  towingSpeeds: SpeedRange | "auto" | "none";
  /** Metres per second, where speeds do not decide. */
  towSpeed: number;
}

/** When and how fast the gear was towed. An interval is named by the row of its closing ping. */
export interface Towing {
  /** The intervals with any towing, by vessel and then by time. */
  rows: Uint32Array;
  /** Metres towed in the first and in the second half of each. */
  early: Float64Array;
  late: Float64Array;
  gearWidth: Float64Array;
  /** What told towing from other slow movement. */
  source: "reported speeds" | "derived speeds" | "bottom time";
  /** The speeds taken as towing, over all gears. */
  range?: SpeedRange;
  /** The fleet's mean, in metres per second. */
  meanSpeed: number;
  /** A vessel's own mean, where its speeds show it. */
  vesselSpeed: (vessel: number) => number | undefined;
  /** Whether a ping reported a towing speed. */
  isTowing: (row: number) => boolean;
}

/** Tells towing from drifting within the fleet's sweeps. `rowsInTows` are pings known to lie inside a tow. */
export function towingOf(sweeps: Sweeps, rowsInTows: number[], { towingSpeeds, towSpeed }: TowingRule): Towing {
  const { pings } = sweeps;
  const { time, speed } = pings;
  const source = towingSpeeds === "none" ? "bottom time" : speedSourceOf(sweeps);
  const speedAt = (row: number): number => {
    if (source === "reported speeds") return speed?.[row] ?? Number.NaN;
    if (source === "bottom time" || !followsOn(pings, row)) return Number.NaN;
    return distanceBetween(pings, row - 1, row) / (time[row] - time[row - 1]);
  };
  const gearOf = (row: number): number => pings.gear?.codes[row] ?? 0;
  const ranges = typeof towingSpeeds === "string" ? learnRanges(sweeps.rows, rowsInTows, speedAt, gearOf) : undefined;
  const towingSpeedAt = (row: number): number => {
    const range = typeof towingSpeeds === "string" ? ranges?.get(gearOf(row)) : towingSpeeds;
    const value = speedAt(row);
    if (range === undefined || !(value >= 0)) return Number.NaN;
    return value >= range[0] && value <= range[1] ? value : 0;
  };

  const sweepBeside = (row: number): number | undefined =>
    [row, row - 1, row + 1].find((other) => other > 0 && other < time.length && sweeps.minutes(other) > 0);
  // A tow often runs on into an interval that was mostly steaming, or is just over the limit of fishing speeds.
  const candidates = indicesWhere(time.length, (row) => sweeps.minutes(row) > 0 || adjoinsSweep(sweeps, row));
  const halfAt = (row: number, end: number): number => {
    const reported = towingSpeedAt(source === "derived speeds" ? row : end);
    return (
      (Number.isNaN(reported) ? sweeps.minutes(row) * MINUTE * towSpeed : reported * (time[row] - time[row - 1])) / 2
    );
  };
  const widthAt = (row: number): number => sweeps.gearWidth(sweepBeside(row) ?? row);
  const rows = candidates.filter((row) => halfAt(row, row - 1) + halfAt(row, row) > 0 && widthAt(row) > 0);

  const totals = pings.vessel.labels.map(() => ({ speed: 0, count: 0 }));
  for (const row of rows) {
    const towed = towingSpeedAt(row);
    if (!(towed > 0)) continue;
    totals[pings.vessel.codes[row]].speed += towed;
    totals[pings.vessel.codes[row]].count++;
  }
  const fleetTotal = (key: "speed" | "count"): number => totals.reduce((total, own) => total + own[key], 0);
  const used = typeof towingSpeeds === "string" ? [...(ranges?.values() ?? [])] : [towingSpeeds];
  const isBySpeed = fleetTotal("count") > 0;
  return {
    rows,
    early: Float64Array.from(rows, (row) => halfAt(row, row - 1)),
    late: Float64Array.from(rows, (row) => halfAt(row, row)),
    gearWidth: Float64Array.from(rows, widthAt),
    source,
    range: isBySpeed ? [Math.min(...used.map(([low]) => low)), Math.max(...used.map(([, high]) => high))] : undefined,
    meanSpeed: isBySpeed ? fleetTotal("speed") / fleetTotal("count") : towSpeed,
    vesselSpeed: (vessel) =>
      totals[vessel]?.count >= ENOUGH_SPEEDS ? totals[vessel].speed / totals[vessel].count : undefined,
    isTowing: (row) => source === "reported speeds" && towingSpeedAt(row) > 0,
  };
}

function speedSourceOf({ pings: { speed }, rows, startTime, endTime }: Sweeps): Towing["source"] {
  // A column of zeros is no report.
  const moving = speed ? rows.filter((row) => speed[row] > 0).length : 0;
  if (moving > rows.length / 4) return "reported speeds";
  const interval = median(Float64Array.from(rows, (row) => endTime(row) - startTime(row)));
  return interval <= SHORT_INTERVAL ? "derived speeds" : "bottom time";
}

function adjoinsSweep({ pings, minutes, rule, selected }: Sweeps, row: number): boolean {
  const isBeside =
    followsOn(pings, row) && (minutes(row - 1) > 0 || (followsOn(pings, row + 1) && minutes(row + 1) > 0));
  if (!isBeside || selected?.[row] === 0 || (pings.marks?.[row] ?? 0) & (MARK.leaving | MARK.entering)) return false;
  return pings.time[row] - pings.time[row - 1] <= rule.maxGap;
}

/** For each gear, the speeds around its usual one: that inside observed tows, or else that which covers most ground. */
function learnRanges(
  sweepRows: Uint32Array,
  rowsInTows: number[],
  speedAt: (row: number) => number,
  gearOf: (row: number) => number,
): Map<number, SpeedRange> {
  const byGear = (rows: Iterable<number>): Map<number, number[]> => {
    const speeds = new Map<number, number[]>();
    for (const row of rows) {
      if (!(speedAt(row) > 0)) continue;
      if (!speeds.has(gearOf(row))) speeds.set(gearOf(row), []);
      speeds.get(gearOf(row))?.push(speedAt(row));
    }
    return speeds;
  };
  const observed = byGear(rowsInTows);
  const ranges = new Map<number, SpeedRange>();
  for (const [gear, speeds] of byGear(sweepRows)) {
    const inTows = observed.get(gear) ?? [];
    const usual = inTows.length >= ENOUGH_SPEEDS ? median(inTows) : busiestSpeed(speeds);
    ranges.set(gear, [(1 - TOWING_SPREAD) * usual, (1 + TOWING_SPREAD) * usual]);
  }
  return ranges;
}

/** The middle of the band of speeds in which most distance is run. Drifting fills much time, but little distance. */
export function busiestSpeed(speeds: number[]): number {
  const sorted = Float64Array.from(speeds).sort();
  let best = { distance: 0, from: 0, to: 1 };
  for (let from = 0, to = 0, distance = 0; from < sorted.length; distance -= sorted[from++]) {
    for (; to < sorted.length && sorted[to] <= sorted[from] * (1 + 2 * HUMP_HALF_WIDTH); to++) distance += sorted[to];
    if (distance > best.distance) best = { distance, from, to };
  }
  return quantiles(sorted.subarray(best.from, best.to), [0.5])[0];
}
