import type { StepCatalogue } from "../step.js";

export const READ_STEPS: StepCatalogue = {};
