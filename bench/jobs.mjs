// Each job makes its inputs at a scale (1 is the size that is set beside the peer) and returns our arguments and the peer's command.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fixture, writeCatches, writeFleets, writePatchCase, writeSurvey } from "./data.mjs";
import { writeDataCall } from "./data-call.mjs";

const assertClose = (ours, theirs) =>
  assert(Math.abs(ours / theirs - 1) < 1e-3, `We found ${ours}, and the peer ${theirs}.`);

function vmsDepletion(folder, scale) {
  let pings = fixture("fishery/vms.csv.gz");
  if (scale > 1) {
    pings = join(folder, "pings.csv");
    writeFleets(pings, scale);
  }
  return {
    ours: [
      "vms-depletion",
      "--pings",
      pings,
      "--tows",
      fixture("fishery/tows.csv"),
      "--area",
      fixture("fishery/area.geojson"),
      "--gear-width",
      "30ft",
    ],
    peer: ["vms_depletion.R", fixture("fishery"), join(folder, "peer")],
    check: (results, printed) => assertClose(results.medianEfficiency, JSON.parse(printed).medianEfficiency),
  };
}

/** The peer has only the cell method, which is the nearest analysis that a user could run instead. */
function joint(folder, scale) {
  const { ours, peer } = vmsDepletion(folder, scale);
  return { ours: [...ours, "--method", "joint"], peer };
}

/** The joint method on a simulated season, from the given files of it. */
const jointOn = (fishery, catches) => (folder, scale) => {
  const main = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
  const season = join(folder, "season");
  const flags = ["--side", "40km", "--roughness", 0.9, "--report-speeds", "--no-report", ...fishery(scale)];
  execFileSync(process.execPath, [main, "simulate-fishery", ...flags.map(String), "--out", season], { stdio: "pipe" });
  const files = Object.entries({ pings: "vms.csv.gz", area: "area.geojson", ...catches });
  return {
    ours: [
      "vms-depletion",
      "--method",
      "joint",
      "--gear-width",
      "30ft",
      ...files.flatMap(([flag, file]) => [`--${flag}`, join(season, file)]),
    ],
  };
};

const krige = (count, cellMetres, neighbours) => (folder, scale) => {
  const [points, area] = [join(folder, "points.csv"), join(folder, "area.geojson")];
  writeSurvey(points, area, count);
  const cell = Math.round(cellMetres / Math.sqrt(scale));
  const model = ["--model", "spherical", "--nugget", 0.3, "--partial-sill", 1, "--range", "30km"];
  return {
    ours: [
      "krige",
      "--points",
      points,
      "--area",
      area,
      "--crs",
      "EPSG:32619",
      ...model,
      "--cell-size",
      `${cell}m`,
      "--neighbours",
      neighbours,
    ],
    peer: ["krige.R", points, cell, neighbours === "all" ? "Inf" : neighbours, join(folder, "peer.tif")],
  };
};

const krigeByDefault = (count) => (folder, scale) => {
  const points = join(folder, "points.csv");
  writeCatches(points, count * scale);
  return { ours: ["krige", "--points", points], peer: ["krige-default.R", points, join(folder, "peer.tif")] };
};

function vms(folder, scale) {
  const pings = join(folder, "pings.csv");
  writeFleets(pings, 110 * scale);
  return {
    ours: ["vms", "--pings", pings, "--cell-size", "1km"],
    peer: ["vms.R", pings, join(folder, "peer.tif")],
    check: (results, printed) => assertClose(results.fishingMinutes, Number(printed.split(" ")[2])),
  };
}

function dataCall(folder, scale) {
  const [pings, logbook] = ["tacsat.csv", "eflalo.csv"].map((name) => join(folder, name));
  writeDataCall(pings, logbook, 1000 * scale);
  return {
    ours: ["data-call", "--pings", pings, "--logbook", logbook, "--year", 2023],
    peer: ["data_call.R", pings, logbook, join(folder, "peer.csv")],
    check: (results, printed) => assertClose(results.fishingHours, Number(printed)),
  };
}

/** The peer only applies a range of speeds, so the gap to `vms-10m` is what the model costs. */
function vmsAuto(folder, scale) {
  const { ours, peer } = vms(folder, scale);
  return { ours: [...ours, "--activity", "auto"], peer };
}

function simulatePatch(folder, scale) {
  const replicates = 4000 * scale;
  writePatchCase(folder);
  return {
    ours: [
      "simulate-patch",
      "--tracks",
      join(folder, "tracks.csv"),
      "--gear-width",
      "3.05m",
      "--replicates",
      replicates,
      "--seed",
      1,
    ],
    peer: ["patch.py", folder],
    // Whole replicates of ours, against GEOS's overlay alone.
    peerSeconds: (printed) => replicates * JSON.parse(printed).overlaySeconds,
  };
}

/** `growth` is the pair of scales whose time and memory are compared. */
export const JOBS = {
  "vms-depletion": { prepare: vmsDepletion, growth: [1, 10] },
  joint: { prepare: joint, growth: [1, 10] },
  // At a scale of 1, these have 1.2 million pings and 20,000 tows.
  "joint-pings": {
    prepare: jointOn((scale) => ["--vessels", 52, "--ping-interval", `${2 / scale}min`], { tows: "tows.csv" }),
    growth: [0.1, 1],
  },
  "joint-catches": {
    prepare: jointOn((scale) => ["--vessels", 52, "--observer-coverage", "100%", "--logged-share", 0.5 * scale], {
      tows: "tows.csv",
    }),
    growth: [0.1, 1],
  },
  "krige-local": { prepare: krige(10_800, 500, 32), growth: [1, 10] },
  "krige-global": { prepare: krige(1000, 2000, "all"), growth: [1, 10] },
  "krige-1500": { prepare: krigeByDefault(1500), growth: [1, 10] },
  "krige-50k": { prepare: krigeByDefault(50_000), growth: [0.1, 1] },
  "vms-10m": { prepare: vms, growth: [0.1, 1] },
  "vms-10m-auto": { prepare: vmsAuto, growth: [0.1, 1] },
  "data-call": { prepare: dataCall, growth: [0.1, 1] },
  "simulate-patch": { prepare: simulatePatch, growth: [1, 10] },
};
