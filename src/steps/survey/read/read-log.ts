import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber, kebabCase, listOf } from "../../../base/text.js";
import { ColumnMatcher, flagFor } from "../../../formats/table/match-columns.js";
import type { ReadOptions, Roles, RowFilter } from "../../../formats/table/schema.js";
import { median } from "../../../numerics/statistics.js";
import { DAY, NAUTICAL_MILE } from "../../../numerics/units.js";
import { distinctHauls, durationOf, type HaulName, type LoggedHaul, loggedHaul } from "../../../survey/hauls.js";
import { distanceBetweenEnds } from "../../../survey/swept-area.js";
import { type Input, readInput } from "../../read/read-input.js";
import { readOptionsOf } from "../../read/read-options.js";
import type { StepContext } from "../../step.js";
import { isHeaderOf } from "./agencies.js";
import { filtersOf, haulNames, readGroup, rolesFor, type TableGroup, withFilters } from "./read-tables.js";
import {
  AGENCY_ROLES,
  LOG_ROLES,
  rowOf,
  SPECIES_ROLES,
  SURVEY_ROLES,
  type SurveyRole,
  type SurveyTable,
} from "./roles.js";

export interface Log extends Pick<Input<Roles>, "rows" | "rejected" | "applied"> {
  hauls: LoggedHaul[];
  /** Every haul of the files, where a filter has left some out. */
  unfiltered?: HaulName[];
}

const INVALID = /^(0|n|no|f|false|i|invalid)$/i;
const VALID = /^(1|y|yes|t|true|v|valid|ok|good|)$/i;
const { cruise, abundanceHaul, dataType, shg, toga } = AGENCY_ROLES;
const ROLES = { ...LOG_ROLES, cruise, abundanceHaul, dataType, shg, toga };

export async function readLog(group: TableGroup, context: StepContext): Promise<Log> {
  const { options } = readOptionsOf(context, SURVEY_ROLES);
  const probed = await probeFilters(group, options);
  const read = (given: ReadOptions): Promise<SurveyTable> =>
    readGroup(
      group,
      rolesFor(group, ROLES, given),
      withFilters(given, ({ column }) => !probed?.ofCatches.includes(column)),
    );
  const table = await readInput(read, SURVEY_ROLES, context, { of: "log" });
  const hauls = distinctHauls(loggedRows(group, table));
  for (const role of ["distance", "sweptArea"] as const) settleUnit(role, hauls, group, options, context);
  const odd = usesAgencyCodes(group)
    ? []
    : table.columns.valid?.labels.filter((word) => !INVALID.test(word) && !VALID.test(word));
  if (odd?.length) {
    context.warn(
      `"${table.headers.valid}" holds ${listOf(odd.map((word) => `"${word}"`))}, which was taken to mean valid. ` +
        `If it does not, add ${flagFor("where", options, `${table.headers.valid}!=${odd[0]}`)}.`,
    );
  }
  const repeats = table.rowCount - hauls.length;
  const dropped = { ...table.rows.dropped, ...(repeats > 0 && { "of a haul already read": repeats }) };
  const rows = { ...table.rows, of: "log rows", out: hauls.length, dropped };
  return { hauls, rows, rejected: table.rejected, applied: table.applied, unfiltered: probed?.hauls };
}

function usesAgencyCodes({ agency, headerOf }: TableGroup): boolean {
  return isHeaderOf(agency, "valid", headerOf("valid"));
}

function* loggedRows(group: TableGroup, table: SurveyTable): Iterable<LoggedHaul> {
  const nameOf = haulNames(group, table);
  const hasClock = table.columns.endTime !== undefined || hasTimesOfDay(table.columns.startTime);
  const isByAgency = usesAgencyCodes(group) || !group.agency?.columns.valid;
  const hasPlainValidity = !usesAgencyCodes(group);
  for (let index = 0; index < table.rowCount; index++) {
    const row = rowOf(table, index);
    const { text, number } = row;
    const { fault = "", ...described } = group.agency?.describe(row) ?? {};
    const isInvalid = hasPlainValidity && INVALID.test(text("valid"));
    yield loggedHaul({
      ...nameOf(index),
      year: number("year"),
      season: text("season"),
      survey: text("survey"),
      stratum: text("stratum"),
      gear: text("gear"),
      date: number("startTime"),
      startTime: hasClock ? number("startTime") : Number.NaN,
      endTime: number("endTime"),
      lon: number("lon"),
      lat: number("lat"),
      startLon: number("startLon"),
      startLat: number("startLat"),
      endLon: number("endLon"),
      endLat: number("endLat"),
      depth: number("depth"),
      sweptArea: number("sweptArea"),
      distance: number("distance"),
      speed: number("speed"),
      duration: number("duration"),
      width: number("gearWidth"),
      doorSpread: number("doorSpread"),
      ...described,
      fault: isInvalid ? `its ${table.headers.valid} is ${text("valid")}` : isByAgency ? fault : "",
    });
  }
}

/** Bare dates are all read as one time of day, give or take summer time. */
function hasTimesOfDay(times: Float64Array | undefined): boolean {
  const clocks = new Set(times?.filter(Number.isFinite).map((time) => ((time % DAY) + DAY) % DAY));
  return clocks.size > 2 || [...clocks].some((clock) => clock % 1800 !== 0);
}

/**
 * Reads the log without its filters. In a table that holds the catches too, a filter on the species or on anything
 * that differs within a haul chooses among the catches alone: the hauls that it empties are zeros, and must stay.
 */
async function probeFilters(
  group: TableGroup,
  options: ReadOptions,
): Promise<{ hauls: HaulName[]; ofCatches: string[] } | undefined> {
  const headerFor = ({ column }: RowFilter): string | undefined =>
    group.tables
      .map(({ source }) => source.header[new ColumnMatcher(source, undefined, {}).lookUp(column)?.[0] ?? -1])
      .find(Boolean);
  const filters = filtersOf(options).filter(headerFor);
  if (filters.length === 0) return undefined;
  const roles = rolesFor(group, { year: ROLES.year, season: ROLES.season }, options);
  const unfiltered = { ...withFilters(options, () => false), maxBadRows: 1 };
  for (const [i, { column }] of filters.entries()) {
    roles[`filter${i}`] = { type: "label", optional: true };
    unfiltered.shared = { ...unfiltered.shared, columns: { ...unfiltered.shared?.columns, [`filter${i}`]: column } };
  }
  const table = await readGroup(group, roles, unfiltered);
  const nameOf = haulNames(group, table);
  const firstRows = new Map<string, number>();
  const splitting = new Set<RowFilter>();
  for (let row = 0; row < table.rowCount; row++) {
    const { id, year, season } = nameOf(row);
    const key = `${year} ${season} ${id}`;
    const first = firstRows.get(key) ?? row;
    firstRows.set(key, first);
    const differs = (role: SurveyRole): boolean => rowOf(table, row).text(role) !== rowOf(table, first).text(role);
    for (const [i, filter] of filters.entries()) if (differs(`filter${i}` as SurveyRole)) splitting.add(filter);
  }
  const headersOf = (some: Roles): unknown[] => (Object.keys(some) as SurveyRole[]).map(group.headerOf);
  const isOfCatches = (filter: RowFilter): boolean =>
    headersOf(SPECIES_ROLES).includes(headerFor(filter)) ||
    (splitting.has(filter) && !headersOf(ROLES).includes(headerFor(filter)));
  const hasCatches = group.tables.some((open) => open.hasCatches);
  return {
    hauls: [...firstRows.values()].map(nameOf),
    ofCatches: hasCatches ? filters.filter(isOfCatches).map(({ column }) => column) : [],
  };
}

/** No haul is shorter than this many metres, or sweeps fewer square metres, and none is as many kilometres. */
const LEAST_IN_METRES = 20;

/**
 * A distance or an area with no stated unit is in metres if it is large enough to be. Small distances are in the unit
 * that agrees with the speeds or the ends. Otherwise it is a question for the user, as a guess could be 85% out.
 */
function settleUnit(
  role: "distance" | "sweptArea",
  hauls: LoggedHaul[],
  { tables, headerOf }: TableGroup,
  options: ReadOptions,
  context: StepContext,
): void {
  const unstated = tables.filter(({ matches }) => matches.has(role) && !matches.get(role)?.note);
  if (options.units?.[role] ?? options.shared?.units?.[role]) return;
  const own = hauls.filter((haul) => haul[role] > 0 && unstated.some(({ source }) => source.file === haul.place?.file));
  const usual = median(own.map((haul) => haul[role]));
  if (!(usual < LEAST_IN_METRES)) return;
  const metres = (haul: LoggedHaul): number => haul.speed * durationOf(haul) || distanceBetweenEnds(haul) || Number.NaN;
  const implied = role === "distance" ? median(own.map((haul) => metres(haul) / haul.distance)) : Number.NaN;
  const [unit, size = 1] =
    Object.entries({ km: 1000, nmi: NAUTICAL_MILE }).find(([, one]) => Math.abs(implied / one - 1) < 0.15) ?? [];
  const flag = (name: string): string => flagFor("column-unit", options, `${kebabCase(role)}=${name}`);
  if (!unit) {
    throw new InputError(
      `"${headerOf(role)}" has no unit, and its values, about ${formatNumber(usual)}, are too small to be ${role === "distance" ? "metres" : "square metres"}.`,
      `Give the unit, as in ${listOf((role === "distance" ? ["km", "nmi"] : ["km2", "ha"]).map(flag), "or")}.`,
      { file: unstated[0].source.file },
    );
  }
  for (const haul of own) haul.distance *= size;
  context.warn(
    `"${headerOf(role)}" has no unit. It was read in ${unit}, which agrees with the speeds or the ends of ${countOf(own.length, "haul")}. To say so, add ${flag(unit)}.`,
  );
}
