import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadPipeline, optionKeys } from "../../src/pipeline/load-pipeline.js";
import { loadStep } from "../../src/steps/catalogue.js";
import { SETTINGS } from "../../src/steps/settings.js";
import { ROOT, refusal, run, scratch } from "../support/command.js";
import { demoResults } from "../support/demos.js";

// One folder for each release, made by scripts/record-release.mjs and never edited.
const STORED = join(ROOT, "test/compatibility/stored");
const missing = (released, present) => (released.match(/\S+/g) ?? []).filter((name) => !present.includes(name));

describe.each(readdirSync(STORED))("what release %s gave", (release) => {
  const stored = (...path) => join(STORED, release, ...path);
  const names = JSON.parse(readFileSync(stored("names.json"), "utf8"));

  test("its settings, steps and options are all still there", async () => {
    expect(missing(names.settings, optionKeys(SETTINGS))).toEqual([]);
    for (const [step, options] of Object.entries(names.steps)) {
      expect(missing(options, optionKeys((await loadStep(step)).options)), step).toEqual([]);
    }
  });

  test.each(Object.entries(names.pipelines))(
    "%s keeps its flags, steps and results, and its file loads",
    async (name, released) => {
      const { params, steps } = await loadPipeline(name);
      expect(missing(released.flags, [...params.keys()])).toEqual([]);
      expect(
        missing(
          released.steps,
          steps.map((step) => step.name),
        ),
      ).toEqual([]);
      expect(missing(released.results, Object.keys(demoResults(name)))).toEqual([]);
      const file = await loadPipeline(stored("pipelines", `${name}.yaml`));
      expect(file.steps.map((step) => step.name).join(" ")).toBe(released.steps);
    },
  );

  test.each(["simulate-patch", "simulate-tracks"])("its shards of %s merge into its whole run", (name) => {
    const merged = run("merge", stored(name, "shard-1"), stored(name, "shard-2"));
    expect(merged.text("replicates.csv")).toBe(readFileSync(stored(name, "replicates.csv"), "utf8"));
  });
});

test("shards of any one version merge, and shards of two do not", () => {
  const folder = scratch();
  cpSync(join(STORED, readdirSync(STORED)[0], "simulate-patch"), folder, { recursive: true });
  const shards = ["shard-1", "shard-2"].map((name) => join(folder, name));
  const backdate = (shard) => {
    const file = join(shard, "run.json");
    writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, "utf8")), towpathVersion: "0.0.1" }));
  };
  backdate(shards[0]);
  expect(refusal("merge", ...shards)).toMatch(/version of Towpath is 0.0.1 in one/);
  backdate(shards[1]);
  expect(run("merge", ...shards).csv("replicates.csv")).toHaveLength(6);
});
