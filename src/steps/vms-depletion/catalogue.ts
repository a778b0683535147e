import type { StepCatalogue } from "../step.js";

export const VMS_DEPLETION_STEPS: StepCatalogue = {
  "read-tows": () => import("./tows/read-tows.js"),
  "outline-tows": () => import("./tows/outline-tows.js"),
  "deplete-cells": () => import("./cells/deplete-cells.js"),
  "pick-cell-values": () => import("./cells/pick-cell-values.js"),
  "total-stock": () => import("./cells/total-stock.js"),
  "weigh-stock": () => import("./weigh-stock.js"),
  "read-survey": () => import("./survey-comparison/read-survey.js"),
  "compare-survey": () => import("./survey-comparison/compare-survey.js"),
  "look-up-raster": () => import("./look-up-raster.js"),
  "read-catch-log": () => import("./joint/read-catch-log.js"),
  "estimate-jointly": () => import("./joint/estimate-jointly.js"),
  "sample-joint-density": () => import("./joint/sample-joint-density.js"),
};
