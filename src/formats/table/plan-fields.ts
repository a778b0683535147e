import { InputError } from "../../base/errors.js";
import { kebabCase, listOf } from "../../base/text.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { Field, LabelField, NumberField, TimeField } from "../cells/field.js";
import { layoutOf } from "./layouts.js";
import { ColumnMatcher, flagFor, type Match } from "./match-columns.js";
import { planNumber } from "./plan-number.js";
import { planPosition } from "./plan-position.js";
import { zoneField } from "./plan-projected.js";
import { planSum } from "./plan-sum.js";
import { planTime } from "./plan-time.js";
import { type AxisColumn, fieldBase, missingWords, type Planning, roleDecision, sampleOf } from "./planning.js";
import type { ReadOptions, Role, Roles, RowFilter } from "./schema.js";
import type { Source } from "./source.js";

/** How one source becomes the columns of a table. */
export interface SourcePlan extends Planning {
  /** By role. */
  fields: Map<string, Field>;
  /** Pairs of roles whose coordinates are in another CRS than WGS 84. */
  conversions: { lat: string; lon: string; crs: Crs; zone?: NumberField }[];
  filters: (RowFilter & { index: number })[];
  warnings: string[];
}

/** Settles, from a source's header and sample, which columns fill the roles and how each is to be read. */
export function planFields(source: Source, roles: Roles, options: ReadOptions, fileLabel: string): SourcePlan {
  const known = source.knownLayout ?? layoutOf(source.header);
  const layout =
    known && source.layout
      ? { ...known, columns: { ...known.columns, ...source.layout.columns } }
      : (source.layout ?? known);
  const matcher = new ColumnMatcher(source, layout, options);
  const warnings = [...(source.warnings ?? [])];
  const plan: SourcePlan = {
    source,
    roles,
    matcher,
    options,
    decisions: [
      { what: "Format", value: source.format },
      ...source.decisions,
      ...(known ? [{ what: "Layout", value: known.name }] : []),
    ],
    applied: new Set(),
    warn: (message) => void warnings.push(message),
    warnings,
    fields: new Map(),
    conversions: [],
    filters: [],
  };
  const crs = options.crs ?? options.shared?.crs;
  const matches = matcher.matchAll(roles, crs !== undefined && !parseCrs(crs).isGeographic);
  for (const [name, match] of matches) if (match.isNamed) plan.applied.add(`columns.${name}`);
  for (const [name, role] of Object.entries(roles)) {
    const match = matches.get(name);
    if (role.type === "latitude" || role.type === "longitude") {
      if (match && !plan.fields.has(name)) addPosition(plan, name, roles, matches);
    } else {
      const field = planField(plan, name, role, match);
      if (field) plan.fields.set(name, field);
    }
  }
  for (const [name, role] of Object.entries(roles)) {
    if (plan.fields.has(name)) continue;
    if (role.type === "label" && role.orFileName) plan.fields.set(name, fileNameField(plan, name, fileLabel));
    else if (!role.optional) throw missingColumn(plan, name, role);
  }
  carryPastMidnight(plan.fields.get("startTime"), plan.fields.get("endTime"));
  plan.filters = planFilters(plan);
  return plan;
}

function planField(plan: SourcePlan, name: string, role: Role, match: Match | undefined): Field | undefined {
  if (role.type === "time") return planTime(plan, name, role, match);
  const sum = role.type === "number" && role.sumOf && !match?.isNamed ? planSum(plan, name, role) : undefined;
  if (sum || !match) return sum;
  if (role.type === "number") return planNumber(plan, name, role, match);
  const base = fieldBase(plan.source, role, match.columns);
  plan.decisions.push(roleDecision(name, base.title));
  return { type: "label", ...base, missing: missingWords(plan, name) };
}

function addPosition(plan: SourcePlan, name: string, roles: Roles, matches: Map<string, Match>): void {
  const [lat, lon] = [name.replace(/(l)on$/i, "$1at"), name.replace(/(l)at$/i, "$1on")];
  const axes = [...new Set([lat, lon])].flatMap((axis): AxisColumn[] => {
    const match = matches.get(axis);
    return match ? [{ name: axis, role: roles[axis], match }] : [];
  });
  const { fields, crs } = planPosition(plan, axes);
  if (crs && axes.length < 2) return;
  for (const [i, axis] of axes.entries()) plan.fields.set(axis.name, fields[i]);
  if (crs) plan.conversions.push({ lat, lon, crs, zone: zoneField(plan, crs) });
}

function fileNameField(
  { source, fields, decisions, options, warn }: SourcePlan,
  name: string,
  label: string,
): LabelField {
  const role = kebabCase(name);
  decisions.push({ what: role, value: `the file's name, "${label}"`, flag: `--column ${role}=NAME` });
  const used = [...fields.values()].flatMap(({ columns }) => columns);
  const likeIds = source.header.filter((_, column) => {
    const cells = used.includes(column) ? [] : sampleOf(source, column);
    const runs = cells.filter((text, row) => text !== cells[row - 1]).length;
    const isNamed =
      /id$|name|no$|nr$|num|code|ref/i.test(source.header[column]) || cells.some((text) => /[a-z]/i.test(text));
    return runs > 1
      ? isNamed && 2 * new Set(cells).size <= cells.length
      : !source.sampleIsWhole && isNamed && cells.length > 0;
  });
  if (likeIds.length > 0 && !source.layout) {
    warn(
      `${source.file} has no column for the ${role}, so all its rows are taken as one ${role}. If "${likeIds[0]}" tells them apart, add ${flagFor("column", options, `${role}=${likeIds[0]}`)}.`,
    );
  }
  return { type: "label", title: role, columns: [], need: "nothing", constant: label };
}

function missingColumn(
  { source: { header, file }, options, matcher }: SourcePlan,
  name: string,
  role: Role,
): InputError {
  const named = options.shared?.columns?.[name];
  if (named !== undefined) matcher.require(named);
  const what = name === "lat" || name === "lon" ? role.type : kebabCase(name);
  const isData = header.filter((text) => /^-?\d/.test(text)).length * 2 >= header.length && options.headerRow !== 0;
  const cure = `Name it with ${flagFor("column", options, `${kebabCase(name)}=NAME`)}.`;
  const listing = isData
    ? "The file seems to have no header: add --header-row 0, and name the columns by their numbers."
    : `The columns are ${listOf(
        header.filter((text) => text !== "").map((text) => text.slice(0, 60)),
        "and",
        40,
      )}.`;
  return new InputError(`No column holds the ${what}.`, `${cure} ${listing}`, { file });
}

/** A tow that has one date for both its times ends on the next day if it ends at an earlier hour. */
function carryPastMidnight(start: Field | undefined, end: Field | undefined): void {
  const isSplit = (field: Field | undefined): field is TimeField =>
    field?.type === "time" && field.columns.length === field.dateColumns + 1;
  if (isSplit(start) && isSplit(end) && start.columns[0] === end.columns[0]) end.notBefore = start.columns.at(-1);
}

function planFilters({ options, matcher, applied }: SourcePlan): SourcePlan["filters"] {
  const own = (options.where ?? []).map((filter) => ({ ...filter, index: matcher.require(filter.column)[0] }));
  const shared = (options.shared?.where ?? []).flatMap((filter) => {
    const index = matcher.lookUp(filter.column)?.[0];
    return index === undefined ? [] : { ...filter, index };
  });
  for (const { column } of [...own, ...shared]) applied.add(`where.${column}`);
  return [...own, ...shared];
}
