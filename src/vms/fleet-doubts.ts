// Checks on effort that was worked out without fault, but from pings that may not mean what they were taken to.
import { MINUTE } from "../numerics/units.js";
import { type CompanyDoubt, companyDoubts } from "./company.js";
import { type LeapDoubt, leapDoubts } from "./leaps.js";
import { followsOn } from "./pings.js";
import type { Sweeps } from "./sweeps.js";

interface SpeedLimitDoubt {
  code: "speeds-on-limit";
  /** The top of the range, in metres per second. */
  speed: number;
  pings: number;
  /** What they would add to the effort. */
  minutes: number;
}

export type FleetDoubt = CompanyDoubt | LeapDoubt | SpeedLimitDoubt;

/** Speeds in tenths of a knot put a percent or two of the pings on any round number. */
const MAX_QUIET_SHARE_ON_LIMIT = 0.05;

export function fleetDoubts(sweeps: Sweeps): FleetDoubt[] {
  return [...leapDoubts(sweeps), ...companyDoubts(sweeps), ...speedLimitDoubts(sweeps)];
}

/** The top of a range of speeds is not fishing, which matters where units report whole knots. */
function speedLimitDoubts({ pings, rule, rows, minutes, selected }: Sweeps): SpeedLimitDoubt[] {
  const { time, speed } = pings;
  if (rule.speedSource !== "reported" || !speed) return [];
  const { ranges, groups } = rule.speeds;
  const tops = Float64Array.from(ranges, (range) => range[1]);
  const doubt: SpeedLimitDoubt = { code: "speeds-on-limit", speed: 0, pings: 0, minutes: 0 };
  for (let row = 1; row < time.length; row++) {
    if (!(Math.abs(speed[row] - tops[groups ? groups[row] : 0]) < 1e-9)) continue;
    const interval = time[row] - time[row - 1];
    if (minutes(row) > 0 || selected?.[row] === 0 || interval > rule.maxGap || !followsOn(pings, row)) continue;
    doubt.speed = speed[row];
    doubt.pings++;
    doubt.minutes += (rule.bottomTime * interval) / MINUTE;
  }
  if (doubt.pings === 0) return [];
  return doubt.minutes > MAX_QUIET_SHARE_ON_LIMIT * rows.reduce((total, row) => total + minutes(row), 0) ? [doubt] : [];
}
