import type { StepCatalogue } from "../step.js";

export const VMS_STEPS: StepCatalogue = {
  "read-pings": () => import("./read-pings.js"),
  "find-fishing": () => import("./find-fishing.js"),
  "summarise-effort": () => import("./summarise-effort.js"),
  "map-effort": () => import("./map-effort.js"),
  "outline-effort": () => import("./outline-effort.js"),
};
