import { extent } from "../../numerics/statistics.js";
import { DAY } from "../../numerics/units.js";
import { meanGearWidth } from "../../vms/gear-widths.js";
import { sweepLookup } from "../../vms/sweep-lookup.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { rowFinder } from "../track-rows.js";
import type { CatchRecord, ObservedTows, VesselCodes } from "./catches.js";
import { type SweptAreas, timesSweptInAll } from "./lattice.js";
import type { PingedPaths } from "./pinged-paths.js";
import { isWithin, type Scales } from "./scales.js";
import type { Fix, PieceSink } from "./tow-paths.js";
import type { Towing } from "./towing.js";

/** A tow's speed is often assumed, so two fixes may be this many times further apart than it seems to allow. */
const MAX_CHORD_PER_DISTANCE = 2;
/** Metres by which a logged position may be out, as when it is rounded to a minute of arc. */
const POSITION_ERROR = 1000;

/** The pings that lie inside each tow, in time and within its reach. */
export function pingsInTows({ pings }: Sweeps, tows: ObservedTows, vessels: VesselCodes): number[][] {
  const pingsDuring = rowFinder(pings.vessel.codes, pings.time);
  return Array.from(tows.startTime, (startTime, tow) => {
    const endTime = tows.endTime[tow];
    const [from, before] = pingsDuring(vessels.of(tows.vessel, tow), startTime, endTime);
    const speed = tows.distance[tow] / (endTime - startTime);
    const [start, end] = endsOf(tows, tow);
    const reaches = (fix: Fix | undefined, row: number): boolean =>
      fix === undefined ||
      Math.hypot(pings.x[row] - fix.x, pings.y[row] - fix.y) <=
        POSITION_ERROR + MAX_CHORD_PER_DISTANCE * speed * Math.abs(pings.time[row] - fix.time);
    const rows = Array.from({ length: before - from }, (_, k) => from + k);
    return rows.filter((row) => pings.time[row] < endTime && reaches(start, row) && reaches(end, row));
  });
}

/** Whether far fewer pings lie inside the tows than would by chance, as when a vessel reports at each haul. */
export function pingsMissTows(
  { pings, rule }: Sweeps,
  tows: ObservedTows,
  rowsInTows: number[][],
  vessels: VesselCodes,
): boolean {
  const pingsDuring = rowFinder(pings.vessel.codes, pings.time);
  let expected = 0;
  for (const [tow, startTime] of tows.startTime.entries()) {
    const seconds = tows.endTime[tow] - startTime;
    const [from, before] = pingsDuring(
      vessels.of(tows.vessel, tow),
      startTime - rule.maxGap,
      startTime + seconds + rule.maxGap,
    );
    expected += ((before - from) * seconds) / (seconds + 2 * rule.maxGap);
  }
  return rowsInTows.flat().length < expected / 2;
}

function endsOf({ start, end, startTime, endTime }: ObservedTows, tow: number): [Fix, Fix | undefined] {
  const hasEnd = end.x[tow] !== start.x[tow] || end.y[tow] !== start.y[tow];
  return [
    { x: start.x[tow], y: start.y[tow], time: startTime[tow] },
    hasEnd ? { x: end.x[tow], y: end.y[tow], time: endTime[tow] } : undefined,
  ];
}

/** What is known of a tow or a haul, beside its vessel's pings. */
export interface KnownTow {
  vessel: number;
  startTime: number;
  endTime: number;
  start?: Fix;
  end?: Fix;
  /** The pings inside it. */
  rows: number[];
  /** Metres per second, if it was logged. */
  speed?: number;
}

/** Gives the way to lay a tow along the path that its ends and the pings show, or else why it cannot be placed. */
export type TowPlacer = (tow: KnownTow) => ((sink: PieceSink) => void) | string;

export function towPlacer(
  sweeps: Sweeps,
  towing: Towing,
  swept: SweptAreas,
  scales: Scales,
  { fixAt, layTow }: PingedPaths,
): TowPlacer {
  const { pings, rule } = sweeps;
  const pingsDuring = rowFinder(pings.vessel.codes, pings.time);
  const { bounds, turningRoom, popularityBlurs } = scales;
  const fleet = sweepLookup(sweeps);
  const fleetWidth = meanGearWidth(sweeps);
  const fishingNear = timesSweptInAll(swept, bounds, Math.max(turningRoom, popularityBlurs[2]));

  return ({ vessel, startTime, endTime, start, end, rows, speed }) => {
    const [from, before] = pingsDuring(vessel, startTime, endTime);
    const pingBeside = (row: number, time: number): Fix | undefined =>
      pings.vessel.codes[row] === vessel && Math.abs(pings.time[row] - time) <= rule.maxGap
        ? { ...fixAt(row), bearing: undefined }
        : undefined;
    const first = start ?? pingBeside(from - 1, startTime);
    const last = end ?? pingBeside(before, endTime);
    const fixes = [first ?? [], rows.map(fixAt), last ?? []].flat();
    if (fixes.length === 0) return "no pings at its time";
    // With nothing known beyond a fix, the vessel is taken to come back to it in twice the time.
    const latest = fixes[fixes.length - 1];
    if (!last) fixes.push({ x: latest.x, y: latest.y, time: 2 * endTime - latest.time });
    if (!first) fixes.unshift({ x: fixes[0].x, y: fixes[0].y, time: 2 * startTime - fixes[0].time });
    const towSpeed = speed ?? towing.vesselSpeed(vessel) ?? towing.meanSpeed;
    if (
      start &&
      end &&
      Math.hypot(end.x - start.x, end.y - start.y) > MAX_CHORD_PER_DISTANCE * towSpeed * (endTime - startTime)
    ) {
      return "its ends are over twice as far apart as the distance towed";
    }
    const place = start ?? fixes[fixes.length >> 1];
    if (!isWithin(bounds, place.x, place.y)) return "far from the area and the fishing";
    if (fishingNear(place.x, place.y) === 0) return "no fishing ping near it";
    const gearWidth = fleet.gearWidth(pings.vessel.labels[vessel], startTime) || fleetWidth;
    const path = { fixes, startTime, endTime, speed: towSpeed, gearWidth };
    return (sink) => layTow(path, sink);
  };
}

/** Each tow as a catch to fit, or else the reason why it is none. */
export function towRecords(
  sweeps: Sweeps,
  tows: ObservedTows,
  { rowsInTows, vessels, place }: { rowsInTows: number[][]; vessels: VesselCodes; place: TowPlacer },
): (CatchRecord | string)[] {
  const fleet = sweepLookup(sweeps);
  const [opening, closing] = extent(Float64Array.from(sweeps.rows, sweeps.endTime));
  return Array.from(tows.startTime, (startTime, row) => {
    if (!fleet.keeps(tows.vessel?.labels[tows.vessel.codes[row]], startTime)) return FILTERED_OUT;
    if (!(startTime >= opening - DAY && startTime <= closing + DAY)) return OUTSIDE_PERIOD;
    const endTime = tows.endTime[row];
    const vessel = vessels.of(tows.vessel, row);
    const [start, end] = endsOf(tows, row);
    const speed = tows.isDistanceAssumed?.[row] ? undefined : tows.distance[row] / (endTime - startTime);
    const lay = place({ vessel, startTime, endTime, start, end, rows: rowsInTows[row], speed });
    return typeof lay === "string"
      ? lay
      : { source: "tow", row, vessel, startTime, endTime, caught: tows.catch[row], lay };
  });
}

export const FILTERED_OUT = "filtered out";
export const OUTSIDE_PERIOD = "outside the period of the fishing pings";
