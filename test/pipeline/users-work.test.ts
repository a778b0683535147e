import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { expect, test, vi } from "vitest";
import { writeGeoPackage } from "../../src/formats/write/geopackage.js";
import { OutputFolder } from "../../src/pipeline/output-folder.js";
import { scratch } from "../support/command.js";

const FILES = ["effort.tif", "effort.tif.aux.xml", "project.qgs", "results.gpkg", "results.json", "run.json"];

/** Publishes files that hold some text, and returns the warnings. */
async function publish(out: string, text: string) {
  const warnings: string[] = [];
  const folder = new OutputFolder(out, []);
  const write = async (staging: string) => {
    for (const name of FILES) writeFileSync(join(staging, name), text);
    writeFileSync(join(staging, "run.json"), JSON.stringify({ towpathVersion: "0", files: FILES }));
  };
  await folder.publish(write, (message) => warnings.push(message)).finally(() => folder.release());
  return warnings;
}

async function afterOneRun() {
  const out = scratch();
  await publish(out, "first");
  const put = (name: string, text = "mine") => writeFileSync(join(out, name), text);
  return { out, put, text: (name: string) => readFileSync(join(out, name), "utf8") };
}

test("every edit of a file is kept, each under a name of its own", async () => {
  const { out, put, text } = await afterOneRun();
  for (const [edit, name] of [
    ["FIRST", "project.edited.qgs"],
    ["again", "project.edited-2.qgs"],
  ]) {
    put("project.qgs", edit);
    expect(await publish(out, "newer")).toEqual([expect.stringContaining(`kept as ${name}`)]);
  }
  expect(["project.qgs", "project.edited.qgs", "project.edited-2.qgs"].map(text)).toEqual(["newer", "FIRST", "again"]);
});

test("among the files of 0.1.0, which has no checksums, a later time shows an edit", async () => {
  const { out, put } = await afterOneRun();
  put("run.json", JSON.stringify({ towpathVersion: "0.1.0", files: FILES }));
  utimesSync(join(out, "project.qgs"), new Date(), new Date(Date.now() + 60_000));
  expect(await publish(out, "second")).toHaveLength(1);
});

test("what a GIS worked out from the old files goes with them, unremarked", async () => {
  const { out, put } = await afterOneRun();
  for (const name of ["effort.tif.ovr", "effort.tif.aux.xml", "effort.rrd", "results.gpkg-shm"]) put(name);
  put("results.gpkg-wal", "");
  expect(await publish(out, "second")).toEqual([]);
  expect(readdirSync(out)).toEqual(FILES);
});

test("changes that are still in a GeoPackage's log stop the run", async () => {
  const { out, put, text } = await afterOneRun();
  put("results.gpkg-wal");
  await expect(publish(out, "second")).rejects.toThrow(/results.gpkg: It is open in another program/);
  expect([text("results.gpkg"), text("results.gpkg-wal")]).toEqual(["first", "mine"]);
});

// Links stand in for the files of OneDrive, which Windows lists as links too.
test.skipIf(process.platform === "win32")("earlier files that are listed as links are replaced", async () => {
  const { out, text } = await afterOneRun();
  const cloud = scratch();
  for (const name of FILES) {
    renameSync(join(out, name), join(cloud, name));
    symlinkSync(join(cloud, name), join(out, name));
  }
  await publish(out, "second");
  expect(text("results.json")).toBe("second");
});

test("a GeoPackage is as readable as any file, and SQLite never sees a path too long for Windows", () => {
  const folder = join(scratch(), "ø".repeat(100), "x".repeat(100));
  mkdirSync(folder, { recursive: true });
  const { Database } = sqlite;
  // biome-ignore lint/complexity/useArrowFunction: it is called with new.
  const opening = vi.spyOn(sqlite, "Database").mockImplementation(function (path: string) {
    if (Buffer.byteLength(path) > 260) throw new Error("unable to open database file");
    return new Database(path);
  });
  for (const path of [join(folder, "a.gpkg"), join(scratch(), "a.gpkg")]) {
    writeGeoPackage(path, []);
    writeFileSync(`${path}.txt`, "");
    expect(statSync(path).mode).toBe(statSync(`${path}.txt`).mode);
    expect(readFileSync(path, "latin1")).toMatch(/^SQLite format 3/);
  }
  expect(opening).toHaveBeenCalledTimes(2);
  opening.mockRestore();
});
