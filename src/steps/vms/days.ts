import type { ReadOptions } from "../../formats/table/schema.js";
import { zoneConverter } from "../../formats/values/time-zone.js";
import { DAY, HOUR } from "../../numerics/units.js";

export type Span = [from: number, to: number];

/**
 * The day around each time, and whether the times are all dates: midnights in UTC or else in the logbook's
 * --time-zone, whose days they then follow.
 */
export function daysOf(times: Float64Array, options: ReadOptions): { areDates: boolean; around(time: number): Span } {
  const allStart = (around: (time: number) => Span): boolean =>
    times.every((time) => Number.isNaN(time) || around(time)[0] === time);
  const around = dayFinder(allStart(dayFinder()) ? undefined : (options.timeZone ?? options.shared?.timeZone));
  return { areDates: allStart(around), around };
}

/** Finds the day on a zone's clocks that holds a time. It has 23 or 25 hours when the clocks change. */
function dayFinder(zone?: string): (time: number) => Span {
  const toUtc = zoneConverter(zone);
  // Where a clock change skips or repeats midnight, the day starts at 01:00.
  const startOf = (day: number): number => {
    const midnight = toUtc(day * DAY);
    return typeof midnight === "number" ? midnight : Number(toUtc(day * DAY + HOUR));
  };
  return (time) => {
    if (Number.isNaN(time)) return [time, time];
    let day = Math.floor(time / DAY) - 1;
    while (startOf(day + 1) <= time) day++;
    return [startOf(day), startOf(day + 1)];
  };
}
