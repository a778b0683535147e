import { kebabCase } from "../base/text.js";
import type { Json } from "../products/result.js";
import { loadStep, stepNames } from "../steps/catalogue.js";
import { helpOf, type Option } from "../steps/option.js";
import { SETTINGS } from "../steps/settings.js";
import type { Step } from "../steps/step.js";
import { PIPELINE_VERSION } from "./definition.js";
import { NAME_PATTERN } from "./read-pipeline.js";

type Schema = { [key: string]: Json | undefined };

const SCALAR = ["string", "number", "boolean", "null"];
const VALUE = { type: [...SCALAR, "array"], items: { type: SCALAR } };
const NAME = { type: "string", pattern: NAME_PATTERN.source };
const NAMES = { anyOf: [NAME, { type: "array", items: NAME }] };

const mappingOf = (values: Schema): Schema => ({ type: ["object", "null"], additionalProperties: values });
const objectWith = (properties: Schema): Schema => ({
  type: ["object", "null"],
  properties,
  additionalProperties: false,
});

/** The JSON Schema of pipeline files, for editors, from the steps' own declarations. */
export async function pipelineSchema(): Promise<Schema> {
  const names = stepNames().sort();
  const condition = { anyOf: [NAMES, mappingOf(VALUE)] };
  const conditions = {
    when: { ...condition, description: "Run only if these params have a value, or these values." },
    unless: { ...condition, description: "Do not run if any of these params has a value, or these values." },
  };
  const include = objectWith({
    include: { type: "string", description: "A bundled part or pipeline by name, or a file by its path." },
    without: {
      ...NAMES,
      description: "Params of the part that this pipeline does not offer, or its steps as steps.NAME.",
    },
    rename: { ...mappingOf(NAME), description: "New names for steps of the part." },
    ...conditions,
  });
  const step = {
    ...objectWith({
      use: { enum: names },
      ...conditions,
      inputs: { description: "The earlier step that each input comes from. Of a list, the first that ran." },
      options: { description: "Values, or $name for a param." },
      prefix: { ...NAME, description: "Put before the names of the step's files; its results nest under it." },
      "results-under": { ...NAME, description: "The key under which the step's results nest." },
    }),
    required: ["use"],
    allOf: await Promise.all(names.map(async (name) => stepSchema(name, await loadStep(name)))),
  };
  const param = objectWith({
    default: VALUE,
    help: { type: "string" },
    choices: { type: "array" },
    heading: { type: "string", description: "Help lists this param, and those after it, under this heading." },
    "required-when": { ...condition, description: "A value is needed if these params have a value, or these values." },
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Towpath pipeline",
    ...objectWith({
      version: { const: PIPELINE_VERSION },
      description: { type: "string" },
      params: mappingOf({ anyOf: [VALUE, param] }),
      settings: optionsSchema(SETTINGS),
      demo: mappingOf(VALUE),
      sensitivity: mappingOf(VALUE),
      steps: mappingOf({ anyOf: [step, { ...include, required: ["include"] }] }),
    }),
    required: ["version", "steps"],
  };
}

function stepSchema(name: string, { summary, inputs, options }: Step): Schema {
  const wired = Object.entries(inputs).map(([key, kind]) => [
    kebabCase(key),
    { ...NAMES, description: `A step that gives ${kind.name}.` },
  ]);
  const properties = {
    use: { description: summary },
    inputs: objectWith(Object.fromEntries(wired)),
    options: optionsSchema(options),
  };
  // biome-ignore lint/suspicious/noThenProperty: "then" is JSON Schema's own keyword.
  return { if: { properties: { use: { const: name } }, required: ["use"] }, then: { properties } };
}

function optionsSchema(options: Record<string, Option>): Schema {
  const schemaOf = (declared: Option): Schema => ({
    description: `<${declared.placeholder}> ${helpOf(declared)}`,
    ...(declared.form === "list"
      ? VALUE
      : declared.choices
        ? { anyOf: [{ enum: [...declared.choices, null] }, { type: "string", pattern: "^\\$" }] }
        : { type: SCALAR }),
  });
  return objectWith(
    Object.fromEntries(Object.entries(options).map(([key, declared]) => [kebabCase(key), schemaOf(declared)])),
  );
}
