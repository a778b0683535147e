import type { StepCatalogue } from "../step.js";

export const SIMULATION_STEPS: StepCatalogue = {
  "generate-sites": () => import("./patch/generate-sites.js"),
  "track-sites": () => import("./patch/track-sites.js"),
  "simulate-patch": () => import("./patch/simulate-patch.js"),
  "simulate-patch-appendix": () => import("./patch/simulate-patch-appendix.js"),
  "simulate-tracks": () => import("./tracks/simulate-tracks.js"),
  "simulate-fishery": () => import("./fishery/simulate-fishery.js"),
};
