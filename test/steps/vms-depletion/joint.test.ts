import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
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
    ...["--gear-width", "30ft", "--method", "joint", ...flags],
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
  expect(results.warnings.join()).not.toMatch(/patches shorter|caught nothing/);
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

test("patches shorter than a tow get a warning", () => {
  const { results } = jointly(simulate("--patch-size", "3km", "--patchiness", 1.2));
  expect(results.warnings.join()).toContain("patches shorter than a tow");
});

test("catches so small that many are zero get a warning", () => {
  const { out, text } = usual();
  const tows = scratchFile(
    "tows.csv",
    text("tows.csv").replace(/[\d.]+$/gm, (caught) => `${Math.round(Number(caught) / 10)}`),
  );
  const { results } = run(
    "vms-depletion",
    "--pings",
    join(out, "vms.csv.gz"),
    "--tows",
    tows,
    "--gear-width",
    "30ft",
    "--method",
    "joint",
  );
  expect(results.warnings.join()).toMatch(/\d% of the tows caught nothing/);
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
