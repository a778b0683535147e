// Compiles programs against the built package's types. A key that a demo gives and src/pipeline/bundled-results.ts
// lacks is a compile error here, and needs one line there.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundledPipelines } from "../../src/pipeline/bundled.js";
import { ROOT, scratch } from "../support/command.js";
import { demoResults } from "../support/demos.js";

function compileErrors(programs) {
  const folder = scratch();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/towpath"), "junction");
  for (const scope of ["@types", "@turf"]) {
    symlinkSync(join(ROOT, "node_modules", scope), join(folder, "node_modules", scope), "junction");
  }
  const files = Object.entries(programs).map(([name, code]) => {
    writeFileSync(join(folder, `${name}.mts`), code);
    return `${name}.mts`;
  });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --lib es2023 --types node";
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const done = spawnSync(process.execPath, [tsc, ...flags.split(" "), ...files], { cwd: folder, encoding: "utf8" });
  return { status: done.status, errors: done.stdout };
}

test("each demo gives the keys that its type lists, and no others", () => {
  const programs = {};
  for (const name of bundledPipelines()) {
    const { formatVersion, pipeline, units, warnings, doubts, ...keys } = demoResults(name);
    // The compiler reports one unknown key of an object, so each is also named on a line of its own.
    programs[name] = `import type { BundledResults } from "towpath";
      type Keys = BundledResults["${name}"];
      ${Object.keys(keys)
        .map((key) => `export type Of_${key} = Keys["${key}"];`)
        .join("\n")}
      export const keys: Keys = ${JSON.stringify(keys)};`;
  }
  expect(compileErrors(programs)).toEqual({ status: 0, errors: "" });
});

test("programs written for untyped results compile, and new ones need no casts", () => {
  const untyped = `import { type ParamValue, type PipelineRun, type Results, runPipeline } from "towpath";
    let run = await runPipeline("depletion");
    const abundance = run.results.abundance as number;
    const [low, high] = run.results.abundanceInterval as [number, number];
    const limits = run.results.abundanceInterval as number[];
    const series = run.results.series as { abundance: number }[];
    const other = run.results.anyKeyAtAll;
    const key: string = "k";
    const byKey = run.results[key];
    run = await runPipeline("warp");
    const fit = (await runPipeline("krige")).results.fit as { model: string; practicalRange: number };
    const errors = (await runPipeline("simulate-patch")).results.relativeError as Record<string, { median: number }>;
    const runs: PipelineRun[] = [await runPipeline("patch"), await runPipeline(key)];
    const results: Results = (await runPipeline("vms")).results;
    const saved: PipelineRun = { results, record: run.record };
    const params: Record<string, ParamValue> = { tracks: ["a.csv", "b.csv"] };
    for (const name of ["patch", "vms"] as const) (await runPipeline(name, { params })).results.pings as number;
    const again: (name: string) => Promise<PipelineRun> = runPipeline;`;
  const typed = `import { area, featureCollection, point, union } from "@turf/turf";
    import { runPipeline, writeGeoTiff } from "towpath";
    interface Ping { vessel: string; time: Date; lat: number; lon: number }
    const pings: Ping[] = [];
    const { results, tables, layers, rasters } = await runPipeline("vms", {
      params: { pings: [pings, "more.csv"], ports: featureCollection([point([3, 51])]) },
    });
    const hours: number = results.fishingMinutes / 60;
    // @ts-expect-error
    const wrong: string = results.pings;
    const size: number = area(layers["effective-area"]);
    union(layers.swept);
    await writeGeoTiff("effort.tif", rasters.effort);
    await runPipeline("krige", { params: { points: tables.cells, area: layers.area } });`;
  expect(compileErrors({ untyped, typed })).toEqual({ status: 0, errors: "" });
});
