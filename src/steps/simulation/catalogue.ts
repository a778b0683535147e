import type { StepCatalogue } from "../step.js";

export const SIMULATION_STEPS: StepCatalogue = {};
