import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { mergeShards } from "../../src/pipeline/merge.js";
import { runPipeline } from "../../src/pipeline/run-pipeline.js";
import { fixture, run, scratch, scratchFile } from "../support/command.js";

type Params = Record<string, string | number | boolean>;
const SMALL = { sites: 1, tows: 6, density: 0.1, replicates: 11 };

async function simulate(params: Params, pipeline = "simulate-patch") {
  const out = join(scratch(), "out");
  await runPipeline(pipeline, { params, out, report: false });
  return out;
}

const shardsOf = (params: Params, count: number, pipeline?: string) =>
  Promise.all(Array.from({ length: count }, (_, i) => simulate({ ...params, shard: `${i + 1}/${count}` }, pipeline)));

/** Every file but run.json, which says when and how the folder was made. */
const contents = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => name !== "run.json")
      .map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

test("merged shards are a whole run, byte for byte, in any order and without the input files", async () => {
  const withBadRow = `${readFileSync(fixture("patch/surfclam/tracks.csv"), "utf8").trimEnd()}\n18,2005-09-15T06:00:00Z,north,-73.6\n`;
  const params = {
    tracks: scratchFile("tracks.csv", withBadRow),
    gearWidth: "3.05m",
    density: 0.2,
    coverage: true,
    replicates: 41,
  };
  const [whole, shards] = [await simulate(params), await shardsOf(params, 3)];
  rmSync(params.tracks);
  const merged = run("merge", ...shards.toReversed());
  expect(contents(merged.out)).toEqual(contents(whole));
  expect(Object.keys(contents(whole))).toContain("rejected.csv");
  expect(merged.json("run.json").command).not.toContain("--shard");
  expect(merged.json("run.json").params).toEqual(JSON.parse(readFileSync(join(whole, "run.json"), "utf8")).params);
});

test.each<[string, Params]>([
  ["simulate-patch", { study: "appendix", sites: 1, tows: 6, replicates: 30 }],
  ["simulate-tracks", { replicates: 9 }],
])("%s %j merges too", async (pipeline, params) => {
  const out = join(scratch(), "merged");
  await mergeShards(await shardsOf(params, 2, pipeline), { out, report: false });
  expect(contents(out)).toEqual(contents(await simulate(params, pipeline)));
});

describe("a merge refuses", () => {
  let [first, second, third] = ["", "", ""];
  beforeAll(async () => {
    [first, second, third] = await shardsOf(SMALL, 3);
  });
  const refuses = (folders: string[], message: RegExp, out?: string) =>
    expect(mergeShards(folders, { out })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(message),
    });

  test("a missing shard", () => refuses([first, third], /Shard 2\/3 is missing/));
  test("a repeated shard", () => refuses([first, second, second, third], /Shard 2\/3 is repeated/));
  test("a folder that is not there", () => refuses([first, second, join(third, "x")], /no such folder/));
  test("a whole run", async () => refuses([await simulate(SMALL)], /not the folder of a finished shard/));
  test("the folder above the shards", () => refuses([join(first, "..")], /Name the folders inside it/));
  test("a file", () => refuses([join(first, "shard.json")], /not the folder of a finished shard/));
  test("to write over a shard", () => refuses([first, second, third], /is an input/, second));

  test.each<[Params, RegExp]>([
    [{ seed: 2 }, /the seed is 1 in one and 2 in the other/],
    [{ replicates: 12 }, /number of replicates is 11 in one and 12/],
    [{ shard: "3/4" }, /number of shards is 3 in one and 4/],
    [{ tows: 7 }, /tows is 6 in one and 7/],
    [{ hitMatrix: "cells" }, /hit-matrix is points in one and cells/],
  ])("a shard run with %j", async (change, message) =>
    refuses([first, second, await simulate({ ...SMALL, shard: "3/3", ...change })], message),
  );

  test.each<[string, (text: string) => string, RegExp]>([
    ["shard.bin", (text) => text.slice(0, -8), /damaged/],
    ["shard.json", (text) => text.slice(0, 100), /shard.json: The file is damaged/],
    ["shard.json", (text) => text.replace('"columns":["site","density"', '"columns":["density","site"'), /damaged/],
    ["shard.json", (text) => text.replace('"formatVersion":1', '"formatVersion":2'), /is in format 2/],
    [
      "run.json",
      (text) => text.replace(/"towpathVersion": ".*"/, '"towpathVersion": "0.0.1"'),
      /version of Towpath is .* and 0.0.1 in the other/,
    ],
  ])("a changed %s", (name, change, message) => {
    const copy = scratch();
    cpSync(third, copy, { recursive: true });
    writeFileSync(join(copy, name), change(readFileSync(join(copy, name), "latin1")), "latin1");
    return refuses([first, second, copy], message);
  });
});
