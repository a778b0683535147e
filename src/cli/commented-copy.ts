import { readFileSync } from "node:fs";
import { stringify } from "yaml";
import type { Place } from "../base/errors.js";
import { kebabCase, wrap } from "../base/text.js";
import { type Condition, PIPELINE_VERSION, type Written } from "../pipeline/definition.js";
import { type LoadedStep, type Param, type Pipeline, paramGroups } from "../pipeline/load-pipeline.js";
import { helpOf } from "../steps/option.js";

const COMMENT_WIDTH = 110;

/** A pipeline as one file: its parts written out, no demonstration, and the help of every param and step above it. */
export function commentedCopy(pipeline: Pipeline): string {
  const params = paramGroups(pipeline).flatMap(({ heading, params: group }) => [
    ...(heading ? ["", `# ${heading.toUpperCase()}`] : []),
    ...group.flatMap(([name, param]) => paramLines(name, param)),
  ]);
  const section = (key: string, lines: string[]): string[] => (lines.length > 0 ? [`${key}:`, ...indented(lines)] : []);
  const entries = (values: Map<string, Written<unknown>>): string[] =>
    [...values].flatMap(([key, { value, place }]) => [...commentsAbove(place), entry(key, value)]);
  return [
    "# Give a param its value here, or as a flag of the same name. Paths here are relative to this file.",
    `version: ${PIPELINE_VERSION}`,
    entry("description", pipeline.description),
    ...section("params", params),
    ...section("settings", entries(pipeline.settings)),
    ...section("sensitivity", entries(pipeline.sensitivity)),
    ...section("steps", pipeline.steps.flatMap(stepLines)),
    "",
  ].join("\n");
}

function paramLines(name: string, param: Param): string[] {
  const { option, required, default: own, help, choices, requiredWhen } = param;
  const full = helpOf({ ...option, optional: !required, default: own === undefined ? option.default : undefined });
  const fields = { help, choices, "required-when": conditions(requiredWhen) };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const lines = comment(`<${option.placeholder}> ${full}`);
  if (given.length === 0) return [...lines, entry(name, own)];
  return [...lines, `${name}:`, ...indented([entry("default", own), ...given.map((field) => entry(...field))])];
}

function stepLines(loaded: LoadedStep): string[] {
  const { step, inputs, options } = loaded;
  const others = Object.entries(step.options)
    .filter(([key]) => !options.has(kebabCase(key)))
    .map(([key, declared]) => kebabCase(key) + (declared.default === undefined ? "" : ` (${declared.default})`));
  const fields = {
    use: loaded.use.value,
    when: conditions(loaded.when),
    unless: conditions(loaded.unless),
    inputs: inputs.size > 0 ? new Map([...inputs].map(([key, { value }]) => [key, oneOrList(value)])) : undefined,
    prefix: loaded.prefix,
    "results-under": loaded.resultsUnder,
  };
  return [
    ...comment(step.summary),
    ...(others.length > 0 ? comment(`Other options: ${others.join(", ")}.`) : []),
    ...commentsAbove(loaded.place),
    `${loaded.name}:`,
    ...indented([
      ...Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : entry(key, value))),
      ...(options.size > 0 ? ["options:", ...indented([...options].map(([key, { value }]) => entry(key, value)))] : []),
    ]),
  ];
}

function conditions(all: Condition[] = []): unknown {
  if (all.length === 0) return undefined;
  if (all.every(({ values }) => !values)) return oneOrList(all.map(({ param }) => param));
  return new Map(all.map(({ param, values }) => [param, values ? oneOrList(values) : "~"]));
}

function entry(key: string, value: unknown): string {
  if (value === undefined) return `${key}:`;
  return `${key}: ${stringify(value, { schema: "failsafe", collectionStyle: "flow", lineWidth: 0 }).trimEnd()}`;
}

/** The comment that the original has on the lines just before a place. */
function commentsAbove({ file, line = 1 }: Place): string[] {
  const before = readFileSync(file, "utf8").split(/\r?\n/, line - 1);
  return before.slice(before.findLastIndex((text) => !/^\s*#/.test(text)) + 1).map((text) => text.trim());
}

const oneOrList = (values: string[]): string | string[] => (values.length === 1 ? values[0] : values);
const comment = (text: string): string[] => wrap(text, COMMENT_WIDTH).map((line) => `# ${line}`);
const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);
