import { KNOT, MINUTE } from "../numerics/units.js";
import type { SpeedRange } from "../vms/activity.js";
import { type GearTable, gearSetting } from "../vms/gear-table.js";
import { labelAt } from "../vms/logbook/lines.js";
import type { LinkedPings } from "../vms/logbook/link-pings.js";

export interface CallRule {
  /** A longer interval, in seconds, counts as this long. */
  maxInterval: number;
  /** Where the table of gears gives no end of the range. */
  defaultSpeeds: SpeedRange;
  gears?: GearTable;
}

/** What became of the time between pings, in minutes. */
export interface TimeAccount {
  fishing: number;
  /** At a speed outside the range. */
  notFishing: number;
  withoutSpeed: number;
  /** The part of long intervals that is beyond the limit, and how much of it ends at a fishing ping. */
  cutOff: number;
  cutOffFishing: number;
}

export interface CallFishing {
  /** Each ping's interval if it is fishing, and else 0. */
  minutes: Float64Array;
  time: TimeAccount;
  pingsWithoutSpeed: number;
  intervalsCut: number;
  /** For each line of the logbook. */
  speeds: LineSpeeds[];
}

export interface LineSpeeds {
  range: SpeedRange;
  isDefault: boolean;
}

/** Both ends of a range are in it, even where the two were written in different units. */
const SPEED_ROUNDING = 1e-9 * KNOT;

/** Gives each ping of a trip its interval, and keeps that of the pings whose reported speed is one of fishing. */
export function findCallFishing(pings: LinkedPings, rule: CallRule): CallFishing {
  const { speed, logbookLine } = pings;
  const speeds = lineSpeeds(pings, rule);
  const minutes = tripIntervals(pings);
  const time = { fishing: 0, notFishing: 0, withoutSpeed: 0, cutOff: 0, cutOffFishing: 0 };
  const found = { minutes, time, pingsWithoutSpeed: 0, intervalsCut: 0, speeds };
  for (let row = 0; row < minutes.length; row++) {
    if (logbookLine[row] < 0) continue;
    const interval = Math.min(minutes[row], rule.maxInterval / MINUTE);
    const reported = speed === undefined ? Number.NaN : speed[row];
    const [low, high] = speeds[logbookLine[row]].range;
    const isFishing = reported >= low - SPEED_ROUNDING && reported <= high + SPEED_ROUNDING;
    time.cutOff += minutes[row] - interval;
    if (interval < minutes[row]) found.intervalsCut++;
    if (isFishing) {
      time.fishing += interval;
      time.cutOffFishing += minutes[row] - interval;
    } else if (Number.isNaN(reported)) {
      time.withoutSpeed += interval;
      found.pingsWithoutSpeed++;
    } else time.notFishing += interval;
    minutes[row] = isFishing ? interval : 0;
  }
  return found;
}

/** The minutes since the trip's previous ping. The first takes the second's, and a lone one the whole trip's. */
function tripIntervals({ time, logbookLine, tripLog: { trips, tripOf } }: LinkedPings): Float64Array {
  const minutes = new Float64Array(time.length);
  for (let row = 0, trip = -1, first = -1, previous = -1; row < time.length; row++) {
    if (logbookLine[row] < 0) continue;
    if (tripOf[logbookLine[row]] === trip) {
      minutes[row] = (time[row] - time[previous]) / MINUTE;
      if (previous === first) minutes[first] = minutes[row];
    } else {
      trip = tripOf[logbookLine[row]];
      first = row;
      minutes[row] = (trips[trip].landing - trips[trip].departure) / MINUTE;
    }
    previous = row;
  }
  return minutes;
}

function lineSpeeds({ tripLog: { lines } }: LinkedPings, { gears, defaultSpeeds }: CallRule): LineSpeeds[] {
  const known = new Map<number, LineSpeeds>();
  return Array.from(lines.vessel.codes, (vessel, line) => {
    const key = vessel * lines.gear.labels.length + lines.gear.codes[line];
    let speeds = known.get(key);
    if (!speeds) {
      const [low, high] = (["minSpeed", "maxSpeed"] as const).map(
        (end) => gears && gearSetting(gears, labelAt(lines.vessel, line), labelAt(lines.gear, line), end),
      );
      speeds = { range: [low ?? defaultSpeeds[0], high ?? defaultSpeeds[1]], isDefault: (low ?? high) === undefined };
      known.set(key, speeds);
    }
    return speeds;
  });
}
