import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MAIN, ROOT, run } from "./command.js";

/** A demo's results.json. Several test files need all of them, so each is kept until the next build. */
export function demoResults(name: string) {
  const folder = join(ROOT, "node_modules/.cache/towpath", `demos-${statSync(MAIN).mtimeMs}`);
  const file = join(folder, `${name}.json`);
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${file}.${process.pid}`, run("demo", name).text("results.json"));
    renameSync(`${file}.${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, "utf8"));
}
