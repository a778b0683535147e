import type { StepCatalogue } from "../step.js";

export const PATCH_STEPS: StepCatalogue = {
  "read-catches": () => import("./read-catches.js"),
  "read-tracks": () => import("./read-tracks.js"),
};
