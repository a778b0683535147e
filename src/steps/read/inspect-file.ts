import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { countOf, formatNumber, formatTime, kebabCase, listOf } from "../../base/text.js";
import { attributeNames, type PolygonLayer, readPolygonLayer } from "../../formats/features/polygon-layer.js";
import { findFiles } from "../../formats/files/find-files.js";
import { headerKey } from "../../formats/table/headers.js";
import { sourceParts } from "../../formats/table/open-source.js";
import { planFields } from "../../formats/table/plan-fields.js";
import { readTable } from "../../formats/table/read-table.js";
import type { ReadOptions, Role, Roles, Table } from "../../formats/table/schema.js";
import type { Decision, Source } from "../../formats/table/source.js";
import { polygonsBounds } from "../../geo/polygons.js";
import { extent } from "../../numerics/statistics.js";
import { unitSize } from "../../numerics/units.js";
import type { Settings } from "../settings.js";
import { readOptionsOf } from "./read-options.js";

export interface Section {
  heading: string;
  rows: [name: string, text: string][];
}

export interface Inspection {
  sections: Section[];
  /** Why a pipeline would stop at this file. The sections then hold what was settled before that. */
  refusal?: InputError;
}

const [LABEL, TIME, LAT, LON, NUMBER] = (["label", "time", "latitude", "longitude", "number"] as const).map(
  (type): Role => ({ type, optional: true }),
);
const STANDARD_ROLES: Roles = {
  ...{ vessel: LABEL, trip: LABEL, tow: LABEL, station: LABEL, gear: LABEL, time: TIME, lat: LAT, lon: LON },
  ...{ startTime: TIME, endTime: TIME, startLat: LAT, startLon: LON, endLat: LAT, endLon: LON },
  speed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  duration: { type: "number", dimension: "duration", unit: "min", optional: true },
  distance: { type: "number", dimension: "length", unit: "nmi", optional: true },
  depth: { type: "number", dimension: "length", unit: "m", optional: true },
  ...{ heading: NUMBER, catch: NUMBER, effort: NUMBER, value: NUMBER },
};
const MOST_SHOWN = 10;

/** Reads a file as a pipeline would, with every standard role that it has, and says what was settled and found. */
export async function inspectFile(file: string, settings: Settings): Promise<Inspection> {
  const roles = { ...namedRoles(settings), ...STANDARD_ROLES };
  const context = { name: inputNamed(settings), settings, warn() {}, progress() {} };
  const options = { ...readOptionsOf(context, roles).options, input: undefined };
  const [first] = await findFiles(
    [file],
    { ...options, encoding: options.encoding ?? options.shared?.encoding },
    () => {},
  );
  const polygons = await readPolygonLayer(file, options).catch(unlessMistake);
  if (polygons) return { sections: polygonSections(polygons) };
  const parts = await sourceParts(first, roles, options);
  const wanted = options.sheet ?? options.layer ?? options.shared?.sheet ?? options.shared?.layer;
  const part = parts.find(({ name }) => name?.toLowerCase() === wanted?.toLowerCase()) ?? parts.at(0);
  const source = await part?.open();
  const others: Decision[] =
    parts.length > 1
      ? [{ what: "Also holds", value: listOf(parts.flatMap((other) => (other === part ? [] : `"${other.name}"`))) }]
      : [];
  try {
    const name = wanted ?? part?.name;
    const chosen = { ...options, sheet: name, layer: name, allowRepeats: true, maxBadRows: 1 };
    const needed = source ? withNeeds(roles, source, chosen) : roles;
    return { sections: tableSections(await readTable(file, needed, chosen), needed, source, others) };
  } catch (error) {
    if (!(error instanceof InputError) || !source) throw error;
    const decisions = [{ what: "Format", value: source.format }, ...source.decisions, ...others];
    return { sections: [decisionSection(decisions), columnSection("Columns", source, [])], refusal: error };
  }
}

/** A role that is not standard, but that --column names, is shown as text. */
function namedRoles({ column = [] }: Settings): Roles {
  const standard = [...Object.keys(STANDARD_ROLES), "date", "startDate", "endDate"].map(headerKey);
  const named = column.flatMap((text) => [...text.matchAll(/([\w-]+)=/g)].map(([, role]) => role));
  return Object.fromEntries(named.filter((role) => !standard.includes(headerKey(role))).map((role) => [role, LABEL]));
}

/** Flags copied from a pipeline's command may be scoped to an input. The file is taken to be that input. */
function inputNamed(settings: Settings): string {
  const scopeOf = (entry: unknown): unknown =>
    typeof entry === "string" ? /^([\w-]+)\.[^=]+=/.exec(entry)?.[1] : (entry as { input?: string }).input;
  return String(
    Object.values(settings)
      .flat()
      .map(scopeOf)
      .find((input) => input) ?? "file",
  );
}

function unlessMistake(error: unknown): undefined {
  if (error instanceof InputError && /holds no polygons|^No layer/.test(error.problem)) return undefined;
  throw error;
}

/** The roles that the file has, with its first position and time required, so that bad rows show as in a run. */
function withNeeds(roles: Roles, source: Source, options: ReadOptions): Roles {
  const { fields } = planFields(source, roles, options, "");
  const isNeeded = (name: string): boolean => /^(start)?(time|lat|lon)$/i.test(name);
  const isTwin = (name: string): boolean =>
    (name === "startTime" && fields.get(name)?.title === fields.get("time")?.title) ||
    (name === "value" && fields.get(name)?.title === fields.get("catch")?.title);
  const present = Object.entries(roles).filter(([name]) => fields.has(name) && !isTwin(name));
  return Object.fromEntries(
    present.map(([name, role]) => [name, isNeeded(name) ? { ...role, optional: undefined } : role]),
  );
}

function tableSections(table: Table<Roles>, roles: Roles, source: Source | undefined, others: Decision[]): Section[] {
  const { rowCount, rejected, filteredOut, headers, warnings } = table;
  const [{ file, decisions }, ...more] = table.decisions;
  const isRole = ({ flag }: Decision): boolean => flag?.startsWith("--column") ?? false;
  const files =
    more.length > 0 ? [{ what: "Files", value: `${more.length + 1}; these decisions are those of ${file}` }] : [];
  const roleRows = Object.entries(table.columns).map(([name, column]): [string, string] => {
    const { value, flag } = decisions.find(({ what }) => what === kebabCase(name)) ?? { value: `"${headers[name]}"` };
    return [kebabCase(name), `${value}: ${describeColumn(column, roles[name])}${flag ? ` [${flag}]` : ""}`];
  });
  const counts = {
    Good: rowCount,
    "Set aside": rejected.length,
    "Left out by --where": filteredOut,
    "Of other record types": table.otherRecords,
  };
  const used = Object.values(headers).flatMap((title) => title?.split(" + ") ?? []);
  return [
    decisionSection([...files, ...decisions.filter((decision) => !isRole(decision)), ...others]),
    { heading: "Columns, by role", rows: roleRows },
    ...(source ? [columnSection("Other columns", source, used)] : []),
    {
      heading: "Rows",
      rows: Object.entries(counts).flatMap(([name, count]) => (count > 0 ? [[name, formatNumber(count)]] : [])),
    },
    {
      heading: rejected.length > MOST_SHOWN ? "The first rows set aside" : "Rows set aside",
      rows: rejected
        .slice(0, MOST_SHOWN)
        .map((row) => [`line ${row.line}`, more.length > 0 ? `${row.file}: ${row.reason}` : row.reason]),
    },
    { heading: "Warnings", rows: warnings.map((warning) => ["-", warning]) },
  ];
}

function describeColumn(column: Float64Array | LabelColumn, role: Role): string {
  if ("labels" in column)
    return `${countOf(column.labels.length, "value")} (${listOf(
      column.labels.map((label) => label || "blank"),
      "and",
      3,
    )})`;
  const unit = role.type === "number" ? role.unit : undefined;
  const size = (role.type === "number" && role.dimension && unit && unitSize(unit, role.dimension)) || 1;
  const blanks = column.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  if (blanks === column.length) return "all blank";
  const [low, high] = extent(column).map((value) =>
    role.type === "time" ? formatTime(value) : formatNumber(value / size, 7),
  );
  return `${low} to ${high}${unit ? ` ${unit}` : ""}${blanks > 0 ? `, ${formatNumber(blanks)} blank` : ""}`;
}

function decisionSection(decisions: Decision[]): Section {
  return {
    heading: "File",
    rows: decisions.map(({ what, value, flag }) => [what, flag ? `${value} [${flag}]` : value]),
  };
}

function columnSection(
  heading: string,
  { header, sample }: Pick<Source, "header" | "sample">,
  used: string[],
): Section {
  const examples = (column: number): string => {
    const texts = [...new Set(sample.map((cells) => cells[column]?.slice(0, 40)).filter((text) => text))];
    return texts.length === 0 ? "blank" : texts.slice(0, 3).join(" | ") + (texts.length > 3 ? " | ..." : "");
  };
  return {
    heading,
    rows: header.flatMap((name, column) => (name === "" || used.includes(name) ? [] : [[name, examples(column)]])),
  };
}

function polygonSections({ format, crs, features, warnings }: PolygonLayer): Section[] {
  const header = attributeNames(features);
  const sample = features.map(({ attributes }) => header.map((name) => attributes[name]));
  const [west, south, east, north] = polygonsBounds(features.flatMap(({ polygons }) => polygons)).map((edge) =>
    formatNumber(edge, 7),
  );
  return [
    decisionSection([
      { what: "Format", value: format },
      { what: "CRS", value: crs.name, flag: "--input-crs" },
      { what: "Polygons", value: countOf(features.length, "feature"), flag: "--where" },
      { what: "Extent", value: `x from ${west} to ${east}, y from ${south} to ${north}` },
    ]),
    columnSection("Attributes", { header, sample }, []),
    { heading: "Warnings", rows: warnings.map((warning) => ["-", warning]) },
  ];
}
