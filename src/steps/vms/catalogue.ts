import type { StepCatalogue } from "../step.js";

export const VMS_STEPS: StepCatalogue = {};
