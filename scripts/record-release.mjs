// Run once for a release. Keeps its names, pipelines and some shards, which test/compatibility then holds later code to.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runPipeline } from "../dist/index.js";
import { bundledPipelines, towpathVersion } from "../dist/pipeline/bundled.js";
import { loadPipeline, optionKeys } from "../dist/pipeline/load-pipeline.js";
import { loadStep, stepNames } from "../dist/steps/catalogue.js";
import { SETTINGS } from "../dist/steps/settings.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const folder = join("test/compatibility/stored", towpathVersion());
mkdirSync(folder, { recursive: true });
cpSync("pipelines", join(folder, "pipelines"), { recursive: true });

const names = { settings: optionKeys(SETTINGS).join(" "), steps: {}, pipelines: {} };
for (const name of stepNames().sort()) names.steps[name] = optionKeys((await loadStep(name)).options).join(" ");
for (const name of bundledPipelines()) {
  const { params, steps } = await loadPipeline(name);
  const { results } = await runPipeline(name, { demo: true });
  names.pipelines[name] = {
    flags: [...params.keys()].join(" "),
    steps: steps.map((step) => step.name).join(" "),
    results: Object.keys(results).join(" "),
  };
}
writeFileSync(join(folder, "names.json"), `${JSON.stringify(names, null, 2)}\n`);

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
