import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readGeoTiff } from "../../../src/formats/raster/read-geotiff.js";
import { sum } from "../../../src/numerics/statistics.js";
import { refusal, run, scratchFile } from "../../support/command.js";

const simulate = (...flags) =>
  run("simulate-fishery", "--side", "24km", "--vessels", 24, "--observer-coverage", "30%", ...flags);
let usualFishery: ReturnType<typeof run>;
const usual = () => (usualFishery ??= simulate());
const jointly = ({ out }, ...flags) =>
  run(
    "vms-depletion",
    ...["--pings", join(out, "vms.csv.gz"), "--tows", join(out, "tows.csv"), "--area", join(out, "area.geojson")],
    ...[
      "--gear-width",
      "30ft",
      "--method",
      "joint",
      ...(flags.includes("--cell-size") ? [] : ["--cell-size", "500m"]),
      ...flags,
    ],
  );

test("the joint method finds the truth of a simulated fishery from its files", () => {
  const fishery = usual();
  const truth = fishery.json("truth.json");
  const { results, csv, out } = jointly(fishery, "--survey", join(fishery.out, "survey.csv"));
  for (const [key, value] of Object.entries({ efficiency: 0.45, totalAbundance: truth.initialBushels })) {
    const [low, high] = results[`${key}Interval`];
    expect(low).toBeLessThan(value);
    expect(high).toBeGreaterThan(value);
    expect(high - low).toBeLessThan(value / 2);
  }
  expect(Math.abs(results.impliedCatch / truth.landedBushels - 1)).toBeLessThan(0.1);
  expect(Math.abs(results.surveyEfficiency / 0.5 - 1)).toBeLessThan(0.15);
  expect(results.predictionArea / 24_000 ** 2).toBeCloseTo(1, 4);
  expect(results.warnings.filter((warning) => !/survey/i.test(warning))).toEqual([]);
  expect(results.acceptedCells).toBeGreaterThan(0);
  expect(csv("joint-tows.csv")).toHaveLength(truth.tows);
  for (const name of ["density", "remaining-density", "exploitation"]) {
    expect(existsSync(join(out, `${name}.tif`))).toBe(true);
  }
});

test("with too little depletion the estimates are null, with the reason", () => {
  const { results, out } = jointly(simulate("--efficiency", 0.001, "--trip-length", "1d"), "--unit-weight", "7.5lb");
  expect([results.efficiency, results.totalAbundance, results.biomass]).toEqual([null, null, null]);
  expect(results.warnings.join()).toContain("too little depletion");
  expect(existsSync(join(out, "density.tif"))).toBe(false);
});

test("a seed gives the same bytes", () => {
  const [first, second] = [1, 2].map(() => simulate("--trip-length", "1d", "--seed", 7));
  for (const name of ["vms.csv.gz", "tows.csv", "survey.csv", "truth.json"]) {
    expect(readFileSync(join(first.out, name)).equals(readFileSync(join(second.out, name)))).toBe(true);
  }
});

test.each([
  [["--efficiency", "1.2"], "at most 1"],
  [["--trips", "30"], "do not fit in the season"],
  [["--ping-interval", "1s"], "--ping-interval"],
  [["--side", "3km"], "longer than the fishery is wide"],
])("simulate-fishery %s is refused", (flags, message) => {
  expect(refusal("simulate-fishery", ...flags)).toContain(message);
});

test("an area where nobody fished is refused", () => {
  const ring = [
    [-66, 40],
    [-65.9, 40],
    [-65.9, 40.1],
    [-66, 40],
  ];
  const area = scratchFile("area.geojson", JSON.stringify({ type: "Polygon", coordinates: [ring] }));
  expect(refusal("demo", "--method", "joint", "--area", area)).toContain("No fishing ping is inside the area");
});

test("tows that caught nothing are fitted", () => {
  const { out, text } = usual();
  const rounded = text("tows.csv").replace(/[\d.]+$/gm, (caught) => `${Math.round(Number(caught) / 10)}`);
  const files = ["--pings", join(out, "vms.csv.gz"), "--tows", scratchFile("tows.csv", rounded)];
  const { results, csv } = run(
    "vms-depletion",
    ...files,
    "--gear-width",
    "30ft",
    "--method",
    "joint",
    "--cell-size",
    "1km",
  );
  const empty = rounded.match(/,0$/gm).length;
  expect(empty).toBeGreaterThan(50);
  expect(csv("joint-tows.csv").filter(({ catchRate }) => catchRate === "0")).toHaveLength(empty);
  expect(results.warnings.join()).not.toContain("caught nothing");
});

describe("with a logbook", () => {
  let small: ReturnType<typeof run>;
  const fishery = () =>
    (small ??= run(
      "simulate-fishery",
      "--side",
      "16km",
      "--vessels",
      12,
      "--observer-coverage",
      "50%",
      "--logbook",
      "trip,day",
      "--report-speeds",
    ));
  const flags = (...more) => [
    ...["vms-depletion", "--pings", join(fishery().out, "vms.csv.gz"), "--gear-width", "30ft", "--method", "joint"],
    ...["--cell-size", "500m", ...more],
  ];
  const inPounds = () => {
    const [header, ...lines] = fishery().text("logbook-trips.csv").trim().split(/\r?\n/);
    const weighed = lines.map((line) => line.replace(/[\d.]+$/, (bushels) => `${7.5 * Number(bushels)}`));
    const pounds = scratchFile("log.csv", [header.replace(/catch$/, "catch (lb)"), ...weighed].join("\n"));
    return ["--tows", join(fishery().out, "tows.csv"), "--logbook", pounds, "--catch-unit", "bushels"];
  };

  test("days need neither tows nor an area, and a --bottom-time that speeds overrule is reported", () => {
    const { results, csv } = run(...flags("--logbook", join(fishery().out, "logbook-days.csv"), "--bottom-time", 0.5));
    const truth = fishery().json("truth.json");
    expect(Math.abs(results.efficiency / truth.efficiency - 1)).toBeLessThan(0.15);
    expect(results.loggedCatch / truth.landedBushels).toBeCloseTo(1, 1);
    expect(results.jointFit).toMatchObject({ converged: true, towingFrom: "reported speeds" });
    expect(csv("joint-logbook.csv")).toHaveLength(results.jointFit.logbookLines);
    expect(results.warnings.join()).toContain("does not use --bottom-time");
  });

  test("pounds beside bushels are refused, until --unit-weight converts them", () => {
    expect(refusal(...flags(...inPounds()))).toMatch(
      /log\.csv.*is in lb, which is another unit than the tows' bushels/,
    );
    expect(run(...flags(...inPounds(), "--unit-weight", "7.5lb")).results.effortScale).toBeCloseTo(1, 0.7);
  });

  test("no catches at all are refused", () => expect(refusal(...flags())).toContain("Give --tows, or a --logbook"));
});

test("without depletion the cell method says that its answer may be luck", () => {
  const { out } = simulate("--efficiency", 0.005);
  const files = ["--pings", join(out, "vms.csv.gz"), "--tows", join(out, "tows.csv")];
  const { results } = run("vms-depletion", ...files, "--gear-width", "30ft", "--cell-size", "1km");
  expect(results.warnings.join()).toContain("The cells show too little depletion");
});

test("a mask keeps the total to its ground and leaves the efficiency alone", async () => {
  const [rich, poor] = ["13..1e9", "0..13"].map((range) =>
    jointly(usual(), "--mask", join(usual().out, "truth-density.tif"), "--mask-range", range, "--cell-size", "250m"),
  );
  const trueMap = await readGeoTiff(join(usual().out, "truth-density.tif"));
  const along = (step) => Float64Array.from({ length: 96 * 96 }, (_, cell) => 125 + 250 * step(cell));
  const centres = {
    x: along((cell) => cell % 96).map((x) => 488_000 + x),
    y: along((cell) => Math.floor(cell / 96)).map((y) => 3_800_000 + y),
  };
  const richCells = (await trueMap.valuesAt(centres, trueMap.crs)).filter((density) => density >= 13);
  const richTotal = (sum(richCells) * 250 ** 2) / (1852 * 9.144);
  expect(rich.results.predictionArea / (richCells.length * 250 ** 2)).toBeCloseTo(1, 3);
  expect((rich.results.predictionArea + poor.results.predictionArea) / 24_000 ** 2).toBeCloseTo(1, 3);
  expect(Math.abs(rich.results.totalAbundance / richTotal - 1)).toBeLessThan(0.15);
  expect(Math.abs(rich.results.efficiency / poor.results.efficiency - 1)).toBeLessThan(0.02);
  const map = await readGeoTiff(join(rich.out, "density.tif"));
  expect((await map.valuesAt(centres, map.crs)).filter(Number.isFinite)).toHaveLength(richCells.length);
});
