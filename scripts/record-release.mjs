// Run once for a release: node scripts/record-release.mjs COMMIT [FOLDER], where FOLDER is a built copy of that commit
// and by default this one. Keeps its names, values, pipelines and some shards, which test/compatibility holds later code to.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { CASES, observeFunctions, observeKinds, observeRun, withoutProse } from "../test/compatibility/observe.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const [commit, given = root] = process.argv.slice(2);
if (!commit) throw new Error("Usage: node scripts/record-release.mjs COMMIT [FOLDER]");
const copy = resolve(given);
const load = (path) => import(pathToFileURL(join(copy, "dist", path)));
const library = await load("index.js");
const { runPipeline } = library;
const { bundledPipelines, towpathVersion } = await load("pipeline/bundled.js");
const { loadPipeline, optionKeys } = await load("pipeline/load-pipeline.js");
const { loadStep, stepNames } = await load("steps/catalogue.js");
const { SETTINGS } = await load("steps/settings.js");

process.chdir(root);
const folder = join("test/compatibility/stored", towpathVersion());
mkdirSync(folder, { recursive: true });
cpSync(join(copy, "pipelines"), join(folder, "pipelines"), { recursive: true });

const values = { commit, functions: await observeFunctions(library), demos: {}, cases: {} };
const names = { settings: optionKeys(SETTINGS).join(" "), steps: {}, pipelines: {} };
for (const name of stepNames().sort()) names.steps[name] = optionKeys((await loadStep(name)).options).join(" ");
for (const name of bundledPipelines()) {
  const { params, steps } = await loadPipeline(name);
  const { results } = await runPipeline(name, { demo: true });
  values.demos[name] = withoutProse(results);
  names.pipelines[name] = {
    flags: [...params.keys()].join(" "),
    steps: steps.map((step) => step.name).join(" "),
    results: Object.keys(results).join(" "),
  };
}
writeFileSync(join(folder, "names.json"), `${JSON.stringify(names, null, 2)}\n`);

const places = { folder: mkdtempSync(join(tmpdir(), "towpath-cases-")), fixtures: join(copy, "fixtures") };
for (const [name, [pipeline]] of Object.entries(CASES))
  values.cases[name] = await observeRun(library, name, pipeline, places);
values.kinds = await observeKinds(library, "test/compatibility/stored/0.1.0/pipelines/vms-depletion.yaml", places);
rmSync(places.folder, { recursive: true });
const nineDigits = (_, value) => (typeof value === "number" ? Number(value.toPrecision(9)) : value);
writeFileSync(join(folder, "values.json"), `${JSON.stringify(values, nineDigits)}\n`);

const STUDIES = {
  "simulate-patch": { replicates: 6, sites: 1, tows: 8, "position-spacing": "20m" },
  "simulate-tracks": { replicates: 4, tracks: "1..2", "max-runs": 4, "tow-error": "50%" },
};
for (const [name, params] of Object.entries(STUDIES)) {
  for (const index of [1, 2]) {
    await runPipeline(name, {
      params: { ...params, shard: `${index}/2` },
      out: join(folder, name, `shard-${index}`),
      report: false,
    });
  }
  const whole = mkdtempSync(join(tmpdir(), "towpath-whole-"));
  await runPipeline(name, { params, out: whole, report: false });
  writeFileSync(join(folder, name, "replicates.csv"), readFileSync(join(whole, "replicates.csv")));
  rmSync(whole, { recursive: true });
}
