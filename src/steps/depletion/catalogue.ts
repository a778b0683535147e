import type { StepCatalogue } from "../step.js";

export const DEPLETION_STEPS: StepCatalogue = {
  "read-catch-series": () => import("./read-catch-series.js"),
  "fit-depletion": () => import("./fit-depletion.js"),
};
