import { dirname, isAbsolute, join } from "node:path";
import { InputError, type Place } from "../base/errors.js";
import { kebabCase, listOf } from "../base/text.js";
import type { StepRecord } from "../products/run-record.js";
import { type Option, type OptionText, parseOption } from "../steps/option.js";
import { SETTINGS, type Settings } from "../steps/settings.js";
import { type Condition, paramReference, type Written } from "./definition.js";
import { checkTarget, expectName, type LoadedStep, optionKeys, type Pipeline } from "./load-pipeline.js";
import { withFlagsNamed } from "./name-flags.js";

/** What a user asks of a pipeline, as text. Keys are flags without their dashes. */
export interface Request {
  params?: Record<string, OptionText>;
  settings?: Record<string, OptionText>;
  /** By "step.option". */
  set?: Record<string, OptionText>;
  /** Params that are not given take their values from the pipeline's `demo` block. */
  demo?: boolean;
}

export interface PlannedStep extends LoadedStep {
  /** The step that each wired input comes from. */
  sources: Record<string, string>;
  values: Record<string, unknown>;
  record: StepRecord;
}

/** A pipeline with every value settled and checked. No data has been read. */
export interface Plan {
  pipeline: Pipeline;
  /** The steps that will run. */
  steps: PlannedStep[];
  /** Of every step, skipped ones too. */
  records: StepRecord[];
  params: Record<string, OptionText>;
  settings: Settings;
  settingTexts: Record<string, OptionText>;
  paths: { path: string; source: string }[];
}

/** An option's text, and how to tell the user where it came from. */
interface Given {
  text: OptionText;
  source: string;
  /** Set if it was written in the pipeline file. */
  place?: Place;
}

const OFF = /^(false|no|off)$/i;

export function planRun(pipeline: Pipeline, request: Request): Plan {
  const params = givenParams(pipeline, request);
  const overrides = new Map(Object.entries(request.set ?? {}));
  for (const target of overrides.keys()) checkTarget(pipeline.steps, target);
  const plan: Plan = {
    pipeline,
    steps: [],
    records: [],
    params: Object.fromEntries(
      [...params].map(([name, given]) => [name, resolvePaths(given, pipeline.params.get(name)?.option)]),
    ),
    ...planSettings(pipeline, request.settings),
    paths: [],
  };
  for (const loaded of pipeline.steps) {
    const record: StepRecord = { name: loaded.name, use: loaded.use.value, options: {} };
    plan.records.push(record);
    const sources = chooseSources(loaded, plan.steps);
    record.skipped = whySkipped(loaded, sources, plan);
    if (record.skipped) continue;
    const values: Record<string, unknown> = {};
    for (const [name, declared] of Object.entries(loaded.step.options)) {
      const key = kebabCase(name);
      const given = givenOption(loaded, key, declared, params, overrides);
      if (!given) continue;
      record.options[key] = resolvePaths(given, declared);
      values[name] = parseGiven(given, declared);
      if (isPath(given.text, declared))
        plan.paths.push(...[record.options[key]].flat().map((path) => ({ path, source: given.source })));
    }
    try {
      loaded.step.check?.(values);
    } catch (error) {
      throw withFlagsNamed(error, loaded, pipeline.params);
    }
    plan.steps.push({ ...loaded, sources, values, record });
  }
  refuseMissingParams(plan);
  refuseIdleFlags(plan, request);
  return plan;
}

function givenParams(pipeline: Pipeline, request: Request): Map<string, Given> {
  const given = new Map<string, Given>();
  for (const [name, { default: text, place }] of pipeline.params) {
    if (text !== undefined) given.set(name, { text, source: name, place });
  }
  for (const [name, { value, place }] of request.demo ? pipeline.demo : [])
    given.set(name, { text: value, source: name, place });
  for (const [name, text] of Object.entries(request.params ?? {})) {
    expectName(name, [...pipeline.params.keys()], `a param of ${pipeline.name}`);
    given.set(name, { text, source: `--${name}` });
  }
  for (const [name, { option, choices }] of pipeline.params) {
    const value = given.get(name);
    if (value && choices) parseGiven(value, option);
  }
  return given;
}

/** The settings of a run, or of a command that has no pipeline. */
export function planSettings(
  { settings: written }: { settings: Map<string, Written<OptionText>> },
  flags: Record<string, OptionText> = {},
): Pick<Plan, "settings" | "settingTexts"> {
  for (const key of Object.keys(flags)) expectName(key, optionKeys(SETTINGS), "a setting");
  const settingTexts: Record<string, OptionText> = {};
  const settings: Record<string, unknown> = {};
  for (const [name, declared] of Object.entries<Option>(SETTINGS)) {
    const key = kebabCase(name);
    const text = flags[key] ?? written.get(key)?.value;
    if (text !== undefined) settingTexts[key] = text;
    const origin = key in flags ? { source: `--${key}` } : { source: key, place: written.get(key)?.place };
    const used = text ?? declared.default;
    if (used !== undefined) settings[name] = parseGiven({ text: used, ...origin }, declared);
  }
  return { settings: settings as Settings, settingTexts };
}

function chooseSources({ step, inputs }: LoadedStep, running: PlannedStep[]): Record<string, string> {
  const sources: Record<string, string> = {};
  for (const name of Object.keys(step.inputs)) {
    const source = inputs
      .get(kebabCase(name))
      ?.value.find((candidate) => running.some((earlier) => earlier.name === candidate));
    if (source) sources[name] = source;
  }
  return sources;
}

function holds({ param, values }: Condition, { params, pipeline }: Plan): boolean {
  const text = params[param];
  const declared = pipeline.params.get(param)?.option;
  if (!values) return text !== undefined && !(declared?.form === "switch" && OFF.test(String(text)));
  const given = String(text ?? declared?.default).trim();
  return values.some((value) => value.toLowerCase() === given.toLowerCase());
}

function describe(is: string, { param, values }: Condition): string {
  return `--${param} ${is} ${values ? listOf(values, "or") : "given"}`;
}

/** The circumstances in which a param is required, as in "--method is cells". */
export function describeNeed(requiredWhen: Condition[]): string {
  return listOf(requiredWhen.map((condition) => describe("is", condition)));
}

function refuseMissingParams(plan: Plan): void {
  for (const [name, { requiredWhen, option }] of plan.pipeline.params) {
    if (name in plan.params || !requiredWhen?.every((condition) => holds(condition, plan))) continue;
    const cure = `Add --${name} <${option.placeholder}>, which is needed when ${describeNeed(requiredWhen)}.`;
    throw new InputError(`--${name} is missing.`, `${cure} ${option.help}`);
  }
}

/** The end of a sentence that begins "The step is skipped because". */
function whySkipped(
  { when, unless, step, inputs }: LoadedStep,
  sources: Record<string, string>,
  plan: Plan,
): string | undefined {
  const unmet = when.find((condition) => !holds(condition, plan));
  if (unmet) return describe("is not", unmet);
  const barred = unless.find((condition) => holds(condition, plan));
  if (barred) return describe("is", barred);
  const missing = Object.keys(step.inputs).find((name) => !step.inputs[name].optional && !sources[name]);
  const [source] = inputs.get(kebabCase(missing ?? ""))?.value ?? [];
  return plan.records.find((record) => record.name === source)?.skipped;
}

function givenOption(
  loaded: LoadedStep,
  key: string,
  declared: Option,
  params: Map<string, Given>,
  overrides: Map<string, OptionText>,
): Given | undefined {
  const target = `${loaded.name}.${key}`;
  const override = overrides.get(target);
  if (override !== undefined) return { text: override, source: `--set ${target}` };
  const written = loaded.options.get(key);
  const param = written && paramReference(written.value);
  const given = param ? params.get(param) : written && { text: written.value, source: key, place: written.place };
  if (given || declared.optional) return given;
  if (declared.default !== undefined) return { text: declared.default, source: target };
  if (param)
    throw new InputError(`--${param} is missing.`, `Add --${param} <${declared.placeholder}>. ${declared.help}`);
  throw new InputError(
    `The step "${loaded.name}" needs the option "${key}".`,
    `Add it under "options". ${declared.help}`,
    loaded.place,
  );
}

function isPath(text: OptionText, declared: Option | undefined): boolean {
  return declared?.isPath === true && !declared.isValue?.(String(text));
}

/** A path in a pipeline file is relative to that file, and may have Windows separators on any system. */
function resolvePaths({ text, place }: Given, declared: Option | undefined): OptionText {
  if (!isPath(text, declared) || !place) return text;
  const resolve = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(place.file), path.replaceAll("\\", "/"));
  return typeof text === "string" ? resolve(text) : text.map(resolve);
}

function parseGiven(given: Given, declared: Option): unknown {
  try {
    return parseOption(declared, resolvePaths(given, declared));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${given.source}: ${error.problem}`, error.cure, given.place)
      : error;
  }
}

/** A flag that changes nothing would let the user believe in a correction that was never made. */
function refuseIdleFlags({ pipeline, steps, records }: Plan, { params = {}, set = {} }: Request): void {
  const refuse = (flag: string, reason: string | undefined): never => {
    throw new InputError(`${flag} has no effect, because ${reason}.`, "Change that, or leave the flag out.");
  };
  const skipped = (name: string): string | undefined => records.find((record) => record.name === name)?.skipped;
  for (const [param, text] of Object.entries(params)) {
    const chooses = ({ when, unless }: LoadedStep): boolean =>
      unless.some((c) => c.param === param) ||
      when.some((c) => c.param === param && (c.values || OFF.test(String(text))));
    const uses = ({ when, options }: LoadedStep): boolean =>
      when.some((c) => c.param === param) || [...options.values()].some(({ value }) => paramReference(value) === param);
    if (pipeline.steps.some(chooses) || steps.some(uses)) continue;
    const reasons = new Set(pipeline.steps.filter(uses).map(({ name }) => skipped(name)));
    refuse(`--${param}`, [...reasons].join(", and "));
  }
  for (const target of Object.keys(set)) {
    const reason = skipped(target.split(".")[0]);
    if (reason) refuse(`--set ${target}`, reason);
  }
}
