import type { StepCatalogue } from "../step.js";

export const VMS_STEPS: StepCatalogue = {
  "read-pings": () => import("./read-pings.js"),
  "clean-pings": () => import("./clean-pings.js"),
  "join-logbook": () => import("./join-logbook.js"),
  "join-gears": () => import("./join-gears.js"),
  "fit-speed-mixture": () => import("./fit-speed-mixture.js"),
  "model-activity": () => import("./model-activity.js"),
  "find-fishing": () => import("./find-fishing.js"),
  "share-catch": () => import("./share-catch.js"),
  "select-pings": () => import("./select-pings.js"),
  "model-widths": () => import("./model-widths.js"),
  "set-gear-width": () => import("./set-gear-width.js"),
  "interpolate-tracks": () => import("./interpolate-tracks.js"),
  "summarise-effort": () => import("./summarise-effort.js"),
  "map-effort": () => import("./map-effort.js"),
  "outline-effort": () => import("./outline-effort.js"),
  "tabulate-cells": () => import("./tabulate-cells.js"),
  "tabulate-zones": () => import("./tabulate-zones.js"),
  "split-trips": () => import("./split-trips.js"),
  "draw-runs": () => import("./draw-runs.js"),
  "list-pings": () => import("./list-pings.js"),
};
