import { InputError, type Place } from "../base/errors.js";
import { kebabCase, listOf, suggestName } from "../base/text.js";
import { loadStep } from "../steps/catalogue.js";
import { type Option, option } from "../steps/option.js";
import { SETTINGS } from "../steps/settings.js";
import type { Step } from "../steps/step.js";
import { bundledFile, isBundledName } from "./bundled.js";
import {
  type ParamDefinition,
  type PipelineDefinition,
  paramReference,
  paramsOf,
  type StepDefinition,
} from "./definition.js";
import { readWithParts } from "./include.js";

export interface LoadedStep extends StepDefinition {
  step: Step;
}

export interface Param extends ParamDefinition {
  /** The declaration that gives the flag its type, help and default. */
  option: Option;
  /** Whether every run needs a value for it. */
  required: boolean;
}

/** A pipeline whose names and wiring are sound, whatever values its params take. */
export interface Pipeline extends Omit<PipelineDefinition, "steps" | "params"> {
  /** A bundled pipeline's name, or the path of a user's file. */
  name: string;
  isBundled: boolean;
  params: Map<string, Param>;
  steps: LoadedStep[];
}

const RUN_FLAGS = ["out", "set", "check", "json", "report", "sweep", "sensitivity", "quiet", "help"];

/** Loads a bundled pipeline by name, or a user's by the path of its file. */
export async function loadPipeline(name: string, isBundled = isBundledName(name)): Promise<Pipeline> {
  const definition = readWithParts(isBundled ? bundledFile(name) : name);
  const steps = await Promise.all(
    definition.steps.map(async (written) => {
      const step = await loadStep(written.use.value).catch((error) => {
        throw error instanceof InputError ? error.at(written.use.place) : error;
      });
      return { ...written, step };
    }),
  );
  const paramNames = [...definition.params.keys()];
  for (const [index, step] of steps.entries()) {
    checkWiring(step, steps.slice(0, index));
    for (const [key, { value, place }] of step.options) {
      optionNamed(step, key, place);
      const param = paramReference(value);
      if (param !== undefined) expectName(param, paramNames, "a param", place);
    }
    for (const { param, place } of [...step.when, ...step.unless]) expectName(param, paramNames, "a param", place);
  }
  for (const [key, { place }] of definition.demo) expectName(key, paramNames, "a param", place);
  for (const [key, { place }] of definition.settings) expectName(key, optionKeys(SETTINGS), "a setting", place);
  for (const [key, { place }] of definition.sensitivity) {
    if (key.includes(".")) checkTarget(steps, key, place);
    else expectName(key, paramNames, "a param", place);
  }
  const params = new Map([...definition.params].map(([key, param]) => [key, describeParam(key, param, steps)]));
  for (const { param, values = [], place } of [...params.values()].flatMap(({ requiredWhen = [] }) => requiredWhen)) {
    expectName(param, paramNames, "a param", place);
    const choices = params.get(param)?.option.choices ?? values;
    for (const value of values) expectName(value, choices, `a choice of ${param}`, place);
  }
  return { ...definition, name, isBundled, params, steps };
}

/** A pipeline's params under their headings: the first heading, then the rest in the order in which steps use them. */
export function paramGroups({ params, steps }: Pipeline): { heading?: string; params: [string, Param][] }[] {
  const groups = [...new Set([...params.values()].map(({ heading }) => heading))].map((heading, index) => {
    const own = [...params].filter(([, param]) => param.heading === heading);
    const [[first]] = own;
    return {
      heading,
      params: own,
      order: index === 0 ? -1 : steps.findIndex((step) => paramsOf(step).includes(first)),
    };
  });
  return groups.sort((a, b) => a.order - b.order);
}

/** The names of some options as users write them. */
export function optionKeys(options: Record<string, Option>): string[] {
  return Object.keys(options).map(kebabCase);
}

export function expectName(name: string, valid: readonly string[], what: string, place?: Place): void {
  if (!valid.includes(name)) throw new InputError(`"${name}" is not ${what}.`, suggestName(name, valid), place);
}

export function optionNamed({ step, use }: LoadedStep, key: string, place?: Place): Option {
  const keys = optionKeys(step.options);
  expectName(key, keys, `an option of ${use.value}`, place);
  return Object.values(step.options)[keys.indexOf(key)];
}

/** Refuses a "step.option" that names no such thing. */
export function checkTarget(steps: LoadedStep[], target: string, place?: Place): void {
  const [stepName, key = ""] = target.split(/\.(.*)/);
  const names = steps.map((step) => step.name);
  expectName(stepName, names, "a step of this pipeline", place);
  optionNamed(steps[names.indexOf(stepName)], key, place);
}

function checkWiring({ name, use, step, inputs, place }: LoadedStep, earlier: LoadedStep[]): void {
  const keys = Object.keys(step.inputs).map(kebabCase);
  for (const [key, wired] of inputs) expectName(key, keys, `an input of ${use.value}`, wired.place);
  for (const [index, wanted] of Object.values(step.inputs).entries()) {
    const fitting = earlier
      .filter(({ step: { output } }) => output.name === wanted.name || output.alsoServesAs.includes(wanted.name))
      .map((source) => source.name);
    const cure = fitting.length
      ? `Take it from ${listOf(fitting, "or")}.`
      : `Add an earlier step that gives ${wanted.name}; "towpath steps" lists them.`;
    const wired = inputs.get(keys[index]);
    if (!wired?.value.length && !wanted.optional) {
      throw new InputError(`The step "${name}" needs the input "${keys[index]}" (${wanted.name}).`, cure, place);
    }
    for (const sourceName of wired?.value ?? []) {
      expectName(
        sourceName,
        earlier.map((source) => source.name),
        "an earlier step",
        wired?.place,
      );
      if (fitting.includes(sourceName)) continue;
      const given = earlier.find((source) => source.name === sourceName)?.step.output.name;
      const problem = `The input "${keys[index]}" of "${name}" takes ${wanted.name}, but "${sourceName}" gives ${given}.`;
      throw new InputError(problem, cure, wired?.place);
    }
  }
}

function describeParam(name: string, param: ParamDefinition, steps: LoadedStep[]): Param {
  if ([...RUN_FLAGS, ...optionKeys(SETTINGS)].includes(name)) {
    throw new InputError(
      `--${name} is a flag of every run, so it cannot be a param.`,
      "Choose another name.",
      param.place,
    );
  }
  const uses = steps.flatMap((step) =>
    [...step.options]
      .filter(([, { value }]) => paramReference(value) === name)
      .map(([key]) => ({ step, option: optionNamed(step, key) })),
  );
  const conditions = steps
    .flatMap((step) => [...step.when, ...step.unless])
    .filter((condition) => condition.param === name);
  if (uses.length + conditions.length === 0) {
    throw new InputError(
      `No step uses the param "${name}".`,
      `Give it to an option as $${name}, or remove it.`,
      param.place,
    );
  }
  const help = param.help ?? uses[0]?.option.help ?? "";
  const declared = param.choices
    ? option.choice(param.choices, { help, optional: true })
    : (uses[0]?.option ??
      (conditions.some(({ values }) => values) ? option.text({ help, optional: true }) : option.switch({ help })));
  for (const { values = [], place } of conditions) {
    for (const value of values) expectName(value, declared.choices ?? values, `a choice of ${name}`, place);
  }
  const needed = uses.some(
    (use) => !use.option.optional && use.option.default === undefined && alwaysRuns(use.step, steps),
  );
  return { ...param, option: { ...declared, help }, required: needed && param.default === undefined };
}

function alwaysRuns({ when, unless, inputs, step }: LoadedStep, steps: LoadedStep[]): boolean {
  const arrives = (sources: string[] = []): boolean =>
    sources.length > 1 || steps.some((source) => source.name === sources[0] && alwaysRuns(source, steps));
  const required = Object.entries(step.inputs).filter(([, wanted]) => !wanted.optional);
  return when.length + unless.length === 0 && required.every(([key]) => arrives(inputs.get(kebabCase(key))?.value));
}
