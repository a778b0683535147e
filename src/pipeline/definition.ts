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

/** A pipeline file, read but not yet checked against the steps that it names. */
export interface PipelineDefinition {
  file: string;
  description: string;
  params: Map<string, ParamDefinition>;
  settings: Map<string, Written<OptionText>>;
  demo: Map<string, Written<OptionText>>;
  /** The sweeps that `--sensitivity` runs. */
  sensitivity: Map<string, Written<string[]>>;
  steps: StepDefinition[];
}

/** The param that an option's text refers to, if it does. */
export function paramReference(text: OptionText): string | undefined {
  return typeof text === "string" && text.startsWith("$") ? text.slice(1) : undefined;
}
