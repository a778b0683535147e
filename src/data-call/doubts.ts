import { indicesWhere, pick } from "../numerics/arrays.js";
import { sum } from "../numerics/statistics.js";
import { MINUTE } from "../numerics/units.js";
import { NO_RUNG } from "../vms/logbook/catch-ladder.js";
import { seineAreaPerMinute } from "../vms/logbook/gear-models.js";
import { isBottomTowed } from "../vms/logbook/line-gears.js";
import { labelAt, metierParts } from "../vms/logbook/lines.js";
import type { TripLog } from "../vms/logbook/trip-log.js";
import { type CallAccounts, type GearAccount, hoursOf } from "./accounts.js";
import type { CallFishing } from "./fishing-pings.js";

type LineCode =
  | "lines-set-aside"
  | "lines-without-rectangle"
  | "gear-unlike-metier"
  | "catch-on-other-trips"
  | "catch-unplaced"
  | "negative-catch"
  | "implausible-gear-width"
  | "speeds-reversed";

/** Weights are in kilograms. No doubt names a vessel. */
export type CallDoubt =
  | { code: LineCode; lines: number; weight: number }
  | { code: "pings-in-no-trip" | "pings-without-speed"; pings: number; hours: number }
  | { code: "intervals-cut"; intervals: number; maxMinutes: number; hours: number; fishingHours: number }
  | { code: "default-speeds" | "gears-without-width"; gears: string[]; hours: number }
  | { code: "no-fishing-in-year" };

interface Evidence extends CallAccounts {
  log: TripLog;
  found: CallFishing;
  rungs: Int8Array;
  pingsInNoTrip: number;
  maxInterval: number;
}

/** In metres. Anything wider was written in metres, in a column of kilometres. */
const WIDEST = { gear: 1000, seineRope: 30_000 };

export function callDoubts(evidence: Evidence): CallDoubt[] {
  const { found, hours, gears, pingsInNoTrip } = evidence;
  const doubts = lineDoubts(evidence);
  if (pingsInNoTrip > 0) doubts.push({ code: "pings-in-no-trip", pings: pingsInNoTrip, hours: hours.inNoTrip });
  if (found.pingsWithoutSpeed > 0) {
    doubts.push({ code: "pings-without-speed", pings: found.pingsWithoutSpeed, hours: hours.withoutSpeed });
  }
  if (found.intervalsCut > 0) {
    const figures = { intervals: found.intervalsCut, maxMinutes: evidence.maxInterval / MINUTE, hours: hours.cutOff };
    doubts.push({ code: "intervals-cut", ...figures, fishingHours: hoursOf(found.time.cutOffFishing) });
  }
  const ofGears = (
    code: "default-speeds" | "gears-without-width",
    hoursAtStake: (gear: GearAccount) => number,
  ): void => {
    const some = gears.filter((gear) => hoursAtStake(gear) > 0);
    if (some.length > 0) doubts.push({ code, gears: some.map(({ gear }) => gear), hours: sum(some.map(hoursAtStake)) });
  };
  ofGears("default-speeds", (gear) => gear.hoursOnDefaultSpeeds);
  ofGears("gears-without-width", (gear) => (isBottomTowed(gear.gear) ? gear.hoursWithoutWidth : 0));
  if (gears.length === 0) doubts.push({ code: "no-fishing-in-year" });
  return doubts;
}

function lineDoubts({ log: { lines }, rungs, found }: Evidence): CallDoubt[] {
  const { gear, metier, rectangle, weight, value, gearWidth } = lines;
  const metierGears = metier.labels.map((label) => metierParts(label)[0]);
  const widest = metier.labels.map((label) => (seineAreaPerMinute(label, 1) ? WIDEST.seineRope : WIDEST.gear));
  const ofKept =
    (test: (line: number) => boolean) =>
    (line: number): boolean =>
      rungs[line] !== NO_RUNG.setAside && test(line);
  const tests: Record<LineCode, (line: number) => boolean> = {
    "lines-set-aside": (line) => rungs[line] === NO_RUNG.setAside,
    "lines-without-rectangle": ofKept((line) => labelAt(rectangle, line) === ""),
    "gear-unlike-metier": ofKept((line) => labelAt(gear, line) !== metierGears[metier.codes[line]]),
    "catch-on-other-trips": (line) => rungs[line] > 3,
    "catch-unplaced": (line) => rungs[line] === NO_RUNG.unplaced,
    "negative-catch": ofKept((line) => weight[line] < 0 || value[line] < 0),
    "implausible-gear-width": ofKept((line) => gearWidth[line] > widest[metier.codes[line]]),
    "speeds-reversed": ofKept((line) => found.speeds[line].range[0] > found.speeds[line].range[1]),
  };
  return (Object.keys(tests) as LineCode[]).flatMap((code) => {
    const some = indicesWhere(rungs.length, tests[code]);
    return some.length > 0 ? { code, lines: some.length, weight: sum(pick(weight, some)) } : [];
  });
}
