import type { StepCatalogue } from "../step.js";

export const GEAR_STEPS: StepCatalogue = {};
