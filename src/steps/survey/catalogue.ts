import type { StepCatalogue } from "../step.js";

export const SURVEY_STEPS: StepCatalogue = {
  "read-hauls": () => import("./read-hauls.js"),
  "read-strata": () => import("./read-strata.js"),
  "read-efficiency": () => import("./read-efficiency.js"),
  "estimate-survey": () => import("./estimate-survey.js"),
};
