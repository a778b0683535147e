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
  ["vms", "vms-depletion", "depletion", "patch", "kriging", "warp", "gear"],
  ["geo"],
  ["numerics"],
  ["base"],
];
const depthOf = (path) => LAYERS.findIndex((folders) => folders.includes(path.split("/")[0]));

const imports = readdirSync(join(ROOT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts"))
  .flatMap((file) =>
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
