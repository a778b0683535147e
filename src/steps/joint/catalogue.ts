import type { StepCatalogue } from "../step.js";

export const JOINT_STEPS: StepCatalogue = {
  "estimate-jointly": () => import("./estimate-jointly.js"),
  "sample-joint-density": () => import("./sample-joint-density.js"),
  "simulate-fishery": () => import("./simulate-fishery.js"),
};
