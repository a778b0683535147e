import { InputError } from "../base/errors.js";
import type { Result } from "../products/result.js";
import type { StepOutcome } from "../steps/step.js";
import { paramReference } from "./definition.js";
import { executePlan, type Listener } from "./execute.js";
import type { Pipeline } from "./load-pipeline.js";
import { type Plan, planRun, type Request } from "./plan.js";

export interface SweepRequest extends Request {
  /** The values to try, one at a time, by param or by "step.option". */
  sweep?: Record<string, string[]>;
  /** Also run the sweeps under `sensitivity` in the pipeline file. */
  sensitivity?: boolean;
}

interface Change {
  target: string;
  value: string;
}

/** A run that differs from the main one in the value of one param or step option, or why there can be no such run. */
export type Variant = Change & ({ plan: Plan } | { refusal: string });

export interface VariantResult extends Change {
  results: Record<string, Result>;
  /** Why there are no results, or else the warnings of the steps that ran again. */
  notes: string[];
}

/**
 * Plans every variant, so that a mistyped value is refused before any data is read. The pipeline's own values were
 * chosen without knowing this run's other flags, so one that does not suit them only loses its result.
 */
export function planSweeps(pipeline: Pipeline, request: SweepRequest): Variant[] {
  const { sweep = {}, sensitivity } = request;
  const listed = sensitivity ? [...pipeline.sensitivity].map(([target, { value }]) => [target, value] as const) : [];
  return Object.entries({ ...Object.fromEntries(listed), ...sweep }).flatMap(([target, values]) =>
    values.map((value): Variant => {
      const part = target.includes(".") ? "set" : "params";
      try {
        const plan = planRun(pipeline, { ...request, [part]: { ...request[part], [target]: value } });
        refuseOverruled(target, plan, request);
        if (plan.steps.some(({ record }) => record.options.shard)) {
          throw new InputError(
            "A shard keeps no results of a sweep.",
            "Give each value its own shards, or leave out --shard.",
          );
        }
        return { target, value, plan };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!(target in sweep)) return { target, value, refusal: error.message };
        throw new InputError(`In the sweep of ${target}: ${error.problem}`, error.cure);
      }
    }),
  );
}

/** Otherwise every value would give the same answer, which reads as proof that the param does not matter. */
function refuseOverruled(param: string, { steps }: Plan, { set = {} }: Request): void {
  for (const { name, options } of steps) {
    for (const [key, { value }] of options) {
      if (paramReference(value) === param && `${name}.${key}` in set)
        throw new InputError(`--set ${name}.${key} overrules it.`, `Give --${param} instead.`);
    }
  }
}

/** Runs each variant, reusing every step of the main run that the changed value cannot reach. */
export async function runSweeps(
  main: Plan,
  outcomes: Map<string, StepOutcome>,
  variants: Variant[],
  { onProgress }: Listener,
): Promise<VariantResult[]> {
  const done: VariantResult[] = [];
  for (const variant of variants) {
    onProgress?.("sweep", done.length, variants.length);
    if ("refusal" in variant) {
      done.push({ ...variant, results: {}, notes: [variant.refusal] });
      continue;
    }
    try {
      const { results, warnings } = await executePlan(variant.plan, { reuse: unchanged(main, variant.plan, outcomes) });
      done.push({ ...variant, results, notes: warnings });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      done.push({ ...variant, results: {}, notes: [error.message] });
    }
  }
  onProgress?.("sweep", 1, 1);
  return done;
}

function unchanged(main: Plan, variant: Plan, outcomes: Map<string, StepOutcome>): Map<string, StepOutcome> {
  const reusable = new Map<string, StepOutcome>();
  for (const { name, sources, record } of variant.steps) {
    const before = main.steps.find((step) => step.name === name);
    const same =
      JSON.stringify([sources, record.options]) === JSON.stringify([before?.sources, before?.record.options]);
    const outcome = outcomes.get(name);
    if (outcome && same && Object.values(sources).every((source) => reusable.has(source))) reusable.set(name, outcome);
  }
  return reusable;
}
