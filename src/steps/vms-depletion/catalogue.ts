import type { StepCatalogue } from "../step.js";

export const VMS_DEPLETION_STEPS: StepCatalogue = {
  "read-tows": () => import("./read-tows.js"),
  "outline-tows": () => import("./outline-tows.js"),
  "deplete-cells": () => import("./deplete-cells.js"),
  "pick-cell-values": () => import("./pick-cell-values.js"),
  "total-stock": () => import("./total-stock.js"),
  "weigh-stock": () => import("./weigh-stock.js"),
  "read-survey": () => import("./read-survey.js"),
  "compare-survey": () => import("./compare-survey.js"),
  "look-up-raster": () => import("./look-up-raster.js"),
};
