import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.js";

/** From the top down. A folder may import from its own line and from those below. */
const LAYERS = [
  ["index.ts"],
  ["cli"],
  ["pipeline"],
  ["steps"],
  ["formats"],
  ["report"],
  ["cartography"],
  ["products"],
  ["simulation"],
  ["vms", "vms-depletion", "depletion", "patch", "kriging", "survey", "warp", "gear", "data-call"],
  ["geo"],
  ["numerics"],
  ["base"],
];
const depthOf = (path) => LAYERS.findIndex((folders) => folders.includes(path.split("/")[0]));

const files = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"));
const imports = files.flatMap((file) =>
  [...readFileSync(join(ROOT, "src", file), "utf8").matchAll(/(?:\bfrom |\bimport\(|\brequire\()"([^"]+)"/g)].map(
    ([, target]) => ({ file, target }),
  ),
);

test("imports point down only", () => {
  const own = imports.filter(({ target }) => target.startsWith("."));
  expect(own.length).toBeGreaterThan(100);
  expect(own.filter(({ file }) => depthOf(file) < 0)).toEqual([]);
  expect(own.filter(({ file, target }) => depthOf(posix.join(posix.dirname(file), target)) < depthOf(file))).toEqual(
    [],
  );
});

test("the science knows nothing of files, YAML or terminals", () => {
  const isScience = (file) => depthOf(file) >= depthOf("simulation") && depthOf(file) <= depthOf("geo");
  const outside = /^(node:(fs|path|process|tty|child_process)|yaml|commander|cli-progress|zod)/;
  expect(imports.filter(({ file, target }) => isScience(file) && outside.test(target))).toEqual([]);
});

test("no files import each other in a circle, even for their types", () => {
  const targets = new Map();
  for (const { file, target } of imports.filter(({ target }) => target.startsWith("."))) {
    targets.set(file, [...(targets.get(file) ?? []), posix.join(posix.dirname(file), target).replace(/\.js$/, ".ts")]);
  }
  const cleared = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!cleared.has(file)) {
      for (const target of targets.get(file) ?? []) visit(target, [...path, file]);
      cleared.add(file);
    }
  };
  for (const file of targets.keys()) visit(file, []);
  expect(circles).toEqual([]);
});

// An analysis names its options, as in "Raise `cellSize`", and the engine finds the flag. The readers are excepted:
// their options are the settings of every run, which no pipeline can rename, and `inspect` prints them.
test("nothing below the steps names a flag", () => {
  const flagsIn = (file) => {
    const code = readFileSync(join(ROOT, "src", file), "utf8").replace(/var\(--[\w-]+|--[\w-]+:|setProperty\("--/g, "");
    return (code.match(/(?<=[\s"'`(])--[a-z][a-z-]+(?![\w[\]);])/g) ?? []).map((flag) => `${file}: ${flag}`);
  };
  expect(files.filter((file) => depthOf(file) === depthOf("steps")).flatMap(flagsIn).length).toBeGreaterThan(100);
  expect(files.filter((file) => depthOf(file) > depthOf("formats")).flatMap(flagsIn)).toEqual([]);
});
