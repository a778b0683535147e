import type { StepCatalogue } from "../step.js";

export const PATCH_STEPS: StepCatalogue = {};
