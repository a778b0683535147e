import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Roles } from "../../formats/table/schema.js";
import { DAY, HOUR } from "../../numerics/units.js";
import type { Input } from "../read/read-input.js";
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

/** A logbook, and how its lines find their pings: by ids that both have, within a span of time. */
export interface Logbook {
  input: Input<typeof COMMON>;
  ids: [ofPings: LabelColumn, ofLines: LabelColumn][];
  spanOf: (line: number) => [from: number, to: number];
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
    const starts = areDates(time, context) ? time : time.map((seconds) => Math.floor(seconds / DAY) * DAY);
    return { input, ids: [], spanOf: (line) => [starts[line], starts[line] + DAY] };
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
  // A trip that ends on a date includes that day.
  const extra = areDates(startTime, context) && areDates(endTime, context) ? DAY : 0;
  return { input, ids: [], spanOf: (line) => [startTime[line], endTime[line] + extra] };
}

/** Whether times are all midnights: in UTC or, with --time-zone, in a zone whose clocks may move by an hour. */
function areDates(times: Float64Array, { settings }: StepContext): boolean {
  const known = times.filter(Number.isFinite);
  const [midnight, leeway] = settings.timeZone ? [known[0], HOUR] : [0, 0];
  return known.every((time) => [0, leeway, -leeway].some((shift) => (time - midnight + shift) % DAY === 0));
}
