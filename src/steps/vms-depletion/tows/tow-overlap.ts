import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber, formatTime, listOf } from "../../../base/text.js";
import { dataCore } from "../../../geo/choose-crs.js";
import { boundsOf } from "../../../geo/grid.js";
import { wrapLongitude } from "../../../geo/longitude.js";
import { type LonLat, unproject, type XY } from "../../../geo/projection.js";
import { indicesWhere, pick } from "../../../numerics/arrays.js";
import { extent } from "../../../numerics/statistics.js";
import { HOUR } from "../../../numerics/units.js";
import { clockOffsetHours, type Sighting } from "../../../vms-depletion/tows/clock-offset.js";
import { rowFinder } from "../../../vms-depletion/track-rows.js";
import type { StepContext } from "../../step.js";
import type { FleetPings } from "../../vms/kinds.js";
import type { Tows } from "../kinds.js";
import type { TowTable } from "./tow-columns.js";

/** A tow may lie a little beyond the outermost ping, or the first or last. */
const MARGIN = { metres: 10_000, seconds: 3 * HOUR };
const MOST_SIGHTINGS = 200;

/** Refuses tows that lie wholly outside the pings in space or time, and warns of those that partly do. */
export function checkOverlap(
  { columns, rowCount, placeOf }: TowTable,
  start: XY,
  pings: FleetPings,
  context: StepContext,
): void {
  const [west, south, east, north] = boundsOf(pings);
  const [first, last] = extent(pings.time);
  const within = (value: number, low: number, high: number, margin: number): boolean =>
    value >= low - margin && value <= high + margin;
  const report = (outside: Uint32Array, where: string, contrast: () => string, cure: string): void => {
    if (outside.length === rowCount) {
      throw new InputError(`The tows and the pings do not overlap in ${where}: ${contrast()}.`, cure, {
        file: placeOf(0).file,
      });
    }
    if (outside.length === 0) return;
    const { file, line } = placeOf(outside[0]);
    context.warn(
      `${countOf(outside.length, "tow")} of ${formatNumber(rowCount)} in ${file} (first on line ${line ?? outside[0] + 1}) and the pings do not overlap in ${where}, so the effort before them is not known. ${cure}`,
    );
  };
  report(
    indicesWhere(
      rowCount,
      (i) => !within(start.x[i], west, east, MARGIN.metres) || !within(start.y[i], south, north, MARGIN.metres),
    ),
    "space",
    () =>
      `the tows are near ${centre({ lon: columns.startLon, lat: columns.startLat })}, and the pings near ${centre(unproject(pings, pings.crs))}`,
    "Look for a lost minus sign, or for latitude and longitude swapped.",
  );
  const dates = (times: number[]): string => times.map((time) => formatTime(time).slice(0, 16)).join(" to ");
  report(
    indicesWhere(rowCount, (i) => !within(columns.startTime[i], first, last, MARGIN.seconds)),
    "time",
    () => `the tows run from ${dates(extent(columns.startTime))}, and the pings from ${dates([first, last])}`,
    "Check the year, --date-order and --time-zone.",
  );
}

function centre(positions: LonLat): string {
  const { lon, lat } = dataCore(positions);
  return `latitude ${lat.toFixed(2)}, longitude ${wrapLongitude(lon).toFixed(2)}`;
}

/** Where the tows name vessels that the pings know, their positions show whether both keep the same clock. */
export function warnOfClockOffset(tows: Tows, pings: FleetPings, context: StepContext): void {
  if (!tows.vessel) return;
  const { codes, labels } = tows.vessel;
  const stride = Math.ceil(codes.length / MOST_SIGHTINGS);
  const sample = indicesWhere(codes.length, (i) => i % stride === 0);
  const rowsDuring = rowFinder(pings.vessel.codes, pings.time);
  const sightings = Array.from(pick(codes, sample)).flatMap((code, k): Sighting[] => {
    const vessel = pings.vessel.labels.indexOf(labels[code]);
    const [from, to] = rowsDuring(vessel, -Infinity, Infinity);
    if (from === to) return [];
    const track = { x: pings.x.subarray(from, to), y: pings.y.subarray(from, to), time: pings.time.subarray(from, to) };
    const i = sample[k];
    return [{ x: tows.x[i], y: tows.y[i], time: (tows.startTime[i] + tows.endTime[i]) / 2, track }];
  });
  const hours = clockOffsetHours(sightings);
  if (hours === 0) return;
  context.warn(
    `The tows match their vessels' pings best if ${Math.abs(hours)} h are ${hours > 0 ? "added to" : "taken from"} their times. ` +
      `One of the two files is probably in local time; say which with --time-zone ${context.name}=ZONE.`,
  );
}

/** The tows' vessels are the one check that the pings cover the fleet. If no name matches, the files just code them apart. */
export function warnOfUntrackedVessels({ vessel }: Tows, pings: FleetPings, { warn }: StepContext): void {
  if (!vessel) return;
  const tracked = new Set(pings.vessel.labels);
  const observed = [...new Set(vessel.codes)].map((code) => vessel.labels[code]).filter(Boolean);
  const untracked = observed.filter((name) => !tracked.has(name));
  if (untracked.length === 0 || untracked.length === observed.length) return;
  warn(
    `There are no pings of ${formatNumber(untracked.length)} of the ${observed.length} observed vessels: ${listOf(untracked)}. ` +
      "If the pings miss part of the fleet, efficiency is too high and abundance too low.",
  );
}
