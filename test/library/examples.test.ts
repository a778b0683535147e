// Type-checks and runs every @example of src/ against the built package. The library's names need no import, and a
// line `expression; // => value` is a check, in which a number must be right to the digits shown.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT, scratch } from "../support/command.js";

const read = (path) => readFileSync(join(ROOT, "src", path), "utf8");
const examples = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .flatMap((path) =>
    [...read(path).matchAll(/^ \* @example\n(.*?)^ \*\/\nexport (?:async )?\w+ (\w+)/gms)].map(([, text, name]) => ({
      name,
      code: text.replace(/^ \* ?/gm, "").replace(/^(```|@example).*/gm, ""),
    })),
  );
const CHECK = /^(.*); \/\/ => (.*)$/gm;
const folder = scratch();
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
let compiled: ReturnType<typeof node>;
let outcomes: { seen?: unknown[]; error?: string }[];

beforeAll(async () => {
  const names = Object.keys(await import(join(ROOT, "dist/index.js")));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/towpath"), "junction");
  for (const scope of ["@types", "@turf"]) {
    symlinkSync(join(ROOT, "node_modules", scope), join(folder, "node_modules", scope), "junction");
  }
  const files = examples.map(({ name, code }, i) => {
    const used = names.filter((known) => new RegExp(`(?<![.\\w])${known}[(.]`).test(code));
    const imports = code.includes('"towpath"') ? "" : `import { ${used} } from "towpath";`;
    const file = `${name}-${i}.mts`;
    writeFileSync(
      join(folder, file),
      `${imports} export const _seen: unknown[] = [];\n${code.replace(CHECK, "_seen.push($1);")}`,
    );
    return file;
  });
  const flags = "--strict --skipLibCheck --module nodenext --target es2023 --lib es2023 --types node".split(" ");
  compiled = node(join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, ...files);
  writeFileSync(
    join(folder, "run.mjs"),
    `import { writeFileSync } from "node:fs";
    const outcomes = [];
    for (const file of ${JSON.stringify(files)}) {
      const running = import("./" + file.replace(".mts", ".mjs"));
      outcomes.push(await running.then(({ _seen }) => ({ seen: _seen }), (error) => ({ error: error.stack })));
    }
    writeFileSync("outcomes.json", JSON.stringify(outcomes, (_, v) => (ArrayBuffer.isView(v) ? [...v] : v)));`,
  );
  node("run.mjs");
  outcomes = JSON.parse(readFileSync(join(folder, "outcomes.json"), "utf8"));
});

/** The value that a comment shows, with each number as a matcher of its own precision. */
function shownValue(text) {
  const loosened = text.replace(/"[^"]*"|(?<![\w.])-?\d[\d_]*(?:\.(\d+))?/g, (token, decimals = "") =>
    token.startsWith('"') ? token : `closeTo(${token}, ${decimals.length})`,
  );
  return new Function("closeTo", `return ${loosened}`)((value, digits) => expect.closeTo(value, digits));
}

test("every example is found, and compiles", () => {
  const written = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  expect(examples).toHaveLength(written.flatMap((path) => read(path).match(/@example\b/g) ?? []).length);
  expect(compiled.stdout).toBe("");
  expect(compiled.status).toBe(0);
});

test.each(examples.map((example, i) => ({ ...example, i })))(
  "the example of $name gives what it shows",
  ({ code, i }) => {
    const shown = [...code.matchAll(CHECK)].map(([, , text]) => shownValue(text));
    expect(shown.length).toBeGreaterThan(0);
    expect(outcomes[i]).toEqual({ seen: shown });
  },
);
