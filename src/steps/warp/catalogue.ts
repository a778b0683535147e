import type { StepCatalogue } from "../step.js";

export const WARP_STEPS: StepCatalogue = {
  "read-tow-depths": () => import("./read-tow-depths.js"),
  "correct-warp": () => import("./correct-warp.js"),
};
