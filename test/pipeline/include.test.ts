import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { commentedCopy } from "../../src/cli/commented-copy.js";
import { paramFlagGroups } from "../../src/cli/pipeline-command.js";
import { defineStep, kind, option, optional, registerStep, runPipeline } from "../../src/index.js";
import { bundledPipelines } from "../../src/pipeline/bundled.js";
import { loadPipeline } from "../../src/pipeline/load-pipeline.js";
import { scratch, scratchFile } from "../support/command.js";

const SUM = kind("sum");
registerStep(
  "add",
  defineStep({
    summary: "",
    inputs: { to: optional(SUM) },
    options: { amount: option.number({ help: "", default: "1" }), file: option.file({ help: "", optional: true }) },
    output: SUM,
    run: ({ to = 0 }, { amount }, { name }) => ({ value: to + amount, results: { [name]: { value: to + amount } } }),
  }),
);

const PART = `version: 1
params:
  base: 10
  bonus:
  extra:
  notes: notes.txt
sensitivity:
  last.amount: [5]
steps:
  first: { use: add, options: { amount: $base, file: $notes } }
  more: { use: add, when: bonus, inputs: { to: first }, options: { amount: $extra } }
  last: { use: add, inputs: { to: [more, first] } }
`;

function pipeline(include, { params = "", steps = "", part = PART } = {}) {
  const folder = scratch();
  mkdirSync(join(folder, "parts"));
  writeFileSync(join(folder, "parts/sums.yaml"), part);
  writeFileSync(join(folder, "parts/notes.txt"), "");
  const source = `version: 1\nparams: { ${params} }\nsteps:\n  sums: { include: parts/sums.yaml, ${include} }\n${steps}`;
  writeFileSync(join(folder, "main.yaml"), source);
  return join(folder, "main.yaml");
}

test("a part brings its steps and params, and its paths are its own", async () => {
  const file = pipeline("", { steps: "  own: { use: add, inputs: { to: last }, options: { amount: $base } }" });
  const { results, record } = await runPipeline(file, { params: { bonus: true, extra: 100 } });
  expect(results).toMatchObject({ first: 10, more: 110, last: 111, own: 121 });
  expect(record.inputs.map((input) => input.file)).toContain(join(dirname(file), "parts/notes.txt"));
});

test("the including file's default wins", async () => {
  expect((await runPipeline(pipeline("", { params: "base: 20, notes: " }))).results.last).toBe(21);
});

test("without leaves out a param, its steps, and the params that only they use", async () => {
  const file = pipeline("without: [bonus, base]");
  expect([...(await loadPipeline(file)).params.keys()]).toEqual(["notes"]);
  expect((await runPipeline(file)).results).toMatchObject({ first: 1, last: 2 });
});

test("rename reaches the wiring and the sweeps", async () => {
  const { results } = await runPipeline(pipeline("rename: { first: one, last: two }"), { sensitivity: true });
  expect(results).toMatchObject({ one: 10, two: 11, sweep: [{ option: "two.amount" }] });
});

test("a condition on an include holds for all of its steps", async () => {
  const file = pipeline("when: { way: b }", { params: "way: { default: a, choices: [a, b] }" });
  expect((await runPipeline(file, { params: { way: "b" } })).results.last).toBe(11);
  await expect(runPipeline(file, { params: { base: 2 } })).rejects.toThrow(/no effect, because --way is not b/);
});

test("a param may be required by the value of another", async () => {
  const params = "way: { default: a, choices: [a, b] }, extra: { required-when: { way: b } }";
  const file = pipeline("unless: { way: a }", { params });
  await runPipeline(file);
  await expect(runPipeline(file, { params: { way: "b" } })).rejects.toThrow(/--extra is missing.*when --way is b/);
});

test.each([
  ["without: bonnus", {}, /main.yaml, line 4: .*Did you mean "bonus"/],
  ["rename: { frist: one }", {}, /main.yaml, line 4: .*Did you mean "first"/],
  ["options: {}", {}, /main.yaml, line 4: "options" is not a key/],
  ["", { steps: "  last: { use: add }" }, /main.yaml, line 5: There are two steps named "last".*rename/],
  ["", { steps: "  b: { include: efort }" }, /main.yaml, line 5: .*Did you mean "effort"/],
  ["", { steps: "  b: { include: lost.yaml }" }, /main.yaml, line 5: .*lost.yaml cannot be read/],
  ["", { part: `${PART}  b: { include: ../main.yaml }` }, /sums.yaml, line 13: .*includes itself/],
  ["", { part: PART.replace("amount: $base", "amont: $base") }, /sums.yaml, line 10: .*Did you mean "amount"/],
])("an include with %j and %j is refused at its line", async (include, more, message) => {
  await expect(runPipeline(pipeline(include, more))).rejects.toThrow(message);
});

test("vms-depletion takes every flag of the front end of vms", async () => {
  const [vms, depletion] = [await loadPipeline("vms"), await loadPipeline("vms-depletion")];
  const shared = [...vms.params].filter(([, { heading }]) => /Cleaning|Finding|Filters|Gear/.test(heading));
  expect(shared.length).toBeGreaterThan(15);
  expect(shared.map(([name]) => name).filter((name) => !depletion.params.has(name))).toEqual([]);
  expect(paramFlagGroups(depletion, false).filter(({ flags }) => Object.keys(flags).length > 15)).toEqual([]);
});

test.each(bundledPipelines())("the copy that init makes of %s is the same pipeline, in one file", async (name) => {
  const bundled = await loadPipeline(name);
  const text = commentedCopy(bundled);
  const plain = ({ params, steps, settings, sensitivity }) =>
    JSON.parse(
      JSON.stringify({ params, steps, settings, sensitivity }, (key, value) => {
        if (["place", "heading", "step", "schema"].includes(key)) return undefined;
        return value instanceof Map ? Object.fromEntries(value) : value;
      }),
    );
  expect(text).not.toMatch(/^ +include:/m);
  expect(plain(await loadPipeline(scratchFile("copy.yaml", text)))).toEqual(plain(bundled));
});
