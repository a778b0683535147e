import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mean, median } from "../../src/numerics/statistics.js";
import { runPipeline } from "../../src/pipeline/run-pipeline.js";
import { fixture, MAIN, ROOT, run, scratch, scratchFile } from "../support/command.js";

const TRACKS = { tracks: fixture("patch/surfclam/tracks.csv"), gearWidth: "3.05m" };
type Params = Record<string, string | number | boolean>;
const simulate = async (params: Params) =>
  JSON.parse(JSON.stringify((await runPipeline("simulate-patch", { params })).results));

describe("the command", () => {
  const flags = ["--ranges", "realistic", "--hit-matrix", "mixed", "--sites", 2, "--replicates", 900, "--seed", 3];
  const one = run("simulate-patch", ...flags, "--threads", 1);

  test("writes the same bytes on any number of threads", () => {
    const three = run("simulate-patch", ...flags, "--threads", 3);
    for (const name of ["replicates.csv", "results.json"]) expect(three.text(name)).toBe(one.text(name));
  });

  test("stops with one clear message if a worker crashes, and leaves the earlier results", () => {
    const before = [readdirSync(one.out), one.text("results.json")];
    const env = { ...process.env, NODE_OPTIONS: "--require ./test/data/simulation/crash-workers.cjs" };
    const args = [MAIN, "simulate-patch", "--replicates", "100000", "--threads", "2", "--out", one.out];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8" });
    expect(status).toBe(1);
    expect(stderr).toMatch(/error: A worker thread stopped before its work was done.*--threads 1.*\n$/);
    expect([readdirSync(one.out), one.text("results.json")]).toEqual(before);
  });

  test("summarises the replicates that it writes", () => {
    const rows = one.csv("replicates.csv");
    const error = (row: Record<string, string>) => Number(row.efficiency) / Number(row.trueEfficiency) - 1;
    expect(rows.map((row) => Number(row.replicate))).toEqual(Array.from({ length: 900 }, (_, i) => i + 1));
    expect(one.results.relativeError.efficiency.median).toBeCloseTo(median(rows.map(error)), 12);
    expect(one.results.poorShare.efficiency).toBeCloseTo(
      mean(rows.map((row) => Number(Math.abs(error(row)) > 0.9))),
      12,
    );
    const cells = one.csv("quantiles.csv").find((row) => row.quantity === "efficiency" && row.group === "cells");
    expect(Number(cells?.median)).toBeCloseTo(median(rows.filter((row) => row.hitMatrix === "cells").map(error)), 12);
    const second = rows.filter((row) => row.site === "2");
    expect(Number(one.csv("sites.csv")[1].efficiencyMedian)).toBeCloseTo(median(second.map(error)), 12);
  });
});

test("where the model's assumptions hold, it is unbiased and its intervals hold the truth", async () => {
  const even = { spread: 1000, density: 0.3, efficiency: 0.7, positionError: "off", coverage: true, replicates: 100 };
  const { relativeError, coverage, failedShare } = await simulate({ ...TRACKS, ...even });
  for (const quantity of ["density", "sweptDensity", "efficiency"]) {
    expect(Math.abs(relativeError[quantity].median)).toBeLessThan(0.02);
    expect(coverage[quantity]).toBeGreaterThan(0.9);
  }
  expect(failedShare).toBe(0);
});

test("large position errors bias density low, and the deviance table finds the cause", async () => {
  const results = await simulate({ ...TRACKS, density: 0.3, replicates: 200 });
  expect(results.byPositionError.on.density.median).toBeLessThan(results.byPositionError.off.density.median - 0.2);
  expect(results.significantTerms.densityError).toContain("amplitude");
});

test("a density at the end of the realistic range stays realistic when it is rounded to whole clams", async () => {
  const results = await simulate({ ranges: "realistic", density: 0.13, sites: 6, tows: 4, replicates: 30 });
  expect(results.realisticReplicates).toBe(30);
});

test("a fixed density is no term of the deviance tables, so each site keeps its degree of freedom", () => {
  const { csv } = run("simulate-patch", "--density", 0.1, "--sites", 3, "--tows", 8, "--replicates", 150);
  const rows = csv("deviance.csv").filter((row) => row.response === "densityError");
  expect(rows.map((row) => row.term).join()).not.toContain("density");
  expect(rows.find((row) => row.term === "site")?.df).toBe("2");
});

test.each<[Params, boolean]>([
  [{ positionSpacing: "100m" }, true],
  [{ positionSpacing: "100m", study: "appendix" }, true],
  [{ positionSpacing: "100m", positionError: "off" }, false],
  [{ positionSpacing: "100m", wavelength: "250..360m" }, false],
  [{ positionSpacing: "10m" }, false],
])("with %j, a warning that the positions miss the waves of error is %s", async (params, warned) => {
  const { warnings } = await simulate({ sites: 1, tows: 4, replicates: 1, ...params });
  expect(/miss waves of position error/.test(warnings.join())).toBe(warned);
});

test("when nothing is caught, the errors are null and a warning says why", async () => {
  const results = await simulate({ ...TRACKS, density: 1e-9, efficiency: 1e-9, replicates: 20 });
  expect(results).toMatchObject({ failedShare: 1, relativeError: { density: { median: null, iqr: null } } });
  expect(results.warnings.join()).toMatch(/100% of the replicates have no estimate/);
});

test("tows that never overlap give no estimate, not the value at which the search began", async () => {
  const lanes = [1, 2, 3].flatMap((tow) => [40, 40.002].map((lat) => `${tow},${lat},${-75 + tow / 10_000}`));
  const tracks = scratchFile("lanes.csv", ["tow,lat,lon", ...lanes].join("\n"));
  const results = await simulate({ tracks, gearWidth: "3m", positionError: "off", replicates: 10 });
  expect(results).toMatchObject({ failedShare: 1, relativeError: { efficiency: { median: null } } });
});

test("the appendix's study has the twelve scenarios of its Table 2-2 for each species, equally often", () => {
  const { csv } = run("simulate-patch", "--study", "appendix", "--sites", 2, "--replicates", 96);
  const names = csv("scenarios.csv").map(
    (row) => `${row.species} ${row.gridWidths} ${row.shift} ${row.positionError} ${row.replicates}`,
  );
  const expected = ["surfclam", "quahog"].flatMap((species) =>
    ["none", "cross", "parallel"].flatMap((shift) => [
      ...[1, 2, 3].map((grid) => `${species} ${grid} ${shift} false 4`),
      `${species} 2 ${shift} true 4`,
    ]),
  );
  expect(names.sort()).toEqual(expected.sort());
  const truths = new Set(csv("replicates.csv").map((row) => `${row.species} ${row.trueDensity} ${row.trueEfficiency}`));
  expect(truths).toEqual(new Set(["surfclam 0.269 0.765", "quahog 0.883 0.66"]));
});

test("the appendix's study warns when each scenario has few replicates, though the whole has many", async () => {
  const { warnings } = await simulate({ study: "appendix", sites: 1, tows: 4, siteLength: "50m", replicates: 120 });
  expect(warnings.join()).toMatch(/only 5 replicates for each scenario.*--replicates 2400 /);
});

test("sites with equal shares of poor estimates are not ranked in the report", async () => {
  const params = { sites: 2, tows: 8, density: 0.1, poorError: 1e9, replicates: 20 };
  const out = scratch();
  await runPipeline("simulate-patch", { params, out });
  const report = readFileSync(join(out, "report.html"), "utf8");
  expect(report).toContain("Synthetic tracks of site 2");
  expect(report).not.toMatch(/(most|fewest) poor estimates/);
});

const farApart = `${readFileSync(TRACKS.tracks, "utf8").trimEnd()}\n99,2005-09-15T06:00:00Z,39.75,-73.58\n99,2005-09-15T06:04:00Z,39.753,-73.58\n`;

test.each<[Params, RegExp]>([
  [{ density: "2..1" }, /--density: The range "2..1" is empty/],
  [{ efficiency: "0.5..1.2" }, /--efficiency.*at most 1/],
  [
    { siteLength: "10km", siteWidth: "5km", positionSpacing: "50m" },
    /Site 1 is too large to populate.*Lower --site-length/,
  ],
  [{ siteLength: "1000km" }, /The sites are too large/],
  [{ ...TRACKS, tracks: scratchFile("far.csv", farApart) }, /The site is too large to populate/],
  [
    { ...TRACKS, tracks: scratchFile("one.csv", "tow,lat,lon\n1,40,-73\n1,40.002,-73\n") },
    /hold 1 tow, and the Patch model needs 3/,
  ],
  [{ positionError: "off", amplitude: "3m" }, /--amplitude has no effect/],
  [{ shard: "0/2" }, /"0\/2" is not a shard/],
  [{ shard: "3/2" }, /"3\/2" is not a shard/],
  [{ shard: "1/5", replicates: 4 }, /4 replicates cannot fill 5 shards/],
])("%j is refused", async (params, message) => {
  await expect(simulate(params)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});
