import type { StepCatalogue } from "../step.js";

export const KRIGING_STEPS: StepCatalogue = {
  "read-points": () => import("./read-points.js"),
  "read-raster": () => import("./read-raster.js"),
  "read-mask": () => import("./read-mask.js"),
  "sample-variogram": () => import("./sample-variogram.js"),
  "fit-variogram": () => import("./fit-variogram.js"),
  "cross-validate": () => import("./cross-validate.js"),
  "krige-raster": () => import("./krige-raster.js"),
  "krige-points": () => import("./krige-points.js"),
  "krige-means": () => import("./krige-means.js"),
};
