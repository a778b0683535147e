import { InputError } from "../base/errors.js";
import { camelCase, sentenceCase } from "../base/text.js";
import type { Crs } from "../geo/crs.js";
import type { Product } from "../products/product.js";
import type { RejectedRow, Result, WordedDoubt } from "../products/result.js";
import { refuseUnusedReadSettings } from "../steps/read/read-options.js";
import type { StepContext, StepOutcome } from "../steps/step.js";
import { withFlagsNamed } from "./name-flags.js";
import type { Plan, PlannedStep } from "./plan.js";
import { redactDoubt, redactor } from "./redact.js";

/** How a run speaks while it works. */
export interface Listener {
  onWarning?(message: string): void;
  /** Called often, and with `done` equal to `total` when a step ends. */
  onProgress?(step: string, done: number, total: number): void;
}

/** What the steps of a run gave. A nested result's key has a dot: "survey.fit". */
export interface Findings {
  results: Record<string, Result>;
  products: Product[];
  rejected: Iterable<RejectedRow>[];
  warnings: string[];
  crs?: Crs;
}

export interface ExecuteOptions extends Listener {
  /** Filled with every step's outcome. Without it, a step's value is let go after its last use. */
  keep?: Map<string, StepOutcome>;
  /** Outcomes that stand in for running their steps. */
  reuse?: Map<string, StepOutcome>;
}

const RESERVED_KEYS = ["formatVersion", "pipeline", "units", "warnings"];

export async function executePlan(
  plan: Plan,
  { keep, reuse, onWarning, onProgress }: ExecuteOptions,
): Promise<Findings> {
  const findings: Findings = { results: {}, products: [], rejected: [], warnings: [] };
  const values = new Map<string, unknown>();
  const doubts = new Map<string, WordedDoubt>();
  const secrets: (readonly string[])[] = [];
  const warn = (message: string): void => {
    if (findings.warnings.includes(message)) return;
    findings.warnings.push(message);
    onWarning?.(message);
  };
  // A function of its own, so that no variable of the loop below holds on to a large value.
  const runStep = async (planned: PlannedStep): Promise<void> => {
    const { name, step, sources, record } = planned;
    const context: StepContext = {
      name,
      settings: plan.settings,
      warn,
      progress: (done, total) => onProgress?.(name, done, total),
    };
    const inputs = Object.fromEntries(Object.entries(sources).map(([input, source]) => [input, values.get(source)]));
    const began = performance.now();
    const outcome = reuse?.get(name) ?? (await step.run(inputs, planned.values, context));
    context.progress(1, 1);
    for (const doubt of (!reuse?.has(name) && outcome.doubts) || []) {
      warn(doubt.message);
      doubts.set(doubt.message, doubt);
    }
    secrets.push(outcome.secrets ?? []);
    record.seconds = Math.round(performance.now() - began) / 1000;
    record.rows = outcome.rows;
    values.set(name, outcome.value);
    keep?.set(name, outcome);
    gather(findings, outcome, planned);
  };
  const lastReader = plan.steps.findLastIndex(readsFile);
  for (const [index, planned] of plan.steps.entries()) {
    await runStep(planned).catch((error: unknown) => {
      throw withFlagsNamed(error, planned, plan.pipeline.params);
    });
    // A sweep does not read every file again, so only the main run can tell that a flag went unused.
    if (!reuse && index === Math.max(0, lastReader)) refuseUnusedReadSettings(plan.settings);
    const stillNeeded = plan.steps.slice(index + 1).flatMap((later) => Object.values(later.sources));
    for (const name of values.keys()) if (!stillNeeded.includes(name)) values.delete(name);
  }
  const redact = redactor(secrets.flat());
  findings.warnings = findings.warnings.map(redact);
  // The key is not reserved, since a step of a user's own may have it already.
  findings.results.doubts ??= { value: [...doubts.values()].map((doubt) => redactDoubt(doubt, redact)) };
  return findings;
}

function readsFile({ step, values }: PlannedStep): boolean {
  return Object.entries(step.options).some(([name, { isPath }]) => isPath && values[name] !== undefined);
}

function gather(findings: Findings, outcome: StepOutcome, { name, prefix, resultsUnder, place }: PlannedStep): void {
  const clash = (what: string): InputError =>
    new InputError(
      `The step "${name}" gives ${what}, which the run has already.`,
      `Add "prefix: ${name}" to the step.`,
      place,
    );
  const group = resultsUnder ?? (prefix && camelCase(prefix));
  for (const [key, result] of Object.entries(outcome.results ?? {})) {
    const path = group ? `${group}.${key}` : key;
    const overlaps = (taken: string): boolean => `${taken}.`.startsWith(`${path}.`) || path.startsWith(`${taken}.`);
    if ([...RESERVED_KEYS, ...Object.keys(findings.results)].some(overlaps)) throw clash(`the result "${path}"`);
    const label = prefix && result.label && `${sentenceCase(prefix.replaceAll("-", " "))}: ${result.label}`;
    findings.results[path] = group ? { ...result, label, headline: false } : result;
  }
  for (const product of outcome.products ?? []) {
    if (product.kind === "figure") {
      findings.products.push(product);
      continue;
    }
    const productName = prefix && !product.name.startsWith(prefix) ? `${prefix}-${product.name}` : product.name;
    if (findings.products.some((other) => other.kind === product.kind && other.name === productName)) {
      throw clash(`the ${product.kind} "${productName}"`);
    }
    findings.products.push({ ...product, name: productName });
  }
  if (outcome.rejected) findings.rejected.push(outcome.rejected);
  findings.crs ??= outcome.crs;
}
