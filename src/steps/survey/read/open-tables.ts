// One flag may stand for logs, catches and tracks at once, so each table is first told by its columns.
import { InputError } from "../../../base/errors.js";
import { type DataFile, findFiles } from "../../../formats/files/find-files.js";
import { COUNT_NOTE, headerReadings, noteSize } from "../../../formats/table/headers.js";
import { type Layout, layoutOf } from "../../../formats/table/layouts.js";
import { ColumnMatcher, type Match } from "../../../formats/table/match-columns.js";
import { choosePart, sourceParts } from "../../../formats/table/open-source.js";
import type { ReadOptions } from "../../../formats/table/schema.js";
import type { Source } from "../../../formats/table/source.js";
import { readOptionsOf } from "../../read/read-options.js";
import type { StepContext } from "../../step.js";
import { type Agency, agencyOf, DATRAS } from "./agencies.js";
import {
  AGENCY_ROLES,
  CATCH_ROLES,
  HAUL_IDS,
  SPECIES_ROLES,
  SURVEY_ROLES,
  type SurveyRole,
  TRACK_ROLES,
} from "./roles.js";

/** A file, a sheet, or the records of one type in an exchange file. */
export interface OpenTable {
  file: DataFile;
  source: Source & { knownLayout: Layout };
  agency?: Agency;
  /** The roles that it has a column for. A match is null where several columns could be meant. */
  matches: Map<SurveyRole, Match | null>;
  isTrack: boolean;
  hasHauls: boolean;
  hasCatches: boolean;
  /** It only gives the names of species' codes. */
  isSpeciesList: boolean;
}

const TOUCHDOWN = ["touchdown", "touchdown time", "time touchdown"];
const LIFT_OFF = ["lift-off", "lift-off time", "time lift-off"];
const OF_A_HAUL: SurveyRole[] = ["lat", "startLat", "sweptArea", "distance", "duration", "endTime"];

export async function openTables(paths: readonly string[], context: StepContext): Promise<OpenTable[]> {
  const { options } = readOptionsOf(context, SURVEY_ROLES);
  const encoding = options.encoding ?? options.shared?.encoding;
  const passOver = (message: string): void => {
    // Every download from DATRAS comes with these.
    if (!/\.zip\/(.*\/)?(disclaimer|datras)[^/]*\.(txt|pdf) /i.test(message)) context.warn(message);
  };
  const tables: OpenTable[] = [];
  for (const file of await findFiles(paths, { ...options, encoding }, passOver)) {
    // The lines of a GPX file are tracks. In any other layer, a line is a haul from its start to its end.
    const parts = await sourceParts(file, file.format === "gpx" ? TRACK_ROLES : SURVEY_ROLES, options);
    const flag = file.format === "xlsx" ? "sheet" : "layer";
    const isChosen = file.format !== "delimited" && (options[flag] ?? options.shared?.[flag]);
    if (isChosen || parts.length < 2) {
      tables.push(await choosePart(file, parts, options, (source) => identify(file, source, options)));
      continue;
    }
    const own: OpenTable[] = [];
    for (const part of parts.filter(({ name }) => file.format !== "delimited" || name !== "CA")) {
      const table = identify(file, await part.open(), options);
      const twin = own.find((other) => other.isTrack === table.isTrack && other.hasHauls === table.hasHauls);
      // Two sheets of one kind are no copies of each other, though their file is the same.
      const name = table.isTrack ? `${file.name}/${part.name}` : file.name;
      own.push({ ...table, file: { ...file, name, headDigest: twin ? undefined : file.headDigest } });
    }
    tables.push(...(own.some(isOfUse) ? own.filter(isOfUse) : own));
  }
  return tables;
}

export function isOfUse({ isTrack, hasHauls, hasCatches, isSpeciesList }: OpenTable): boolean {
  return isTrack || hasHauls || hasCatches || isSpeciesList;
}

function identify(file: DataFile, opened: Source, options: ReadOptions): OpenTable {
  const agency = agencyOf(opened.header);
  const source = { ...opened, knownLayout: layoutFor(opened, agency) };
  const matches = matchRoles(source, agency, options);
  const has = (...roles: SurveyRole[]): boolean => roles.some((role) => matches.has(role));
  const isTrack =
    !agency?.idParts &&
    has("time") &&
    has("lat", "gearWidth") &&
    !has("startLat", "endTime", "sweptArea", "stratum", "species", "speciesName", "weight", "catch") &&
    (has("haul")
      ? hasRunsOfTimes(source, matches)
      : !has("number", "duration", "distance") || isDense(source, matches));
  // The age records of DATRAS have numbers at length too, but of a sample.
  const hasCatches = !isTrack && (agency === DATRAS ? has("weight", "totalNumber") : has("weight", "number", "catch"));
  const hasSpecies = has("species", "speciesName", "scientificName");
  const hasId = has("haul", "station");
  // A log may give only dates and validity, and leave the rest to its tracks.
  const isBareLog = hasId && !hasCatches && !hasSpecies && agency !== DATRAS;
  return {
    ...{ file, source, agency, matches, isTrack, hasCatches },
    hasHauls: !isTrack && (has(...OF_A_HAUL) || isBareLog),
    isSpeciesList:
      has("species") && has("speciesName", "scientificName") && !hasId && !hasCatches && !has(...OF_A_HAUL),
  };
}

function layoutFor({ header, layout: ofFormat }: Source, agency: Agency | undefined): Layout {
  const known = agency ?? layoutOf(header);
  const catchesIn = (isUnit: (note: string) => unknown): string[] =>
    header.filter((name) =>
      headerReadings(name).some(({ key, note = "" }) => /^(tot(al)?)?catch$/.test(key) && isUnit(note)),
    );
  const columns: Layout["columns"] = { ...known?.columns, ...ofFormat?.columns };
  const plain = {
    haul: [...HAUL_IDS, ...(ofFormat?.columns.tow ?? [])],
    // A logged start and stop are often those of the winches, and these are of the net.
    startTime: TOUCHDOWN,
    endTime: LIFT_OFF,
    weight: catchesIn((note) => noteSize(note, "mass")),
    number: catchesIn((note) => COUNT_NOTE.test(note)),
  };
  if (!agency && known?.columns.tow) plain.haul.unshift(...known.columns.tow);
  return {
    name: "a plain table",
    signature: [],
    ...ofFormat,
    ...known,
    columns: agency ? columns : { ...plain, ...columns },
    oneRowPer: undefined,
  };
}

function matchRoles(
  source: OpenTable["source"],
  agency: Agency | undefined,
  options: ReadOptions,
): OpenTable["matches"] {
  const matcher = new ColumnMatcher(source, source.knownLayout, options);
  const matches: OpenTable["matches"] = new Map();
  for (const role of Object.keys(SURVEY_ROLES) as SurveyRole[]) {
    const named = options.columns?.[role];
    if (named !== undefined && !matcher.lookUp(named)) continue;
    const isNamed = matcher.named(role) !== undefined;
    const isListed = source.knownLayout.columns[role]?.some((header) => matcher.lookUp(header));
    if (!isNamed && !mayBeSought(role, agency, isListed)) continue;
    try {
      const match = matcher.matchAll({ [role]: SURVEY_ROLES[role], ...SIBLINGS[role] }, false).get(role);
      if (match) matches.set(role, match);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      matches.set(role, null);
    }
  }
  const tow = matches.get("tow");
  if (tow) {
    matches.set("haul", tow);
    source.knownLayout.columns.haul = [tow.columns.map((column) => source.header[column]).join("+")];
  }
  return matches;
}

/** Alone, `lat` would take the start of a tow for the haul's one position. */
const SIBLINGS: Partial<Record<SurveyRole, object>> = {
  lat: { startLat: SURVEY_ROLES.startLat },
  lon: { startLon: SURVEY_ROLES.startLon },
};

/** An agency's log may hold a total weight of all species, and a column HAUL that is no id. */
function mayBeSought(role: SurveyRole, agency: Agency | undefined, isListed = false): boolean {
  if (role === "tow") return false;
  if (role in AGENCY_ROLES) return agency !== undefined && isListed;
  return isListed || !agency || !(role === "haul" || role in CATCH_ROLES || role in SPECIES_ROLES);
}

/** Whether most rows are of the same haul as the row before, at another time. */
function hasRunsOfTimes({ sample }: Source, matches: OpenTable["matches"]): boolean {
  const [haul, time] = (["haul", "time"] as const).map((role) => matches.get(role)?.columns ?? []);
  const same = (columns: number[], row: number): boolean =>
    columns.every((column) => sample[row][column] === sample[row - 1][column]);
  const runs = sample.filter((_, row) => row > 0 && same(haul, row) && !same(time, row));
  return 2 * runs.length > sample.length;
}

/** Whether most rows are within a few minutes of the row before, by the clock. */
function isDense({ sample }: Source, matches: OpenTable["matches"]): boolean {
  const column = matches.get("time")?.columns.at(-1) ?? -1;
  const minutes = sample.map((cells) => {
    const [, hour, minute] = /(\d\d?):(\d\d)/.exec(cells[column] ?? "") ?? [];
    return 60 * Number(hour) + Number(minute);
  });
  return 2 * minutes.filter((time, row) => Math.abs(time - minutes[row - 1]) <= 5).length > sample.length;
}

/** Where both tables have several columns that could name a haul, such as tow and station, they use one they share. */
export function shareHaulId(tables: OpenTable[]): void {
  const plain = tables.filter(({ agency, matches }) => !agency && !matches.get("haul")?.isNamed);
  const matchers = plain.map(({ source }) => new ColumnMatcher(source, undefined, {}));
  const shared = HAUL_IDS.find((header) => matchers.every((matcher) => matcher.lookUp(header)));
  for (const { source } of plain) if (shared) source.knownLayout.columns.haul.unshift(shared);
}
