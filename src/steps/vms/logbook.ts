import { InputError } from "../../base/errors.js";
import { type LabelColumn, spelledLike } from "../../base/labels.js";
import { countOf, formatNumber, suggestName } from "../../base/text.js";
import type { ReadOptions, Roles } from "../../formats/table/schema.js";
import { statedUnit } from "../../formats/table/stated-units.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import type { CatchBy, LabelPair } from "../../vms/catch-matching.js";
import { labelAt, repeatTest } from "../../vms/logbook/lines.js";
import { REPEATED_LINE } from "../../vms/logbook/trip-log.js";
import { option } from "../option.js";
import { peekInput } from "../read/peek-input.js";
import type { Input } from "../read/read-input.js";
import { readOptionsOf } from "../read/read-options.js";
import type { StepContext } from "../step.js";
import { daysOf, type Span } from "./days.js";
import { EFLALO_ROLES, readEflalo } from "./eflalo.js";
import type { FleetPings } from "./kinds.js";
import { DETAIL_ROLES, detailsOf, type LineDetails, paired, repeatedLinesWarning } from "./logbook-details.js";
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

const label = (...names: string[]) => ({ type: "label", names, optional: true }) as const;
/** The columns that tell what a line stands for. As labels, they are only found, not read. */
const TELLING = {
  vessel: COMMON.vessel,
  trip: BY_TRIP.trip,
  haul: BY_HAUL.haul,
  date: label(...BY_DAY.time.names),
  time: label(),
  startTime: label(...BY_TRIP.startTime.names),
  endTime: label(...BY_TRIP.endTime.names),
  startDate: label(),
  endDate: label(),
} as const satisfies Roles;
const ALL_ROLES = { ...BY_DAY, ...BY_HAUL, ...DETAIL_ROLES, ...EFLALO_ROLES };

export const SPECIES_OPTION = option.list(option.text({ help: "" }), {
  help: "Takes only these species from the logbook: EFLALO's LE_KG_ columns, or values of a species column. By default, the sum of all.",
  optional: true,
});

/** A logbook, and how its lines find their pings: by ids that both have, within a span of time. */
export interface Logbook extends LineDetails {
  /** A line of another species has a catch of 0. */
  input: Input<typeof COMMON>;
  by: CatchBy;
  ids: LabelPair[];
  /** Beside ids, either end may be NaN. */
  spanOf: (line: number) => Span;
}

export interface LogbookRequest {
  species?: string[];
  /** Give spans of time where the logbook has them, even if the pings share its ids. */
  timesOnly?: boolean;
}

export async function isEflalo(files: string[], context: StepContext): Promise<boolean> {
  const { layout } = await peekInput(files, { vessel: COMMON.vessel }, readOptionsOf(context, ALL_ROLES).options);
  return layout === "EFLALO";
}

/** Without `by`, the columns tell what a line stands for. */
export async function readLogbook(
  files: string[],
  by: CatchBy | undefined,
  pings: FleetPings,
  context: StepContext,
  request: LogbookRequest = {},
): Promise<Logbook> {
  if (await isEflalo(files, context)) return eflaloLogbook(files, by ?? "day", pings, context, request);
  const logbook = await plainLogbook(files, by ?? (await catchByOf(files, pings, context)), pings, context, request);
  return request.species ? { ...logbook, input: ofSpecies(logbook.input, request.species, context) } : logbook;
}

async function catchByOf(files: string[], pings: FleetPings, context: StepContext): Promise<CatchBy> {
  const { file, headers } = await peekInput(files, TELLING, readOptionsOf(context, ALL_ROLES).options);
  const start = headers.startTime ?? headers.startDate;
  const hasSpan = start !== undefined && (headers.endTime ?? headers.endDate) !== undefined;
  if (headers.haul && (hasSpan || pings.haul)) return "haul";
  // A date beside a start and an end may be theirs; beside a departure, it is the day of the catch.
  if (hasSpan ? headers.date && /depart/i.test(start) : (headers.date ?? headers.time)) return "day";
  if (hasSpan || headers.trip) return "trip";
  throw new InputError(
    "The logbook has no date, no start and end, and no trip or haul id.",
    `Name its column, as in --column ${context.name}.date=NAME.`,
    { file },
  );
}

function ofSpecies(
  input: Input<typeof COMMON> & { columns: { species?: LabelColumn } },
  species: string[],
  { name }: StepContext,
): Input<typeof COMMON> {
  const { species: column } = input.columns;
  const place = { file: input.placeOf(0).file };
  if (!column) {
    const cure = `Name it with --column ${name}.species=NAME, or choose one column of catch with --column ${name}.catch=NAME.`;
    throw new InputError("--species needs a column of species in the logbook.", cure, place);
  }
  const isAlike = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const absent = species.find((wanted) => !column.labels.some((own) => isAlike(own, wanted)));
  if (absent !== undefined)
    throw new InputError(`--species: no line is of "${absent}".`, suggestName(absent, column.labels), place);
  const isWanted = column.labels.map((own) => species.some((wanted) => isAlike(own, wanted)));
  const caught = input.columns.catch.map((amount, line) => (isWanted[column.codes[line]] ? amount : 0));
  return { ...input, columns: { ...input.columns, catch: caught } };
}

/** EFLALO's lines by day or by trip, without those that repeat another or lack their vessel or times. */
async function eflaloLogbook(
  files: string[],
  by: CatchBy,
  pings: FleetPings,
  context: StepContext,
  { species }: LogbookRequest,
): Promise<Logbook> {
  const { input, lines, chosen, dayOf } = await readEflalo(files, { species, pings }, context);
  if (by === "haul")
    throw new InputError("EFLALO has no hauls.", "Take its catch by day or by trip.", { file: input.placeOf(0).file });
  const spanOf = (line: number): Span => (by === "day" ? dayOf(line) : [lines.departure[line], lines.landing[line]]);
  const isRepeat = repeatTest(lines);
  const faults = Array.from(lines.day, (_, line) => {
    if (labelAt(lines.vessel, line) === "" || !(spanOf(line)[0] <= spanOf(line)[1]))
      return "no vessel, or no usable times";
    return isRepeat(line) ? REPEATED_LINE : undefined;
  });
  const kept = indicesWhere(faults.length, (line) => !faults[line]);
  const setAside = faults.flatMap((reason, line) => (reason ? { ...input.placeOf(line), reason } : []));
  if (kept.length === 0)
    throw new InputError(
      "No line has a vessel and usable times.",
      'See how it is read with "towpath inspect".',
      setAside[0],
    );
  if (setAside.length > 0) {
    const weight = formatNumber(sum(chosen.weight.filter((_, line) => faults[line])));
    context.warn(
      `Set aside ${countOf(setAside.length, "line")} of the logbook (${weight} kg) that repeat another, or lack a vessel or times. rejected.csv lists them.`,
    );
  }
  const ofKept = (column?: LabelColumn): LabelColumn | undefined =>
    column && { ...column, codes: pick(column.codes, kept) };
  return {
    input: {
      ...input,
      rowCount: kept.length,
      columns: { vessel: { ...lines.vessel, codes: pick(lines.vessel.codes, kept) }, catch: pick(chosen.weight, kept) },
      headers: { ...input.headers, catch: "catch (kg)" },
      placeOf: (line) => input.placeOf(kept[line]),
      rows: {
        ...input.rows,
        out: kept.length,
        dropped: { ...input.rows.dropped, "repeated or incomplete": setAside.length },
      },
      rejected: [...input.rejected, ...setAside],
    },
    ...detailsOf({ gear: ofKept(input.columns.gear), rectangle: ofKept(input.columns.rectangle) }, pings),
    by,
    ids: [],
    spanOf: (line) => spanOf(kept[line]),
  };
}

async function plainLogbook(
  files: string[],
  by: CatchBy,
  pings: FleetPings,
  context: StepContext,
  { timesOnly }: LogbookRequest,
): Promise<Logbook> {
  const { options } = readOptionsOf(context, ALL_ROLES);
  const read = async <R extends typeof COMMON>(roles: R): Promise<Input<R & typeof DETAIL_ROLES>> => {
    const request = { of: "logbook lines", minVessels: pings.minVessels, skippedChecks: ["spellings"] as const };
    const input = await readDiscreetly(files, { ...DETAIL_ROLES, ...roles }, context, request);
    const common = input as unknown as Input<typeof COMMON>;
    const repeats = repeatedLinesWarning(common, by);
    if (repeats) context.warn(repeats);
    return { ...input, columns: { ...input.columns, vessel: spelledLike(common.columns.vessel, pings.vessel.labels) } };
  };
  if (by === "day") {
    const input = await read(BY_DAY);
    const { time } = input.columns;
    const { around } = daysOf(time, options);
    return { input, by, ids: [], spanOf: (line) => around(time[line]), ...detailsOf(input.columns, pings) };
  }
  const input: Input<typeof BY_TRIP & typeof DETAIL_ROLES> & { columns: { haul?: LabelColumn } } = await (by === "trip"
    ? read(BY_TRIP)
    : read(BY_HAUL));
  const { columns } = input;
  const hasSpans = columns.startTime !== undefined && columns.endTime !== undefined;
  const isByIds = pings[by] && columns[by] && !(timesOnly && hasSpans);
  if (!isByIds && !hasSpans) {
    throw new InputError(
      `To share catch by ${by}, the logbook needs a start and an end time, or a ${by} column that the pings have too.`,
      `Name the columns with --column ${context.name}.startTime=NAME,${context.name}.endTime=NAME or --column ${by}=NAME.`,
      { file: input.placeOf(0).file },
    );
  }
  // Hauls are often numbered afresh in each trip.
  const pairs = isByIds ? [paired(pings.trip, columns.trip), paired(pings.haul, columns.haul)] : [];
  const ids = pairs.filter((pair) => pair !== undefined);
  return { input, by, ids, spanOf: spansOf(input, options), ...detailsOf(columns, pings) };
}

function spansOf({ columns, headers, rowCount }: Input<typeof BY_TRIP>, options: ReadOptions): Logbook["spanOf"] {
  const startTime = columns.startTime ?? new Float64Array(rowCount).fill(Number.NaN);
  if (!columns.endTime) return (line) => [startTime[line], Number.NaN];
  const { endTime } = columns;
  // A trip that ends on a date includes that day. Where the starts have times, only the header tells a date from 00:00.
  const ends = daysOf(endTime, options);
  const header = headers.endTime ?? "";
  const endsOnDates =
    ends.areDates && (daysOf(startTime, options).areDates || (/date|day/i.test(header) && !/time|\+/i.test(header)));
  return (line) => [startTime[line], endsOnDates ? ends.around(endTime[line])[1] : endTime[line]];
}

export function catchUnitOf({ input }: Logbook): string | undefined {
  return statedUnit(input.headers.catch ?? "");
}
