import { InputError } from "../base/errors.js";
import { suggestName } from "../base/text.js";
import { DATA_CALL_STEPS } from "./data-call/catalogue.js";
import { DEPLETION_STEPS } from "./depletion/catalogue.js";
import { KRIGING_STEPS } from "./kriging/catalogue.js";
import { PATCH_STEPS } from "./patch/catalogue.js";
import { READ_STEPS } from "./read/catalogue.js";
import { SIMULATION_STEPS } from "./simulation/catalogue.js";
import type { Step, StepCatalogue } from "./step.js";
import { SURVEY_STEPS } from "./survey/catalogue.js";
import { VMS_STEPS } from "./vms/catalogue.js";
import { VMS_DEPLETION_STEPS } from "./vms-depletion/catalogue.js";
import { WARP_STEPS } from "./warp/catalogue.js";

const catalogue = new Map<string, StepCatalogue[string]>(
  Object.entries({
    ...READ_STEPS,
    ...VMS_STEPS,
    ...DATA_CALL_STEPS,
    ...VMS_DEPLETION_STEPS,
    ...KRIGING_STEPS,
    ...PATCH_STEPS,
    ...DEPLETION_STEPS,
    ...SURVEY_STEPS,
    ...WARP_STEPS,
    ...SIMULATION_STEPS,
  }),
);

export function stepNames(): string[] {
  return [...catalogue.keys()];
}

export async function loadStep(name: string): Promise<Step> {
  const load = catalogue.get(name);
  if (!load) throw new InputError(`There is no step "${name}".`, suggestName(name, stepNames()));
  return (await load()).default;
}

/** Makes your own step, from `defineStep`, available to pipelines as `use: <name>`. */
export function registerStep(name: string, step: Step): void {
  if (catalogue.has(name)) throw new InputError(`There is a step "${name}" already.`, "Choose another name.");
  catalogue.set(name, async () => ({ default: step }));
}
