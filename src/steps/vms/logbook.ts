import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Roles } from "../../formats/table/schema.js";
import { statedUnit } from "../../formats/table/stated-units.js";
import { zoneConverter } from "../../formats/values/time-zone.js";
import { DAY, HOUR } from "../../numerics/units.js";
import type { Input } from "../read/read-input.js";
import { readOptionsOf } from "../read/read-options.js";
import type { StepContext } from "../step.js";
import type { FleetPings } from "./kinds.js";
import { readDiscreetly } from "./read-discreetly.js";

const COMMON = { vessel: { type: "label" }, catch: { type: "number" } } as const satisfies Roles;
const BY_DAY = { ...COMMON, time: { type: "time", names: ["date", "day", "catch date"] } } as const satisfies Roles;
const BY_TRIP = {
  ...COMMON,
  trip: { type: "label", optional: true },
  startTime: { type: "time", names: ["start", "departure", "departure time", "departure date"], optional: true },
  endTime: { type: "time", names: ["end", "return", "landing", "landing time", "landing date"], optional: true },
} as const satisfies Roles;
const BY_HAUL = {
  ...COMMON,
  trip: BY_TRIP.trip,
  haul: { type: "label", names: ["haul id", "haul no", "haul number", "tow"], optional: true },
  startTime: { type: "time", names: ["start"], optional: true },
  endTime: { type: "time", names: ["end"], optional: true },
} as const satisfies Roles;

type Span = [from: number, to: number];

/** A logbook, and how its lines find their pings: by ids that both have, within a span of time. */
export interface Logbook {
  input: Input<typeof COMMON>;
  ids: [ofPings: LabelColumn, ofLines: LabelColumn][];
  spanOf: (line: number) => Span;
}

export async function readLogbook(
  files: string[],
  by: "trip" | "day" | "haul",
  pings: FleetPings,
  context: StepContext,
): Promise<Logbook> {
  const request = { of: "logbook lines", minVessels: pings.minVessels };
  if (by === "day") {
    const input = await readDiscreetly(files, BY_DAY, context, request);
    const { time } = input.columns;
    const { around } = daysOf(time, context);
    return { input, ids: [], spanOf: (line) => around(time[line]) };
  }
  const input: Input<typeof BY_TRIP> & { columns: { haul?: LabelColumn } } = await (by === "trip"
    ? readDiscreetly(files, BY_TRIP, context, request)
    : readDiscreetly(files, BY_HAUL, context, request));
  const { columns } = input;
  if (pings[by] && columns[by]) {
    // Hauls are often numbered afresh in each trip.
    const ids = (["trip", "haul"] as const).flatMap((role): Logbook["ids"] => {
      const [ofPings, ofLines] = [pings[role], columns[role]];
      return ofPings && ofLines ? [[ofPings, ofLines]] : [];
    });
    return { input, ids, spanOf: () => [-Infinity, Infinity] };
  }
  const { startTime, endTime } = columns;
  if (!startTime || !endTime) {
    throw new InputError(
      `To share catch by ${by}, the logbook needs a start and an end time, or a ${by} column that the pings have too.`,
      `Name the columns with --column ${context.name}.startTime=NAME,${context.name}.endTime=NAME or --column ${by}=NAME.`,
      { file: input.placeOf(0).file },
    );
  }
  // A trip that ends on a date includes that day. Where the starts have times, only the header tells a date from 00:00.
  const ends = daysOf(endTime, context);
  const header = input.headers.endTime ?? "";
  const endsOnDates =
    ends.areDates && (daysOf(startTime, context).areDates || (/date|day/i.test(header) && !/time|\+/i.test(header)));
  const endOf = (line: number): number => (endsOnDates ? ends.around(endTime[line])[1] : endTime[line]);
  return { input, ids: [], spanOf: (line) => [startTime[line], endOf(line)] };
}

/**
 * The day around each time, and whether the times are all dates: midnights in UTC or else in the logbook's
 * --time-zone, whose days they then follow.
 */
function daysOf(times: Float64Array, context: StepContext): { areDates: boolean; around(time: number): Span } {
  const { options } = readOptionsOf(context, COMMON);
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

export function catchUnitOf({ input }: Logbook): string | undefined {
  return statedUnit(input.headers.catch ?? "");
}
