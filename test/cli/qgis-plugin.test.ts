// The plug-in's Python is tested in real QGIS, by test/qgis.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { dialogOf } from "../../src/cli/qgis/dialogs.js";
import { pluginCommand } from "../../src/cli/qgis/plugin-command.js";
import { bundledPipelines } from "../../src/pipeline/bundled.js";
import { loadPipeline } from "../../src/pipeline/load-pipeline.js";
import { ROOT, scratch, scratchFile } from "../support/command.js";

test("the ZIP holds one folder, which names this install and has a dialog for each pipeline", async () => {
  const file = join(scratch(), "new", "towpath.zip");
  await pluginCommand(["--out", file], () => {});
  await pluginCommand(["--out", file], () => {});
  const files = unzipSync(readFileSync(file));
  expect(Object.keys(files).filter((name) => !name.startsWith("towpath/"))).toEqual([]);
  const text = (name: string) => strFromU8(files[`towpath/${name}`]);
  expect(text("__init__.py")).toContain("classFactory");
  expect(text("metadata.txt")).toMatch(/^version=\d/m);
  expect(Object.values(JSON.parse(text("install.json"))).map(existsSync)).toEqual([true, true, true]);
  expect(JSON.parse(text("qgis-dialogs-1.json")).map(({ name }) => name)).toEqual(bundledPipelines());
});

test("it overwrites no other file, and wants a name that QGIS will take", async () => {
  const file = scratchFile("data.zip", "mine");
  await expect(pluginCommand(["--out", file], () => {})).rejects.toThrow(/is not a Towpath plug-in/);
  expect(readFileSync(file, "utf8")).toBe("mine");
  await expect(pluginCommand(["--out", scratch()], () => {})).rejects.toThrow(/end in \.zip/);
});

test("a dialog comes from the declarations, with the first heading in view and the rest advanced", async () => {
  const file = scratchFile(
    "own.yaml",
    `version: 1
params:
  tracks: { heading: Main }
  source: { default: reported }
  fastest: { heading: Cleaning, help: "Under <20kn>" }
steps:
  pings: { use: read-pings, options: { file: $tracks, speed-source: $source } }
  clean: { use: clean-pings, inputs: { pings: pings }, options: { max-speed: $fastest } }`,
  );
  const fields = Object.fromEntries(dialogOf(await loadPipeline(file)).fields.map((field) => [field.name, field]));
  expect(fields).toMatchObject({
    tracks: { kind: "files", required: true, advanced: false },
    source: { kind: "choice", default: "reported", choices: expect.arrayContaining(["derived"]), advanced: false },
    fastest: { label: "Cleaning: Fastest (with a unit: kn, m/s)", help: "Under &#60;20kn&#62;", advanced: true },
    column: { kind: "lines", advanced: true },
    report: { kind: "switch", default: "true" },
    out: { kind: "folder", required: true, advanced: false },
  });
});

test("an option that takes a number or a file has a box to type in", async () => {
  const { fields } = dialogOf(await loadPipeline("survey"));
  expect(fields.find(({ name }) => name === "efficiency")?.kind).toBe("text");
});

test("for the plug-in the command speaks JSON, and stops when its input closes", async () => {
  const out = join(scratch(), "out");
  const args = ["simulate-tracks", "--replicates", "100000", "--threads", "1", "--out", out];
  const env = { ...process.env, TOWPATH_MESSAGES: "json" };
  const child = spawn(process.execPath, [join(ROOT, "dist/cli/main.js"), ...args], { env });
  let printed = "";
  child.stdout.on("data", (text) => {
    printed += text;
    child.stdin.end();
  });
  expect(await once(child, "close")).toEqual([130, null]);
  const messages = printed
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect([messages[0].type, messages.at(-1).text]).toEqual([
    "progress",
    "Stopped. No results are left half written.\n",
  ]);
  expect(existsSync(join(out, ".towpath-partial"))).toBe(false);
});
