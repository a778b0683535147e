import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

const folders: string[] = [];

export function removeScratch() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

export const fixture = (name: string) => join(ROOT, "fixtures", name);

/** An empty folder, removed after the test file. Its name has a space, so that every test covers such paths. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "towpath test "));
  folders.push(folder);
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratch(), name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Runs the built command. */
export function towpath(...args: (string | number)[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args.map(String)], { encoding: "utf8" });
  return { status, stdout, stderr };
}

/** Runs a pipeline that must succeed, without its report, and opens what it wrote. */
export function run(...args: (string | number)[]) {
  const out = join(scratch(), "out");
  const done = towpath(...args, "--no-report", "--out", out);
  if (done.status !== 0) throw new Error(`exit ${done.status}: ${done.stderr}`);
  const text = (name: string) => readFileSync(join(out, name), "utf8");
  const json = (name: string) => JSON.parse(text(name));
  const csv = (name: string) =>
    Papa.parse<Record<string, string>>(text(name), { header: true, skipEmptyLines: true }).data;
  return { ...done, out, text, json, csv, results: json("results.json") };
}

/** Runs a pipeline that must be refused as a mistake in the input, and returns the message. */
export function refusal(...args: (string | number)[]) {
  const done = towpath(...args, "--out", join(scratch(), "out"));
  if (done.status !== 2) throw new Error(`expected exit 2, got ${done.status}: ${done.stderr}`);
  return done.stderr;
}
