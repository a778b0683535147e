import type { StepCatalogue } from "../step.js";

export const JOINT_STEPS: StepCatalogue = {};
