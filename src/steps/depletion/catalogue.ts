import type { StepCatalogue } from "../step.js";

export const DEPLETION_STEPS: StepCatalogue = {};
