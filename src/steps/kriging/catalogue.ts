import type { StepCatalogue } from "../step.js";

export const KRIGING_STEPS: StepCatalogue = {};
