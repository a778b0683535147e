import { InputError } from "../../base/errors.js";
import { formatTime } from "../../base/text.js";
import { containsTest, type Polygons, polygonsBounds } from "../../geo/polygons.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { extent } from "../../numerics/statistics.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { type CatchLog, type CatchRecord, type ObservedTows, VesselCodes } from "./catches.js";
import { type MatchedLog, matchLog } from "./log-records.js";
import { otherFisheriesOf } from "./other-fisheries.js";
import { pingedPaths } from "./pinged-paths.js";
import { isWithin, type Scales, scalesOf } from "./scales.js";
import { type SweptPoints, sampleOf, sweptPointsOf } from "./swept-points.js";
import { pingsInTows, pingsMissTows, towPlacer, towRecords } from "./tow-records.js";
import { type Towing, type TowingRule, towingOf } from "./towing.js";

export interface SeasonCatches {
  tows?: ObservedTows;
  log?: CatchLog;
}

/** A season's catches, set against the sweeping that its pings show. */
export interface Season {
  towing: Towing;
  scales: Scales;
  swept: SweptPoints;
  /** Fewer points that sweep as much, on the modelled ground. */
  sample: SweptPoints;
  /** Tows, then lines of the logbook, each in order of time. */
  records: CatchRecord[];
  vesselCount: number;
  /** From 0 to 1: how far the pings can be trusted to show how closely the sweeping is gathered. */
  blurScaling: number;
  /** Vessels that are left out, with some or all of their gears, because they landed none of the stock. */
  otherVessels: string[];
  /** For each tow, why it is not fitted, if it is not. */
  unfittedTows: (string | undefined)[];
  log?: MatchedLog;
}

/** Undefined if the pings show no towing in the area. */
export function seasonOf(
  fleet: Sweeps,
  { tows, log }: SeasonCatches,
  area: Polygons,
  rule: TowingRule,
): Season | undefined {
  const { pings } = fleet;
  if (log) refuseOtherPeriod(log, pings.time);
  const vessels = new VesselCodes(pings.vessel.labels);
  const others = log && otherFisheriesOf(pings, log, vessels);
  const sweeps = others?.vessels.length ? without(fleet, others.hasPing) : fleet;
  const rowsInTows = tows ? pingsInTows(sweeps, tows, vessels) : [];
  const towing = towingOf(sweeps, rowsInTows.flat(), rule);
  const isInArea = containsTest(area);
  if (!towing.rows.some((row) => isInArea(pings.x[row], pings.y[row]))) return undefined;
  const scales = scalesOf(pings, towing, polygonsBounds(area));
  const swept = sweptPointsOf(sweeps, towing, scales);
  const everywhere = sampleOf(swept, towing, scales);
  const paths = pingedPaths(sweeps, towing, swept, scales);
  const place = towPlacer(sweeps, towing, swept, scales, paths);
  const ofTows = tows ? towRecords(sweeps, tows, { rowsInTows, vessels, place }) : [];
  const matched = log && matchLog(log, sweeps, everywhere, { scales, vessels, place, paths, isOther: others?.hasLine });

  const near = indicesWhere(everywhere.x.length, (i) => isWithin(scales.bounds, everywhere.x[i], everywhere.y[i]));
  const { x, y, time, vessel, sweptArea } = everywhere;
  const byTime = (records: CatchRecord[]): CatchRecord[] =>
    records.sort((a, b) => a.startTime - b.startTime || a.vessel - b.vessel);
  return {
    towing,
    scales,
    swept,
    sample: {
      x: pick(x, near),
      y: pick(y, near),
      time: pick(time, near),
      vessel: pick(vessel, near),
      sweptArea: pick(sweptArea, near),
    },
    records: [...byTime(ofTows.filter((record) => typeof record !== "string")), ...byTime(matched?.records ?? [])],
    vesselCount: vessels.count,
    blurScaling: blurScalingOf(towing, matched, tows && pingsMissTows(sweeps, tows, rowsInTows, vessels)),
    otherVessels: others?.vessels ?? [],
    unfittedTows: ofTows.map((record) => (typeof record === "string" ? record : undefined)),
    log: matched && {
      ...matched,
      covered: pick(matched.covered, near),
      coveredElsewhere: pick(matched.coveredElsewhere, near),
    },
  };
}

/**
 * A blur may only make up for unknown positions, or the sweeping may really spread that far from the pings. Days and
 * trips at pings that report towing are the first case, and pings that fall only between tows the second.
 */
function blurScalingOf({ source }: Towing, log: MatchedLog | undefined, arePingsBetweenTows = false): number {
  if (log && log.records.length > 0 && !log.isByHaul && source !== "bottom time") return 1;
  return arePingsBetweenTows ? 0 : 0.5;
}

function without(sweeps: Sweeps, isLeftOut: (row: number) => boolean): Sweeps {
  return {
    ...sweeps,
    rows: sweeps.rows.filter((row) => !isLeftOut(row)),
    minutes: (row) => (isLeftOut(row) ? 0 : sweeps.minutes(row)),
  };
}

function refuseOtherPeriod({ startTime, endTime, placeOf }: CatchLog, pingTimes: Float64Array): void {
  const [first, last] = extent(pingTimes);
  if (startTime.some((start, line) => start <= last && endTime[line] >= first)) return;
  const dates = (from: number, to: number): string =>
    `${formatTime(from).slice(0, 10)} to ${formatTime(to).slice(0, 10)}`;
  throw new InputError(
    `The logbook and the pings do not overlap in time: the logbook runs from ${dates(extent(startTime)[0], extent(endTime)[1] - 1)}, and the pings from ${dates(first, last)}.`,
    "Check that both are of the same year, and the order of day and month in their dates.",
    placeOf && { file: placeOf(0).file },
  );
}
