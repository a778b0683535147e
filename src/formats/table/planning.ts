import { kebabCase } from "../../base/text.js";
import type { Field } from "../cells/field.js";
import { isMissing } from "../values/number.js";
import type { ColumnMatcher, Match } from "./match-columns.js";
import type { ReadOptions, Role, Roles } from "./schema.js";
import type { Decision, Source } from "./source.js";

/** What the planning of one source's fields works with, and adds to. */
export interface Planning {
  source: Source;
  roles: Roles;
  matcher: ColumnMatcher;
  options: ReadOptions;
  decisions: Decision[];
  applied: Set<string>;
  warn(message: string): void;
}

/** The columns of a latitude or a longitude. */
export interface AxisColumn {
  name: string;
  role: Role;
  match: Match;
}

/** The words for no value in a role's column, beyond the usual ones. */
export function missingWords({ matcher: { layout }, options }: Planning, name: string): string[] {
  const codes = layout?.missing?.[name] ?? layout?.missing?.["*"] ?? [];
  return [...codes.map(String), ...(options.missing ?? []), ...(options.shared?.missing ?? [])];
}

/** A column's cells in the sample, less the blanks. */
export function sampleOf({ sample }: Source, column: number, missing: string[] = []): string[] {
  return sample.map((cells) => cells[column] ?? "").filter((text) => !isMissing(text) && !missing.includes(text));
}

/** Whether over half of some cells pass a test. */
export function mostly(texts: string[], test: RegExp | ((text: string) => unknown)): boolean {
  const passes = test instanceof RegExp ? (text: string): boolean => test.test(text) : test;
  return 2 * texts.filter(passes).length > texts.length;
}

/** The unit that the user gave for a role, else the note in its header. A shared unit gives way to the note. */
export function unitOf({ options, applied }: Planning, name: string, note: string | undefined): string | undefined {
  const general = /^(?:start|end)([A-Z].*)/.exec(name)?.[1].toLowerCase() ?? name;
  const given = (units: Record<string, string> = {}): string | undefined => {
    const key = [name, general].find((role) => role in units);
    if (key !== undefined) applied.add(`units.${key}`);
    return key && units[key];
  };
  const [own, shared] = [given(options.units), given(options.shared?.units)];
  return own ?? note ?? shared;
}

export function fieldBase(
  { header }: Source,
  role: Role,
  columns: number[],
): Pick<Field, "title" | "columns" | "need"> {
  return {
    title: columns
      .map((column) => header[column])
      .filter((name) => name !== "")
      .join(" + "),
    columns,
    need: role.optional ? "nothing" : role.blanks ? "readable" : "value",
  };
}

export function roleDecision(name: string, title: string, how?: string): Decision {
  const role = kebabCase(name);
  return {
    what: role,
    value: `"${title}"${how ? `, ${how}` : ""}`,
    flag: `--column ${role}=NAME${how ? `, --column-unit ${role}=UNIT` : ""}`,
  };
}
