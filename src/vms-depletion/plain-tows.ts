import { checkEqualLengths, checkedColumn, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { checkedLabels, type Labels } from "../base/labels.js";
import { checkedDegrees } from "../geo/checked-geometry.js";
import type { Crs } from "../geo/crs.js";
import { project, type XY } from "../geo/projection.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { checkedQuantity, checkedTimes, type Quantity, type Time } from "../numerics/checked-quantities.js";
import { sum } from "../numerics/statistics.js";
import { NAUTICAL_MILE } from "../numerics/units.js";
import type { CellTows } from "./cells/fit-cells.js";
import { measureTows } from "./tows/tow-log.js";

/** An observer's tows in WGS 84 degrees, as columns. Each needs an end time, a duration or a distance; NaN is a blank. */
export interface PlainTows {
  /** Named as in the pings. */
  vessel?: Labels;
  startTime: ArrayLike<Time>;
  endTime?: ArrayLike<Time>;
  /** Seconds. */
  duration?: Numbers;
  /** Metres towed. */
  distance?: Numbers;
  /** Metres per second. */
  speed?: Numbers;
  startLon: Numbers;
  startLat: Numbers;
  endLon?: Numbers;
  endLat?: Numbers;
  catch: Numbers;
}

export interface TowOptions {
  /** The towing speed of tows with neither a speed nor a distance; "5kn" by default. */
  towSpeed?: Quantity;
  /** Longer tows are dropped; "2h" by default. */
  maxTowDuration?: Quantity;
}

/** The usable tows, in the order given. */
export interface CheckedTows extends CellTows {
  /** Their rows among those given. */
  rows: Uint32Array;
  start: XY;
  end: XY;
  endTime: Float64Array;
  distance: Float64Array;
  isDistanceAssumed: Uint8Array;
  catch: Float64Array;
  /** How many were not usable, by reason. */
  dropped: Record<string, number>;
}

export function checkedTows(
  tows: PlainTows,
  crs: Crs,
  { towSpeed = "5kn", maxTowDuration = "2h" }: TowOptions,
): CheckedTows {
  const optional = (name: "duration" | "distance" | "speed"): Float64Array | undefined =>
    tows[name] && checkedColumn(`tows.${name}`, tows[name], "number");
  const log = {
    startTime: checkedTimes("tows.startTime", tows?.startTime),
    endTime: tows.endTime && checkedTimes("tows.endTime", tows.endTime),
    duration: optional("duration"),
    distance: optional("distance"),
    speed: optional("speed"),
    catch: checkedColumn("tows.catch", tows.catch, "non-negative"),
  };
  const vessel = tows.vessel && checkedLabels("tows.vessel", tows.vessel);
  const { startLon, startLat, endLon, endLat } = tows;
  const columns = Object.entries({ ...log, vessel: vessel?.codes, startLon, startLat, endLon, endLat });
  checkEqualLengths(Object.fromEntries(columns.map(([name, values]) => [`tows.${name}`, values])));
  const start = project(checkedDegrees(["tows.startLon", "tows.startLat"], startLon, startLat), crs);
  if (!endLon !== !endLat)
    throw new InputError("The tows' ends lack a coordinate.", "Give endLon and endLat, or neither.");
  const end = endLon && endLat ? project(checkedDegrees(["tows.endLon", "tows.endLat"], endLon, endLat), crs) : start;
  const rules = {
    towSpeed: checkedQuantity("towSpeed", towSpeed, "speed"),
    maxDuration: checkedQuantity("maxTowDuration", maxTowDuration, "duration"),
    maxWeightDeviation: Number.POSITIVE_INFINITY,
  };
  const span = start.x.map((x, i) => Math.hypot(end.x[i] - x, end.y[i] - start.y[i]));
  // An empty tow is sound, and each estimator has its own use for it.
  const { duration, distance, isDistanceAssumed, faults } = measureTows(
    { ...log, span },
    { ...rules, keepsEmpty: true },
  );
  const dropped: Record<string, number> = {};
  for (const fault of faults) if (fault) dropped[fault] = (dropped[fault] ?? 0) + 1;
  const rows = indicesWhere(faults.length, (row) => faults[row] === undefined);
  if (rows.length === 0) {
    throw new InputError(
      `No tow can be used: ${Object.keys(dropped).join("; ") || "there are none"}.`,
      "Check the columns' units.",
    );
  }
  const timed = rows.filter((row) => duration[row] > 0 && log.catch[row] > 0);
  const fleetSpeed = timed.length > 0 ? sum(pick(distance, timed)) / sum(pick(duration, timed)) : rules.towSpeed;
  const each = (value: (row: number) => number): Float64Array => Float64Array.from(rows, value);
  return {
    rows,
    vessel: vessel && { labels: vessel.labels, codes: pick(vessel.codes, rows) },
    x: each((row) => (start.x[row] + end.x[row]) / 2),
    y: each((row) => (start.y[row] + end.y[row]) / 2),
    start: { x: pick(start.x, rows), y: pick(start.y, rows) },
    end: { x: pick(end.x, rows), y: pick(end.y, rows) },
    startTime: pick(log.startTime, rows),
    endTime: each((row) => log.startTime[row] + (duration[row] || distance[row] / fleetSpeed)),
    distance: pick(distance, rows),
    isDistanceAssumed: pick(isDistanceAssumed, rows),
    catch: pick(log.catch, rows),
    catchRate: each((row) => (log.catch[row] * NAUTICAL_MILE) / distance[row]),
    towSpeed: fleetSpeed,
    dropped,
  };
}
