import { expect, test } from "vitest";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";

const CATCHES = [190, 130, 120, 75, 70, 50, 42, 30];
const tracksOf = (experiment) =>
  CATCHES.flatMap((_, tow) =>
    Array.from({ length: 16 }, (_, i) => ({ experiment, tow, lon: -73 + (tow % 3) / 1e5, lat: 40 + i * 1.8e-4 })),
  );
const catchesOf = (experiment, more) => CATCHES.map((caught, tow) => ({ experiment, tow, catch: caught, ...more }));
const patch = (params) => runPipeline("patch", { params: { gearWidth: "3m", pointSpacing: "10cm", ...params } });
const one = { tracks: tracksOf("A"), catches: catchesOf("A") };

test("every run tabulates a range of strays, and warns of one that matters", async () => {
  const { results, tables } = await patch(one);
  expect(tables.strays.map(({ stray }) => stray)).toEqual([0, 0.75, 1.5, 3, 4.5, 6, 9]);
  expect(tables.strays[0].density).toBe(results.density);
  expect(results.warnings.join()).toMatch(/strayed from them by only .* Give --gear-stray/);
});

test("a column gives each experiment its own stray, in its own unit, and the prior is of those fits", async () => {
  const inFeet = (stray) => ({ "Gear stray (ft)": stray });
  const catches = [...catchesOf("A", inFeet(10)), ...catchesOf("B", inFeet(0)), ...catchesOf("C", inFeet(null))];
  const { results } = await patch({
    tracks: ["A", "B", "C"].flatMap(tracksOf),
    catches,
    gearStray: "1m",
    trialStrays: "0m",
  });
  expect(results.experiments.map(({ gearStray }) => gearStray)).toEqual([expect.closeTo(3.048, 9), 0, 1]);
  const alone = await patch({ ...one, gearStray: "1m", trialStrays: "0m" });
  expect(results.experiments[2].densityInterval).toEqual(alone.results.densityInterval);
  expect(results.efficiencyPrior.median).toBe(alone.results.efficiency);
  expect(results.warnings.join()).toMatch(/Experiments A and B: The gear-stray column is used in place/);
});

test.each([
  [{ gearStray: "-3m" }, /--gear-stray: "-3m" is out of range/],
  [{ gearStray: 3 }, /--gear-stray: "3" has no unit/],
  [{ gearStray: "20m", strayDistance: "10m" }, /Raise --stray-distance/],
  [{ catches: catchesOf("A", { "gear-stray": -1 }) }, /line 1: The gear's stray is -1/],
])("bad stray %# is refused", (params, message) => expect(patch({ ...one, ...params })).rejects.toThrow(message));

test("in a simulation a stray raises density, the paper's error lowers it, and the correction mends the stray", async () => {
  const site = { sites: 4, tows: 16, siteLength: "200m", siteWidth: "15m", gearWidth: "3m", positionSpacing: "10m" };
  const conditions = { density: 0.5, efficiency: 0.6, spread: 1000, positionError: "off", replicates: 40 };
  const bias = async (params) => {
    const options = { params: { ...site, ...conditions, ...params }, settings: { threads: 1 } };
    return (await runPipeline("simulate-patch", options)).results.relativeError.density.median;
  };
  expect(await bias({ gearStray: "3m" })).toBeGreaterThan(0.25);
  expect(await bias({ positionError: "on", amplitude: "4m", errorPhase: "random" })).toBeLessThan(-0.15);
  expect(Math.abs(await bias({ gearStray: "3m", fitStray: "true" }))).toBeLessThan(0.1);
  await expect(bias({ fitStray: "true" })).rejects.toThrow(/--fit-stray true has no effect/);
});
