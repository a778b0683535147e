import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { bundledPipelines } from "../../src/pipeline/bundled.js";
import { paramReference } from "../../src/pipeline/definition.js";
import { loadPipeline, optionNamed } from "../../src/pipeline/load-pipeline.js";
import { fixture, MAIN, ROOT, refusal, run, scratch, scratchFile, towpath } from "../support/command.js";

const SERIES = "catch,effort\n100,1\n50,1\n25,1\n";
const snapshot = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

test("help lists every pipeline, and a pipeline's help its flags with their defaults", () => {
  const { status, stdout } = towpath("--help");
  expect(status).toBe(0);
  for (const name of bundledPipelines()) expect(stdout).toMatch(new RegExp(`^  ${name} +[A-Z]`, "m"));
  expect(towpath("vms-depletion", "--help").stdout).toMatch(/--radius <length>.*Default: 1.9nmi/);
  expect(towpath("steps", "deplete-cells").stdout).toMatch(/gear-width <length>/);
});

test.each([
  [["vms-depleton"], /Did you mean "vms-depletion"/],
  [["vms", "--ping", "x"], /Unknown option '--ping'.*--pings/],
  [["vms"], /--pings is missing/],
  [["vms", "--pings", "nowhere.csv"], /nowhere.csv: .*--pings/],
  [["demo", "--gear-width", "30"], /--gear-width: "30" has no unit.*30ft/],
  [["demo", "simulate-patch", "--shard", "1/2", "--sweep", "seed=1,2"], /A shard keeps no results of a sweep/],
  [["demo", "--radius", "1..2km"], /is a range. Give one value/],
  [["demo", "--radius", "1km", "--radius", "2km"], /given twice/],
  [["demo", "--set", "cells.radios=1km"], /Did you mean "radius"/],
  [["demo", "--crs", "EPSG:4326"], /in degrees.*EPSG:32619/],
])("%j is one line and exit 2", (args, message) => {
  const stderr = refusal(...args);
  expect(stderr).toMatch(message);
  expect(stderr).toMatch(/^error: .*\n$/);
});

test("a bundled pipeline, its file and an edited copy are the same run", () => {
  const [catches, folder] = [scratchFile("series.csv", SERIES), scratch()];
  const { results } = run("depletion", "--catches", catches);
  expect(results.abundance).toBeCloseTo(200, 9); // Halving from 100.
  expect(run("run", join(ROOT, "pipelines/depletion.yaml"), "--catches", catches).results).toEqual(results);

  expect(towpath("init", "depletion", folder).status).toBe(0);
  const copy = join(folder, "depletion.yaml");
  writeFileSync(join(folder, "mine.csv"), SERIES);
  writeFileSync(copy, readFileSync(copy, "utf8").replace(/^ {2}catches:$/m, "  catches: mine.csv"));
  expect(JSON.parse(run("run", copy, "--json").stdout)).toEqual(results);
  expect(towpath("init", "depletion", folder).stderr).toMatch(/exists already/);
});

test("an init that fails midway leaves no copy to block the next", () => {
  const folder = scratch();
  mkdirSync(join(folder, "pipeline.schema.json"));
  const { status, stderr } = towpath("init", "depletion", folder);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*cannot be written.*\n$/)]);
  expect(readdirSync(folder)).toEqual(["pipeline.schema.json"]);
});

test.each([
  [["--where", "species=cod"], /no input has a column "species"/],
  [["--column", "cach=effort"], /Did you mean "catch"/],
  [["--encoding", "catchs=utf-8"], /Did you mean "catches"/],
])("a reading flag that nothing used, %j, is refused", (flags, message) => {
  expect(refusal("depletion", "--catches", scratchFile("series.csv", SERIES), ...flags)).toMatch(message);
});

test("run.json lists the files that were read from a folder's subfolders", () => {
  const file = scratchFile("2019/july/series.csv", SERIES);
  const { inputs } = run("depletion", "--catches", join(file, "../../..")).json("run.json");
  expect(inputs).toMatchObject([{ file }]);
});

test.skipIf(process.platform === "win32").each(["nowhere.csv", "link.csv", "."])(
  "a link to %s in an input folder is one line and exit 2",
  (target) => {
    const folder = dirname(scratchFile("series.csv", SERIES));
    symlinkSync(target, join(folder, "link.csv"));
    expect(refusal("depletion", "--catches", folder)).toMatch(/^error: .*link\.csv: .*--catches.*cannot be read.*\n$/);
  },
);

test("--check reads no data", () => {
  const { status, stdout } = towpath("vms", "--pings", scratchFile("pings.csv", "not a table"), "--check");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/is sound/)]);
});

test.each(bundledPipelines())("each flag of %s has one default, whichever steps it feeds", async (name) => {
  const { params, steps } = await loadPipeline(name);
  for (const step of steps) {
    for (const [key, { value }] of step.options) {
      const param = params.get(paramReference(value));
      const fallback = optionNamed(step, key).default;
      if (param && param.default === undefined && param.option.default !== undefined)
        expect([value, fallback]).toEqual([value, param.option.default]);
    }
  }
  expect(params.size).toBeGreaterThan(0);
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGKILL"])(
  "after %s in mid-run, the earlier results are whole",
  async (signal) => {
    const earlier = () =>
      towpath("depletion", "--catches", scratchFile("series.csv", SERIES), "--no-report", "--out", out);
    const out = scratch();
    earlier();
    const before = snapshot(out);
    const args = [
      "vms-depletion",
      "--pings",
      fixture("fishery/vms.csv.gz"),
      "--tows",
      fixture("fishery/tows.csv"),
      "--gear-width",
      "30ft",
    ];
    const child = spawn(process.execPath, [MAIN, ...args, "--sensitivity", "--out", out]);
    let stderr = "";
    child.stderr.on("data", (text) => {
      stderr += text;
    });
    while (!existsSync(join(out, ".towpath-partial/old")) && child.exitCode === null) await setTimeout(5);
    child.kill(signal);
    const [code] = await once(child, "close");
    for (const [name, content] of Object.entries(before)) expect(readFileSync(join(out, name), "latin1")).toBe(content);
    if (signal === "SIGINT") expect([code, stderr]).toEqual([130, expect.stringMatching(/Stopped/)]);
    else expect(earlier().status).toBe(0);
    expect(readdirSync(out)).toEqual(Object.keys(before));
  },
);
