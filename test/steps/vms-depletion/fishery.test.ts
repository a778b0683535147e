import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromFile } from "geotiff";
import Papa from "papaparse";
import { beforeAll, expect, test } from "vitest";
import { fixture, ROOT, run } from "../../support/command.js";

// The r-* files are the answers of bench/peers/vms_depletion.R (data.table, sf and lm) on the synthetic fishery.
const peer = (name) => readFileSync(join(ROOT, "test/data/fishery", name), "utf8");
const truth = JSON.parse(readFileSync(fixture("fishery/truth.json"), "utf8"));
const relativeError = (found, wanted) => Math.abs(found / wanted - 1);

let demo: ReturnType<typeof run>;
beforeAll(() => {
  const weights = ["--unit-weight", "2kg", "--landings", `${2 * truth.landedBushels}kg`];
  demo = run(
    "demo",
    "--survey",
    fixture("fishery/survey.csv"),
    ...weights,
    "--sweep",
    "tow-speed=2.5kn",
    "--sweep",
    "bottom-time=1",
  );
});

test("the totals and every cell are those of the R program", () => {
  for (const [key, wanted] of Object.entries(JSON.parse(peer("r-results.json"))))
    expect(relativeError(demo.results[key], wanted)).toBeLessThan(2e-6);
  const cells = demo.csv("cells.csv");
  const wanted = Papa.parse(peer("r-cells.csv"), { header: true, skipEmptyLines: true }).data;
  expect(cells.map(({ x, y, tows, accepted }) => [x, y, tows, accepted])).toEqual(
    wanted.map(({ x, y, tows, accepted }) => [x, y, tows, accepted.toLowerCase()]),
  );
  for (const key of ["effort", "q", "p", "effectiveArea", "efficiency", "density"]) {
    expect(Math.max(...cells.map((cell, i) => relativeError(cell[key], wanted[i][key]))), key).toBeLessThan(1e-6);
  }
  expect(cells.every(({ accepted, reason }) => (accepted === "true") === (reason === ""))).toBe(true);
});

test("the total is the map's mean over the area, and its interval holds the truth", async () => {
  const file = await fromFile(join(demo.out, "density.tif"));
  const image = await file.getImage();
  const [density, variance] = (await image.readRasters()).map((band) =>
    [...band].filter((value) => value !== image.getGDALNoData()),
  );
  const perCell = image.getResolution()[0] ** 2 / (1852 * truth.gearWidth);
  await file.close();
  expect(relativeError(perCell * density.reduce((a, b) => a + b), demo.results.totalAbundance)).toBeLessThan(0.005);
  expect(variance.every((value) => value >= 0)).toBe(true);
  const [low, high] = demo.results.totalAbundanceInterval;
  expect([low < truth.initialBushels, truth.initialBushels < high]).toEqual([true, true]);
});

test("biomass and exploitation follow from the total", () => {
  const { biomass, exploitationRate, exploitationRateInterval, totalAbundance, totalAbundanceInterval } = demo.results;
  expect(biomass).toBe(2 * totalAbundance);
  expect(exploitationRate).toBeCloseTo(truth.landedBushels / totalAbundance, 12);
  expect(exploitationRateInterval[0]).toBeCloseTo(truth.landedBushels / totalAbundanceInterval[1], 12);
});

test("the survey gear's efficiency is within a tenth of the truth", () => {
  expect(relativeError(demo.results.surveyEfficiency, truth.surveyEfficiency)).toBeLessThan(0.1);
});

test("half the tow speed doubles efficiency and leaves density as it is", () => {
  const [{ results: slow }] = demo.results.sweep;
  expect(slow.medianEfficiency).toBeCloseTo(2 * demo.results.medianEfficiency, 10);
  expect(slow.meanDensity).toBeCloseTo(demo.results.meanDensity, 8);
  expect(demo.results.sweep[1].results.fishingMinutes).toBeCloseTo(demo.results.fishingMinutes / 0.75, 3);
});

test("no file holds NaN or Infinity", () => {
  for (const name of demo.json("run.json").files.filter((file) => /\.(csv|json|geojson|qgs|qml)$/.test(file))) {
    expect(demo.text(name), name).not.toMatch(/NaN|Infinity/);
  }
});
