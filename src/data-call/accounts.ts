import { sum } from "../numerics/statistics.js";
import { HOUR, MINUTE } from "../numerics/units.js";
import type { SpeedRange } from "../vms/activity.js";
import { NO_RUNG } from "../vms/logbook/catch-ladder.js";
import { labelAt } from "../vms/logbook/lines.js";
import type { LinkedPings } from "../vms/logbook/link-pings.js";
import type { TripLog } from "../vms/logbook/trip-log.js";
import type { LineSpeeds, TimeAccount } from "./fishing-pings.js";
import { type FishingPings, type Submission, startOfYear } from "./tables.js";

/** Where every kilogram of the logbook went. */
export interface WeightAccount {
  logbook: number;
  /** These five add up to the logbook. */
  rejected: number;
  noVms: number;
  unplaced: number;
  otherYear: number;
  table1: number;
  /** So do these three, with `rejected`. */
  landedInOtherYear: number;
  withoutRectangle: number;
  table2: number;
  /** What each of the ladder's six rungs placed. */
  byRung: number[];
}

/** Where every hour between pings at sea went. */
export interface HourAccount {
  table1: number;
  otherYear: number;
  notFishing: number;
  withoutSpeed: number;
  cutOff: number;
  /** Each such ping counts from its vessel's previous one, up to the longest interval. */
  inNoTrip: number;
}

/** One gear's part of table 1. */
export interface GearAccount {
  gear: string;
  hours: number;
  /** The lowest and highest ends of its vessels' ranges, in metres per second. */
  speeds: SpeedRange;
  hoursOnDefaultSpeeds: number;
  hoursWithoutWidth: number;
  /** Metres, square metres and kilograms. */
  meanWidth: number;
  sweptArea: number;
  weight: number;
}

export interface CallAccounts {
  weight: WeightAccount;
  hours: HourAccount;
  gears: GearAccount[];
}

export const hoursOf = (minutes: number): number => (minutes * MINUTE) / HOUR;

export function weightOf({ lines }: TripLog, isCounted: (line: number) => boolean): number {
  return sum(lines.weight.filter((_, line) => isCounted(line)));
}

export function weightAccount({ log, year }: Submission, fishing: FishingPings, rungs: Int8Array): WeightAccount {
  const onRung = (rung: number): number => weightOf(log, (line) => rungs[line] === rung);
  const [start, end] = [year, year + 1].map(startOfYear);
  const isInYear = (time: number): boolean => time >= start && time < end;
  const onPings = (inYear: boolean): number =>
    fishing.weight.reduce((total, weight, row) => total + (isInYear(fishing.time[row]) === inYear ? weight : 0), 0);
  const isKept = (line: number): boolean => log.tripOf[line] >= 0;
  const isLanded = (line: number): boolean => isKept(line) && isInYear(log.trips[log.tripOf[line]].landing);
  return {
    logbook: sum(log.lines.weight),
    rejected: onRung(NO_RUNG.setAside),
    noVms: onRung(NO_RUNG.tripWithoutPings),
    unplaced: onRung(NO_RUNG.unplaced),
    otherYear: onPings(false),
    table1: onPings(true),
    landedInOtherYear: weightOf(log, (line) => isKept(line) && !isLanded(line)),
    withoutRectangle: weightOf(log, (line) => isLanded(line) && labelAt(log.lines.rectangle, line) === ""),
    table2: weightOf(log, (line) => isLanded(line) && labelAt(log.lines.rectangle, line) !== ""),
    byRung: [1, 2, 3, 4, 5, 6].map(onRung),
  };
}

export function hourAccount(
  { vessel, time }: LinkedPings,
  { rows, minutes }: FishingPings,
  account: TimeAccount,
  inNoTrip: Uint32Array,
  maxInterval: number,
): HourAccount {
  const thisYear = rows.reduce((total, row) => total + minutes[row], 0);
  const sincePrevious = (row: number): number =>
    vessel.codes[row] === vessel.codes[row - 1] ? Math.min(maxInterval, time[row] - time[row - 1]) : 0;
  return {
    table1: hoursOf(thisYear),
    otherYear: hoursOf(account.fishing - thisYear),
    notFishing: hoursOf(account.notFishing),
    withoutSpeed: hoursOf(account.withoutSpeed),
    cutOff: hoursOf(account.cutOff),
    inNoTrip: inNoTrip.reduce((total, row) => total + sincePrevious(row), 0) / HOUR,
  };
}

/** The gears that fished in the year, the busiest first. */
export function gearAccounts({ lines }: TripLog, fishing: FishingPings, speeds: LineSpeeds[]): GearAccount[] {
  const byCode = new Map<number, GearAccount & { widths: number; pingsWithWidth: number }>();
  for (const row of fishing.rows) {
    const line = fishing.line[row];
    const { range, isDefault } = speeds[line];
    const code = lines.gear.codes[line];
    let account = byCode.get(code);
    if (!account) {
      const sums = { hours: 0, hoursOnDefaultSpeeds: 0, hoursWithoutWidth: 0, sweptArea: 0, weight: 0 };
      account = {
        gear: lines.gear.labels[code] || "no gear",
        speeds: [...range],
        ...sums,
        meanWidth: 0,
        widths: 0,
        pingsWithWidth: 0,
      };
      byCode.set(code, account);
    }
    const hours = hoursOf(fishing.minutes[row]);
    account.hours += hours;
    account.weight += fishing.weight[row];
    account.speeds[0] = Math.min(account.speeds[0], range[0]);
    account.speeds[1] = Math.max(account.speeds[1], range[1]);
    if (isDefault) account.hoursOnDefaultSpeeds += hours;
    if (Number.isNaN(fishing.gearWidth(row))) account.hoursWithoutWidth += hours;
    else {
      account.widths += fishing.gearWidth(row);
      account.pingsWithWidth++;
      account.sweptArea += fishing.sweptArea(row);
    }
  }
  return [...byCode.values()]
    .map(({ widths, pingsWithWidth, ...account }) => ({
      ...account,
      meanWidth: widths / pingsWithWidth,
      sweptArea: pingsWithWidth > 0 ? account.sweptArea : Number.NaN,
    }))
    .sort((a, b) => b.hours - a.hours);
}
