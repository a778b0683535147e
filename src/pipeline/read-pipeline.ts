import { readFileSync, statSync } from "node:fs";
import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import {
  type Condition,
  type Include,
  type ParamDefinition,
  PIPELINE_VERSION,
  type PipelineFile,
  type StepDefinition,
  type Written,
} from "./definition.js";
import { isReadable } from "./input-files.js";
import { YamlNode } from "./yaml-nodes.js";

const MAX_PIPELINE_BYTES = 1_000_000;
/** Names become flags, keys and parts of file names. */
export const NAME_PATTERN = /^[A-Za-z][\w-]*$/;

export function readPipeline(file: string): PipelineFile {
  if (!isReadable(file) || !statSync(file).isFile()) {
    const cure = 'Check the path and your permission to read it, or make one with "towpath init".';
    throw new InputError("There is no such pipeline file, or it cannot be read.", cure, { file });
  }
  if (statSync(file).size > MAX_PIPELINE_BYTES) {
    const problem = `The file is too large for a pipeline: the limit is ${formatNumber(MAX_PIPELINE_BYTES)} bytes.`;
    throw new InputError(problem, "Keep data in files of its own, and name them in the pipeline.", { file });
  }
  return parsePipeline(decodeYaml(readFileSync(file), file), file);
}

/** YAML is Unicode by its specification, and Windows editors save it in any of these three forms. */
function decodeYaml(bytes: Buffer, file: string): string {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding)
    .decode(bytes)
    .replace(/\r\n?/g, "\n")
    // Text that is pasted from a web page has no-break spaces where YAML needs plain ones.
    .replace(/(?<=^|:)[ \u00a0]+/gm, (spaces) => " ".repeat(spaces.length));
  const damaged = text.split("\n").findIndex((line) => line.replace(/(^|\s)#.*/, "").includes("\ufffd"));
  if (damaged < 0) return text;
  throw new InputError("This line is not UTF-8 text.", "Save the file as UTF-8.", { file, line: damaged + 1 });
}

export function parsePipeline(source: string, file: string): PipelineFile {
  const root = YamlNode.parse(source, file);
  checkVersion(root);
  const top = root.fields(["version", "description", "params", "settings", "demo", "sensitivity", "steps"]);
  if (!top.steps) throw new InputError("The pipeline has no steps.", 'List them under "steps:".', { file });
  return {
    file,
    description: top.description?.text() ?? "",
    params: readParams(top.params),
    settings: optionTexts(top.settings),
    demo: optionTexts(top.demo),
    sensitivity: top.sensitivity?.mapping((entry) => entry.list()) ?? new Map(),
    entries: top.steps.entries().map((entry) => (isInclude(entry) ? readInclude(entry) : readStep(entry))),
  };
}

function checkVersion(root: YamlNode): void {
  const version = root.isMapping ? root.entries().find((entry) => entry.key === "version") : undefined;
  if (!version) {
    throw new InputError(
      "This is not a pipeline: it has no version.",
      `Begin it with "version: ${PIPELINE_VERSION}".`,
      root.place,
    );
  }
  if (Number(version.text()) !== PIPELINE_VERSION) {
    throw version.mistake(
      `is ${version.text() || "empty"}, but this Towpath reads pipelines of version ${PIPELINE_VERSION}.`,
      "Correct it, or upgrade Towpath.",
    );
  }
}

function optionTexts(node: YamlNode | undefined): Map<string, Written<string | string[]>> {
  return node?.mapping((entry) => entry.textOrList()) ?? new Map();
}

function checkedName(node: YamlNode, name: string): string {
  if (NAME_PATTERN.test(name)) return name;
  throw new InputError(
    `"${name}" cannot be a name.`,
    "Use letters, digits and hyphens, beginning with a letter.",
    node.place,
  );
}

/** A heading holds until the next. */
function readParams(node: YamlNode | undefined): Map<string, ParamDefinition> {
  const params = new Map<string, ParamDefinition>();
  let heading: string | undefined;
  for (const entry of node?.entries() ?? []) {
    const param = readParam(entry);
    heading = param.heading ?? heading;
    params.set(checkedName(entry, entry.key), { ...param, heading });
  }
  return params;
}

function readParam(node: YamlNode): ParamDefinition {
  if (!node.isMapping) return { default: node.isEmpty ? undefined : node.textOrList(), place: node.place };
  const fields = node.fields(["default", "help", "choices", "heading", "required-when"]);
  return {
    default: fields.default?.textOrList(),
    help: fields.help?.text(),
    choices: fields.choices?.list(),
    heading: fields.heading?.text(),
    requiredWhen: fields["required-when"] && readConditions(fields["required-when"]),
    place: node.place,
  };
}

function isInclude(node: YamlNode): boolean {
  return node.entries().some(({ key }) => key === "include");
}

function readInclude(node: YamlNode): Include {
  const { include, without, rename, when, unless } = node.fields(["include", "without", "rename", "when", "unless"]);
  if (!include) throw node.mistake("includes nothing.", "Give the name of a bundled part, or the path of a file.");
  return {
    part: { value: include.text(), place: include.place },
    without: without && { value: without.list(), place: without.place },
    rename: rename?.mapping((entry) => checkedName(entry, entry.text())) ?? new Map(),
    when: readConditions(when),
    unless: readConditions(unless),
    place: node.place,
  };
}

function readStep(node: YamlNode): StepDefinition {
  const fields = node.fields(["use", "include", "when", "unless", "inputs", "options", "prefix", "results-under"]);
  if (!fields.use) throw node.mistake('has no "use".', 'Add "use:" with one of the steps that "towpath steps" lists.');
  const nameIn = (field: YamlNode | undefined): string | undefined => field && checkedName(field, field.text());
  return {
    name: checkedName(node, node.key),
    use: { value: fields.use.text(), place: fields.use.place },
    inputs: fields.inputs?.mapping((entry) => entry.list()) ?? new Map(),
    options: optionTexts(fields.options),
    when: readConditions(fields.when),
    unless: readConditions(fields.unless),
    prefix: nameIn(fields.prefix),
    resultsUnder: nameIn(fields["results-under"]),
    place: node.place,
  };
}

function readConditions(node: YamlNode | undefined): Condition[] {
  if (!node) return [];
  return node.isMapping
    ? node
        .entries()
        .map((entry) => ({ param: entry.key, values: entry.isEmpty ? undefined : entry.list(), place: entry.place }))
    : node.list().map((param) => ({ param, place: node.place }));
}
