// Installs the packed package into an empty folder, and uses it as a command and as a typed library.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "towpath install "));
const run = (command, ...args) =>
  execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

try {
  run("npm", "pack", "--silent", root);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  // No install script may be needed, so that nothing is compiled or downloaded.
  run(
    "npm",
    "install",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--prefer-offline",
    `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`,
  );

  const towpath = join(folder, "node_modules/.bin/towpath");
  run(towpath, "demo");
  for (const name of ["report.html", "project.qgs", "results.gpkg", "density.tif"]) {
    assert(existsSync(join(folder, "towpath-demo/vms-depletion", name)), `The demo wrote no ${name}.`);
  }
  run(towpath, "demo", "simulate-patch", "--threads", "2", "--no-report");
  assert(
    JSON.parse(readFileSync(join(folder, "node_modules/towpath/dist/pipeline.schema.json"), "utf8")).properties.steps,
  );

  // The manual's own examples are the test of the library and its types.
  const examples = [...readFileSync(join(root, "docs/library.md"), "utf8").matchAll(/^```ts\n(.*?)^```/gms)];
  assert(examples.length > 0);
  for (const [index, [, source]] of examples.entries()) writeFileSync(join(folder, `example-${index}.ts`), source);
  const sources = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  const typeOptions = [
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--types",
    "node",
    "--typeRoots",
    join(root, "node_modules/@types"),
  ];
  run(join(root, "node_modules/.bin/tsc"), ...typeOptions, ...sources);
  for (const source of sources) run(process.execPath, source.replace(/ts$/, "js"));
  console.log(`The packed install works as a command, and runs ${sources.length} typed examples.`);
} catch (error) {
  console.error(error.stdout ?? "");
  throw error;
} finally {
  rmSync(folder, { recursive: true });
}
