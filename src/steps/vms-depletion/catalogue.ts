import type { StepCatalogue } from "../step.js";

export const VMS_DEPLETION_STEPS: StepCatalogue = {};
