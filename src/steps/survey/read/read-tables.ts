import { InputError } from "../../../base/errors.js";
import { readFiles } from "../../../formats/table/read-table.js";
import type { ReadOptions, Roles, RowFilter } from "../../../formats/table/schema.js";
import { type HaulName, yearOf } from "../../../survey/hauls.js";
import type { Agency } from "./agencies.js";
import type { OpenTable } from "./open-tables.js";
import { NAME_ROLES, POSITION_ROLES, rowOf, SURVEY_ROLES, type SurveyRole, type SurveyTable } from "./roles.js";

/** Some tables of one kind, which are read as one. */
export interface TableGroup {
  tables: OpenTable[];
  agency?: Agency;
  has(...roles: SurveyRole[]): boolean;
  /** The header of a role's column in the first table that has one. */
  headerOf(role: SurveyRole): string | undefined;
}

export function groupOf(tables: OpenTable[]): TableGroup {
  const { agency, source } = tables[0];
  const odd = tables.find((table) => table.agency !== agency)?.source;
  if (odd) {
    throw new InputError(
      `It is laid out as ${odd.knownLayout.name}, but ${source.file} as ${source.knownLayout.name}.`,
      "Estimate each survey in a run of its own.",
      { file: odd.file },
    );
  }
  return {
    tables,
    agency,
    has: (...roles) => tables.some(({ matches }) => roles.some((role) => matches.has(role))),
    headerOf: (role) =>
      tables.map(({ source, matches }) => source.header[matches.get(role)?.columns[0] ?? -1]).find(Boolean),
  };
}

/** Those of some roles that the tables have, or that the user named, with all that it takes to name a row's haul. */
export function rolesFor(group: TableGroup, wanted: Roles, options: ReadOptions): Roles {
  const { agency, has } = group;
  const hasId = has("haul") || agency?.idParts;
  // A time may be put together from columns that no header names, such as a year, a month and a day.
  const naming = [...(agency?.idParts ?? []), ...(agency ? ["haul", "tow"] : Object.keys(NAME_ROLES))];
  const names = [...naming, ...(hasId ? [] : Object.keys(POSITION_ROLES)), ...Object.keys(wanted)] as SurveyRole[];
  const isSought = (role: SurveyRole): boolean =>
    has(role) ||
    /^(start|end)(Time|Lat|Lon)$|^(lat|lon)$/.test(role) ||
    (role in wanted && role in (options.columns ?? {}));
  const roles: Roles = Object.fromEntries(
    names.filter(isSought).map((role) => [role, wanted[role] ?? SURVEY_ROLES[role]]),
  );
  if (has("haul") && !agency?.idParts) roles.haul = { type: "label" };
  return roles;
}

export async function readGroup(
  { tables, agency }: TableGroup,
  roles: Roles,
  options: ReadOptions,
): Promise<SurveyTable> {
  const files = tables.map(({ file }) => file);
  const opened = new Map(tables.map(({ file, source }) => [file, source]));
  // Repeated hauls and the spellings of ids are settled here. So are an agency's codes for no value and for validity.
  const skippedChecks = ["spellings", "overlaps", ...(agency ? (["codes", "columns"] as const) : [])] as const;
  const table = await readFiles(files, roles, { ...options, skippedChecks }, opened);
  // The other records of an exchange file are read in their turn, so they are not set aside.
  return { ...table, otherRecords: 0 } as SurveyTable;
}

export function filtersOf({ where = [], shared }: ReadOptions): RowFilter[] {
  return [...where, ...(shared?.where ?? [])];
}

export function withFilters(options: ReadOptions, isKept: (filter: RowFilter) => boolean): ReadOptions {
  const { where, shared } = options;
  return { ...options, where: where?.filter(isKept), shared: { ...shared, where: shared?.where?.filter(isKept) } };
}

/**
 * How each row names its haul. With no column for that, a row is a haul of its own, unless it is one of several for
 * the species caught at one place and time.
 */
export function haulNames({ agency, has }: TableGroup, table: SurveyTable): (row: number) => HaulName {
  const isNamedByUser = table.applied.has("columns.haul") || table.applied.has("columns.tow");
  const parts = isNamedByUser ? undefined : agency?.idParts;
  const byPlace: SurveyRole[] = ["lat", "lon", "startLat", "startLon", "startTime"];
  const hasSpecies = has("species", "speciesName", "scientificName");
  const isOneFile = table.placeOf(0).file === table.placeOf(table.rowCount - 1).file;
  return (index) => {
    const row = rowOf(table, index);
    const place = table.placeOf(index);
    const id = parts
      ? parts.map((role) => row.text(role).replace(/^(-9(\.0*)?)?$/, "-9")).join(":")
      : table.columns.haul
        ? row.text("haul")
        : hasSpecies
          ? byPlace.map(row.text).filter(Boolean).join(":")
          : `${isOneFile ? "" : `${place.file} `}line ${place.line}`;
    // An agency's ids never start again, so they need no year to tell them apart.
    if (agency) return { id, year: Number.NaN, season: "", place };
    return { id, year: row.number("year") || yearOf(row.number("startTime")), season: row.text("season"), place };
  };
}
