import type { StepCatalogue } from "../step.js";

export const PATCH_STEPS: StepCatalogue = {
  "read-catches": () => import("./read-catches.js"),
  "read-tracks": () => import("./read-tracks.js"),
  "match-catches": () => import("./match-catches.js"),
  "select-sizes": () => import("./select-sizes.js"),
  "patch-fit": () => import("./patch-fit.js"),
  "patch-maps": () => import("./patch-maps.js"),
  "setup-tows": () => import("./setup-tows.js"),
  "compare-experiments": () => import("./compare-experiments.js"),
  "stock-abundance": () => import("./stock-abundance.js"),
};
