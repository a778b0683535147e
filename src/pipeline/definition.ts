import type { Place } from "../base/errors.js";
import type { OptionText } from "../steps/option.js";

/** The version of the pipeline file format. Every later release reads every earlier one. */
export const PIPELINE_VERSION = 1;

/** Something written in a pipeline file, with its line for messages. */
export interface Written<T> {
  value: T;
  place: Place;
}

export interface ParamDefinition {
  default?: OptionText;
  /** Only for a param that no step option describes, such as one that chooses between steps. */
  help?: string;
  choices?: string[];
  /** What it is listed under in help. */
  heading?: string;
  /** A run for which all of these hold needs a value for it. */
  requiredWhen?: Condition[];
  place: Place;
}

/** That a param has a value, or one of some values. */
export interface Condition {
  param: string;
  values?: string[];
  place: Place;
}

export interface StepDefinition {
  name: string;
  use: Written<string>;
  /** Each input's source: the first of these steps that ran. */
  inputs: Map<string, Written<string[]>>;
  /** Text, or `$name` for a param's value. */
  options: Map<string, Written<OptionText>>;
  when: Condition[];
  unless: Condition[];
  prefix?: string;
  resultsUnder?: string;
  place: Place;
}

/** An entry among the steps that stands for all those of another file. */
export interface Include {
  /** A bundled part or pipeline by name, or a file by its path. */
  part: Written<string>;
  /** Params of the part that the pipeline does not offer. */
  without?: Written<string[]>;
  /** New names for steps of the part. */
  rename: Map<string, Written<string>>;
  when: Condition[];
  unless: Condition[];
  place: Place;
}

/** One pipeline file, as it is written. */
export interface PipelineFile {
  file: string;
  description: string;
  params: Map<string, ParamDefinition>;
  settings: Map<string, Written<OptionText>>;
  demo: Map<string, Written<OptionText>>;
  /** The sweeps that `--sensitivity` runs. */
  sensitivity: Map<string, Written<string[]>>;
  entries: (StepDefinition | Include)[];
}

/** A pipeline with its parts in place, not yet checked against the steps that it names. */
export interface PipelineDefinition extends Omit<PipelineFile, "entries"> {
  steps: StepDefinition[];
  /** The user's own files that it includes. */
  partFiles: string[];
}

/** The param that an option's text refers to, if it does. */
export function paramReference(text: OptionText): string | undefined {
  return typeof text === "string" && text.startsWith("$") ? text.slice(1) : undefined;
}

/** The params that a step's options and conditions name. */
export function paramsOf({ options, when, unless }: StepDefinition): string[] {
  const inOptions = [...options.values()].flatMap(({ value }) => paramReference(value) ?? []);
  return [...inOptions, ...[...when, ...unless].map(({ param }) => param)];
}
