import type { StepCatalogue } from "../step.js";

export const DATA_CALL_STEPS: StepCatalogue = {
  "read-gears": () => import("./read-gears.js"),
  "answer-data-call": () => import("./answer-data-call.js"),
};
