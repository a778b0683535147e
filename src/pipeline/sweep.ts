import { InputError } from "../base/errors.js";
import type { Result } from "../products/result.js";
import type { StepOutcome } from "../steps/step.js";
import { executePlan, type Listener } from "./execute.js";
import type { Pipeline } from "./load-pipeline.js";
import { type Plan, planRun, type Request } from "./plan.js";

/** A run that differs from the main one in the value of one param or step option. */
export interface Variant {
  target: string;
  value: string;
  plan: Plan;
}

export interface VariantResult extends Variant {
  results: Record<string, Result>;
  /** Why there are no results, or else the warnings of the steps that ran again. */
  notes: string[];
}

/** Plans every variant, so that a mistyped value is refused before any data is read. */
export function planSweeps(pipeline: Pipeline, request: Request, sweeps: Record<string, string[]>): Variant[] {
  return Object.entries(sweeps).flatMap(([target, values]) =>
    values.map((value) => {
      const part = target.includes(".") ? "set" : "params";
      try {
        return {
          target,
          value,
          plan: planRun(pipeline, { ...request, [part]: { ...request[part], [target]: value } }),
        };
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`In the sweep of ${target}: ${error.problem}`, error.cure)
          : error;
      }
    }),
  );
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
