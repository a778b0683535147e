import type { StepCatalogue } from "../step.js";

export const TRACK_DESIGN_STEPS: StepCatalogue = {
  "simulate-tracks": () => import("./simulate-tracks.js"),
};
