import { realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../base/errors.js";
import { suggestName } from "../base/text.js";
import { bundledPart, isBundledName } from "./bundled.js";
import {
  type Include,
  type ParamDefinition,
  type PipelineDefinition,
  paramReference,
  paramsOf,
  type StepDefinition,
  type Written,
} from "./definition.js";
import { isReadable } from "./input-files.js";
import { readPipeline } from "./read-pipeline.js";

/** Reads a pipeline file, and puts the params and steps of each part that it includes in that part's place. */
export function readWithParts(file: string, includers: string[] = []): PipelineDefinition {
  const { entries, ...own } = readPipeline(file);
  const whole: PipelineDefinition = { ...own, steps: [], partFiles: [] };
  for (const entry of entries) {
    if (!("part" in entry)) {
      addStep(whole, entry, entry);
      continue;
    }
    const part = renamed(without(readPart(entry, [...includers, realpathSync(file)]), entry), entry);
    for (const [name, param] of part.params) whole.params.set(name, mergedParam(whole.params.get(name), param));
    whole.settings = new Map([...part.settings, ...whole.settings]);
    whole.sensitivity = new Map([...part.sensitivity, ...whole.sensitivity]);
    whole.partFiles.push(...(isBundledName(entry.part.value) ? [] : [part.file]), ...part.partFiles);
    for (const step of part.steps) {
      addStep(
        whole,
        { ...step, when: [...entry.when, ...step.when], unless: [...entry.unless, ...step.unless] },
        entry,
      );
    }
  }
  return whole;
}

function readPart({ part: { value: name, place } }: Include, includers: string[]): PipelineDefinition {
  const path = isAbsolute(name) ? name : join(dirname(place.file), name.replaceAll("\\", "/"));
  const file = isBundledName(name) ? bundledPart(name, place) : path;
  if (!isReadable(file)) {
    throw new InputError(`The part ${file} cannot be read.`, "Give its path from the file that includes it.", place);
  }
  if (includers.includes(realpathSync(file))) {
    throw new InputError(`${name} includes itself, directly or through other parts.`, "Remove this include.", place);
  }
  return readWithParts(file, includers);
}

function addStep({ steps }: PipelineDefinition, step: StepDefinition, { place }: StepDefinition | Include): void {
  const twin = steps.find(({ name }) => name === step.name);
  if (twin) {
    throw new InputError(
      `There are two steps named "${step.name}", in ${twin.place.file} and in ${step.place.file}.`,
      `Give one another name. For a part's, add "rename: { ${step.name}: NEW-NAME }" to its include.`,
      place,
    );
  }
  steps.push(step);
}

/** What the including file says of a param comes first. Its place is that of its default, which may be a path. */
function mergedParam(first: ParamDefinition | undefined, second: ParamDefinition): ParamDefinition {
  if (!first) return second;
  return {
    default: first.default ?? second.default,
    help: first.help ?? second.help,
    choices: first.choices ?? second.choices,
    heading: first.heading ?? second.heading,
    requiredWhen: first.requiredWhen ?? second.requiredWhen,
    place: first.default === undefined && second.default !== undefined ? second.place : first.place,
  };
}

/** The part without some params and their steps, or some steps by name, and without what only those steps use. */
function without(part: PipelineDefinition, { without: unwanted }: Include): PipelineDefinition {
  if (!unwanted) return part;
  const stepKey = ({ name }: StepDefinition): string => `steps.${name}`;
  expectAll(unwanted, [...part.params.keys(), ...part.steps.map(stepKey)], "a param of the part");
  const isUnwanted = (param: string | undefined): boolean => unwanted.value.some((name) => name === param);
  const dropped = part.steps.filter(
    (step) => isUnwanted(stepKey(step)) || step.when.some(({ param }) => isUnwanted(param)),
  );
  const isKept = (step: string): boolean => !dropped.some(({ name }) => name === step);
  const steps = part.steps
    .filter(({ name }) => isKept(name))
    .map((step) => ({
      ...withSources(step, (sources) => sources.filter(isKept)),
      options: new Map([...step.options].filter(([, { value }]) => !isUnwanted(paramReference(value)))),
      unless: step.unless.filter(({ param }) => !isUnwanted(param)),
    }));
  const used = new Set(steps.flatMap(paramsOf));
  const isLost = (param: string): boolean =>
    isUnwanted(param) || (!used.has(param) && dropped.some((step) => paramsOf(step).includes(param)));
  const isStillSwept = (target: string): boolean =>
    target.includes(".") ? isKept(target.split(".")[0]) : !isLost(target);
  return {
    ...part,
    steps,
    params: new Map([...part.params].filter(([name]) => !isLost(name))),
    sensitivity: new Map([...part.sensitivity].filter(([target]) => isStillSwept(target))),
  };
}

function renamed(part: PipelineDefinition, { rename }: Include): PipelineDefinition {
  const names = part.steps.map(({ name }) => name);
  for (const [name, { place }] of rename) expectAll({ value: [name], place }, names, "a step of the part");
  const nameOf = (step: string): string => rename.get(step)?.value ?? step;
  return {
    ...part,
    steps: part.steps.map((step) => ({
      ...withSources(step, (sources) => sources.map(nameOf)),
      name: nameOf(step.name),
    })),
    sensitivity: new Map(
      [...part.sensitivity].map(([target, values]) => [target.replace(/^.*(?=\.)/, nameOf), values]),
    ),
  };
}

function withSources(step: StepDefinition, change: (sources: string[]) => string[]): StepDefinition {
  const inputs = [...step.inputs].map(([key, wired]) => [key, { ...wired, value: change(wired.value) }] as const);
  return { ...step, inputs: new Map(inputs.filter(([, { value }]) => value.length > 0)) };
}

function expectAll({ value: names, place }: Written<string[]>, valid: string[], what: string): void {
  const unknown = names.find((name) => !valid.includes(name));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not ${what}.`, suggestName(unknown, valid), place);
}
