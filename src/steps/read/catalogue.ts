import type { StepCatalogue } from "../step.js";

export const READ_STEPS: StepCatalogue = {
  "read-area": () => import("./read-area.js"),
};
