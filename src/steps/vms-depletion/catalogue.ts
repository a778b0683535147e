import type { StepCatalogue } from "../step.js";

export const VMS_DEPLETION_STEPS: StepCatalogue = {
  "read-tows": () => import("./read-tows.js"),
  "outline-tows": () => import("./outline-tows.js"),
  "deplete-cells": () => import("./deplete-cells.js"),
  "weigh-stock": () => import("./weigh-stock.js"),
};
