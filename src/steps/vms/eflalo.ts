import { InputError } from "../../base/errors.js";
import { spelledLike } from "../../base/labels.js";
import type { Roles } from "../../formats/table/schema.js";
import { DAY } from "../../numerics/units.js";
import { type LogbookLines, logbookLines } from "../../vms/logbook/lines.js";
import type { Input } from "../read/read-input.js";
import { readOptionsOf } from "../read/read-options.js";
import type { StepContext } from "../step.js";
import { daysOf, type Span } from "./days.js";
import type { FleetPings } from "./kinds.js";
import { readDiscreetly } from "./read-discreetly.js";

/** All are optional, so that a line that lacks one is still read, and its catch accounted for. */
export const EFLALO_ROLES = {
  vessel: { type: "label", blanks: true },
  country: { type: "label", optional: true },
  vesselLength: { type: "number", dimension: "length", unit: "m", optional: true },
  power: { type: "number", optional: true },
  trip: { type: "label", blanks: true },
  startTime: { type: "time", names: ["departure"], optional: true },
  endTime: { type: "time", names: ["landing"], optional: true },
  lineId: { type: "label", optional: true },
  time: { type: "time", optional: true },
  gear: { type: "label", optional: true },
  metier: { type: "label", optional: true },
  rectangle: { type: "label", optional: true },
  gearWidth: { type: "number", dimension: "length", unit: "km", optional: true },
  catch: { type: "number", optional: true, sumOf: { parts: /^LE_KG_/i, total: /^LE_KG_TOT$/i } },
  landedValue: { type: "number", optional: true, sumOf: { parts: /^LE_EURO_/i, total: /^LE_EURO_TOT$/i } },
} as const satisfies Roles;

const USUAL_HEADERS = {
  country: "VE_COU",
  vesselLength: "VE_LEN",
  startTime: "FT_DDAT+FT_DTIME",
  endTime: "FT_LDAT+FT_LTIME",
  time: "LE_CDAT",
  metier: "LE_MET",
  rectangle: "LE_RECT",
  catch: "LE_KG_TOT",
};

export interface Eflalo {
  input: Input<typeof EFLALO_ROLES>;
  /** With the weight and value of all species. */
  lines: LogbookLines;
  /** The weight and value of the species that were asked for. */
  chosen: Pick<LogbookLines, "weight" | "value">;
  dayOf(line: number): Span;
}

export interface EflaloRequest {
  /** FAO codes. By default, all. */
  species?: string[];
  /** Vessels are spelled as these do. */
  pings: Pick<FleetPings, "vessel" | "minVessels">;
  /** Also insist on the columns that the ICES tables need. */
  forIces?: boolean;
}

export async function readEflalo(
  files: string[],
  { species, pings, forIces }: EflaloRequest,
  context: StepContext,
): Promise<Eflalo> {
  const roles = { ...EFLALO_ROLES, ...speciesRoles(species ?? []) };
  const input = await readDiscreetly(files, roles, context, {
    of: "logbook lines",
    minVessels: pings.minVessels,
    skippedChecks: ["spellings", "overlaps"],
  });
  const { columns } = input;
  const place = { file: input.placeOf(0).file };
  const needed = <Name extends keyof typeof USUAL_HEADERS>(name: Name): NonNullable<(typeof columns)[Name]> => {
    const column = columns[name];
    if (column) return column;
    const cure = `Name it with --column ${context.name}.${name}=NAME.`;
    throw new InputError(`The logbook lacks ${USUAL_HEADERS[name]}, which EFLALO has.`, cure, place);
  };
  if (forIces)
    for (const name of ["country", "vesselLength", "metier", "rectangle", "startTime", "endTime"] as const)
      needed(name);
  const catchDay = needed("time");
  const { around } = daysOf(catchDay, readOptionsOf(context, roles).options);
  const unknown = catchDay.map(() => Number.NaN);
  const lines = logbookLines({
    ...columns,
    vessel: spelledLike(columns.vessel, pings.vessel.labels),
    departure: columns.startTime ?? unknown,
    landing: columns.endTime ?? unknown,
    day: catchDay.map((time) => Math.floor((around(time)[0] + DAY / 2) / DAY)),
    id: columns.lineId,
    length: columns.vesselLength,
    weight: needed("catch"),
    value: columns.landedValue,
  });
  const chosen = species ? chosenSpecies(species, columns, lines.day.length, place) : lines;
  return {
    input,
    lines,
    chosen: { weight: chosen.weight, value: chosen.value },
    dayOf: (line) => around(catchDay[line]),
  };
}

const columnOf = (prefix: string, code: string): string => `${prefix}${code.toUpperCase()}`;

function speciesRoles(species: string[]): object {
  const headers = species.flatMap((code) => [columnOf("LE_KG_", code), columnOf("LE_EURO_", code)]);
  return Object.fromEntries(headers.map((header) => [header, { type: "number", optional: true }]));
}

function chosenSpecies(
  species: string[],
  columns: Record<string, unknown>,
  count: number,
  place: { file: string },
): Eflalo["chosen"] {
  const absent = species.find((code) => !columns[columnOf("LE_KG_", code)]);
  if (absent !== undefined) {
    const problem = `--species: the logbook has no column ${columnOf("LE_KG_", absent)}.`;
    throw new InputError(problem, "Give the FAO code with which the header ends, such as SCE.", place);
  }
  const total = (prefix: string, otherwise: number): Float64Array => {
    const headers = new Set(species.map((code) => columnOf(prefix, code)));
    const parts = [...headers].map((header) => columns[header]).filter((part) => part instanceof Float64Array);
    return new Float64Array(count).map((_, line) =>
      parts.length > 0 ? parts.reduce((sum, part) => sum + (part[line] || 0), 0) : otherwise,
    );
  };
  return { weight: total("LE_KG_", 0), value: total("LE_EURO_", Number.NaN) };
}
