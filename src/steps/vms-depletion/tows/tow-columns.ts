import { InputError } from "../../../base/errors.js";
import type { LabelColumn } from "../../../base/labels.js";
import { countOf, formatNumber, listOf } from "../../../base/text.js";
import type { Roles, Table } from "../../../formats/table/schema.js";
import type { Crs } from "../../../geo/crs.js";
import { project, type XY } from "../../../geo/projection.js";
import { indicesWhere } from "../../../numerics/arrays.js";
import { MINUTE } from "../../../numerics/units.js";
import { durationDisagrees, type TowLog } from "../../../vms-depletion/tows/tow-log.js";
import type { StepContext } from "../../step.js";

export const TOW_ROLES = {
  tow: { type: "label", optional: true },
  vessel: { type: "label", optional: true },
  startTime: { type: "time", names: ["time", "datetime", "timestamp"] },
  endTime: { type: "time", optional: true },
  duration: { type: "number", dimension: "duration", unit: "min", optional: true },
  startLat: { type: "latitude", names: ["lat", "latitude"] },
  startLon: { type: "longitude", names: ["lon", "long", "longitude"] },
  endLat: { type: "latitude", optional: true },
  endLon: { type: "longitude", optional: true },
  speed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  distance: { type: "number", dimension: "length", unit: "nmi", optional: true },
  catch: { type: "number", blanks: true, names: ["bushels"] },
  weight: { type: "number", optional: true, names: ["meat weight", "pounds"] },
  quality: { type: "label", optional: true, names: ["tow quality", "quality flag", "flag"] },
  poor: { type: "label", optional: true, names: ["poor tow", "poor quality", "bad tow", "is poor"] },
} as const satisfies Roles;

export type TowTable = Table<typeof TOW_ROLES>;

const YES = ["1", "true", "t", "yes", "y", "x"];
const NO = ["", "0", "false", "f", "no", "n"];
const POOR = ["poor", "bad", "invalid", "flipped", "tangled", "lost", "fouled"];
const GOOD = ["", "good", "ok", "valid"];

/** A tow with no end position is placed at its start. */
export function towEnds({ columns, placeOf }: TowTable, crs: Crs): { start: XY; end: XY } {
  const { startLon, startLat, endLon, endLat } = columns;
  const start = project({ lon: startLon, lat: startLat }, crs);
  if (!endLon && !endLat) return { start, end: start };
  if (!endLon || !endLat) {
    const role = endLon ? "end-lat" : "end-lon";
    throw new InputError(`The tows' end positions lack the column ${role}.`, `Name it with --column ${role}=NAME.`, {
      file: placeOf(0).file,
    });
  }
  const orStart = (end: Float64Array, first: Float64Array): Float64Array =>
    end.map((value, i) => (Number.isNaN(endLon[i] + endLat[i]) ? first[i] : value));
  return { start, end: project({ lon: orStart(endLon, startLon), lat: orStart(endLat, startLat) }, crs) };
}

/** Reads the quality columns. Whether a code such as 1 means good or poor is never guessed. */
export function poorTowTest(
  { columns, headers, placeOf }: TowTable,
  poorValues: string[] | undefined,
): (row: number) => boolean {
  const marked = (
    column: LabelColumn | undefined,
    header: string | undefined,
    poor: string[],
    good: string[],
  ): ((row: number) => boolean) => {
    if (!column) return () => false;
    const values = column.labels.map((label) => label.toLowerCase());
    const unclear = poorValues ? [] : column.labels.filter((_, code) => ![...poor, ...good].includes(values[code]));
    if (unclear.length > 0) {
      throw new InputError(
        `The column "${header}" marks tows with ${listOf(unclear.map((label) => `"${label}"`))}, and it is not clear which mean a poor tow.`,
        "List those that do with --poor-quality, or give --poor-quality none.",
        placeOf(column.codes.indexOf(column.labels.indexOf(unclear[0]))),
      );
    }
    const wanted = poorValues?.map((value) => value.toLowerCase()) ?? poor;
    return (row) => wanted.includes(values[column.codes[row]]);
  };
  if (poorValues && !columns.quality && !columns.poor) {
    throw new InputError(
      "--poor-quality is given, but the tows have no quality column.",
      "Name it with --column quality=NAME.",
      { file: placeOf(0).file },
    );
  }
  const tests = [marked(columns.quality, headers.quality, POOR, GOOD), marked(columns.poor, headers.poor, YES, NO)];
  return (row) => tests.some((test) => test(row));
}

/** A log with a row for each species or each dredge would count one tow as several, each with part of the catch. */
export function refuseRepeatedTows({ columns, rowCount, placeOf }: TowTable, input: string): void {
  const firstRows = new Map<string, number>();
  for (let row = 0; row < rowCount; row++) {
    const key = `${columns.tow?.codes[row]} ${columns.vessel?.codes[row]} ${columns.startTime[row]} ${columns.startLon[row]} ${columns.startLat[row]}`;
    const first = firstRows.get(key);
    if (first !== undefined) {
      throw new InputError(
        `This is the same tow as on line ${placeOf(first).line ?? first + 1}.`,
        `Give each tow one row. If there is a row for each species, choose one with --where ${input}.COLUMN=VALUE.`,
        placeOf(row),
      );
    }
    firstRows.set(key, row);
  }
}

export function warnOfDurations(log: TowLog, { headers, rowCount, placeOf }: TowTable, context: StepContext): void {
  const odd = indicesWhere(rowCount, (row) => durationDisagrees(log, row));
  if (odd.length === 0 || !log.duration || !log.endTime) return;
  const [row] = odd;
  const minutes = (seconds: number): string => `${formatNumber(seconds / MINUTE)} min`;
  context.warn(
    `The column "${headers.duration}" disagrees with the start and end times of ${countOf(odd.length, "tow")}. ` +
      `On line ${placeOf(row).line ?? row + 1} of ${placeOf(row).file} it gives ${minutes(log.duration[row])}, but the times are ` +
      `${minutes(log.endTime[row] - log.startTime[row])} apart. The times were used; check the column's unit.`,
  );
}
