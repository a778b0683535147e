import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, scratch } from "../support/command.js";
import { demoResults } from "../support/demos.js";
import { CASES, observeFunctions, observeKinds, observeRun } from "./observe.mjs";

const library = await import(join(ROOT, "dist/index.js"));
const STORED = join(ROOT, "test/compatibility/stored");
/** Above the stopping rules of the searches, and far below what any change of method does. */
const TOLERANCE = 1e-5;

/** Values that a release got wrong, by their path, each with its reason. Their keys and types must stay. */
const CORRECTED = {
  "0.1.0": [
    // The joint estimate was biased on beds as rough as real ones.
    /^joint\.(results\.(?!tows|pings|fishing|vessels|extent|period|units)|tables)/,
  ],
};

/** Where today's answer lacks something of the released one, or differs. It may hold more. */
function differences(released, today, path, corrected = []) {
  const isCorrected = corrected.some((pattern) => pattern.test(path));
  if (today === undefined) return [`${path} is gone`];
  if (isCorrected && (released === null || today === null || Array.isArray(released))) return [];
  if (typeof released === "object" && released !== null && typeof today === "object" && today !== null) {
    if (Array.isArray(released) && released.length !== today.length) return [`${path} has another length`];
    return Object.keys(released).flatMap((key) => differences(released[key], today[key], `${path}.${key}`, corrected));
  }
  const isClose = typeof today === "number" && Math.abs(today - released) <= TOLERANCE * Math.abs(released) + 1e-10;
  const agrees = released === today || (typeof released === typeof today && (isCorrected || isClose));
  return agrees ? [] : [`${path} was ${released}, and is ${today}`];
}

test("the comparison allows additions, and finds a lost key, a changed number and a changed type", () => {
  const released = { a: [1, null], b: { c: 2, d: "m" } };
  expect(differences(released, { a: [1.000001, null], b: { c: 2, d: "m", e: 0 } }, "x")).toEqual([]);
  expect(differences(released, { a: [1.0001, 0], b: { c: "2" } }, "x")).toHaveLength(4);
  expect(differences(released, { a: [], b: { c: 3 } }, "x", [/x/])).toEqual(["x.b.d is gone"]);
});

describe.each(readdirSync(STORED))("the values of release %s", (release) => {
  const values = JSON.parse(readFileSync(join(STORED, release, "values.json"), "utf8"));
  const compare = (released, today, path) => differences(released, today, path, CORRECTED[release]).slice(0, 20);
  const fixtures = join(ROOT, "fixtures");

  test("come from the exported functions", async () => {
    expect(compare(values.functions, await observeFunctions(library), "functions")).toEqual([]);
  });

  test.each(Object.keys(values.demos))("come from the demo of %s", (name) => {
    expect(compare(values.demos[name], demoResults(name), `demo.${name}`)).toEqual([]);
  });

  describe.each(["today's pipelines", "its own pipeline files"])("come from %s", (source) => {
    const places = { folder: scratch(), fixtures };
    const ownFile = (name) => join(STORED, release, "pipelines", `${name}.yaml`);
    const isOwn = source.includes("own");

    // Later cases read the files of the first.
    test.each(Object.keys(values.cases))("in the case %s", async (name) => {
      const [pipeline] = CASES[name];
      const today = await observeRun(library, name, isOwn ? ownFile(pipeline) : pipeline, places);
      expect(compare(values.cases[name], today, name)).toEqual([]);
    });

    if (!isOwn) return;
    test("and a step of one's own gets the same fields of each kind", async () => {
      const pipeline = join(STORED, "0.1.0/pipelines/vms-depletion.yaml");
      expect(compare(values.kinds, await observeKinds(library, pipeline, places), "kinds")).toEqual([]);
    });
  });
});
