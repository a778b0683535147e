import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { defineStep, InputError, kind, option, optional, registerStep, runPipeline } from "../../src/index.js";
import { scratch, scratchFile } from "../support/command.js";

const LENGTH = kind("length");
let ran: string[] = [];
beforeEach(() => {
  ran = [];
});

registerStep(
  "measure",
  defineStep({
    summary: "",
    inputs: {},
    options: { width: option.quantity("length", { help: "" }), file: option.file({ help: "", optional: true }) },
    output: LENGTH,
    run(_, { width }, { name }) {
      ran.push(name);
      return {
        value: width,
        rows: [{ of: "tows", in: 3, out: 2, dropped: { bad: 1 } }],
        rejected: [{ file: "f", line: 2, reason: "bad" }],
      };
    },
  }),
);
registerStep(
  "scale",
  defineStep({
    summary: "",
    inputs: { length: LENGTH, extra: optional(LENGTH) },
    options: {
      byFactor: option.number({ help: "", default: "2" }),
      table: option.text({ help: "", default: "scaled" }),
    },
    output: kind("answer"),
    run({ length, extra = 0 }, { byFactor, table }, { name, warn }) {
      ran.push(name);
      if (byFactor < 0) throw new InputError("Negative.", "Mend it.");
      if (byFactor > 100) warn("Large.");
      const value = length * byFactor + extra;
      const values = () => {
        if (byFactor === 13) throw Object.assign(new Error("full"), { code: "ENOSPC" });
        return value;
      };
      return {
        value,
        results: { scaled: { value, unit: "m", interval: [0, value / 0], label: "Scaled", headline: true } },
        products: [
          { kind: "table", name: table, title: "", rowCount: 1, columns: [{ name: "v", type: "number", values }] },
        ],
      };
    },
  }),
);

const SOURCE = `version: 1
params:
  width: 1m
  file:
  factor:
  extra:
steps:
  first:
    use: measure
    options: { width: $width, file: $file }
  bonus:
    use: measure
    when: extra
    options: { width: $extra }
  second:
    use: scale
    inputs: { length: first, extra: bonus }
    options: { by-factor: $factor }
`;
const pipeline = (from = "", to = "") => scratchFile("p.yaml", SOURCE.replace(from, to));
const snapshot = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

describe("a run", () => {
  test("gives results with units, and records what it did", async () => {
    const [out, file] = [join(scratch(), "a/b"), scratchFile("in.txt", "abc")];
    const { results, record } = await runPipeline(pipeline(), {
      params: { width: "10ft", factor: 200, file },
      out,
      report: false,
    });
    expect(results).toMatchObject({
      formatVersion: 1,
      scaled: 609.6,
      scaledInterval: [0, null],
      units: { scaled: "m" },
      warnings: ["Large."],
    });
    expect(JSON.parse(snapshot(out)["results.json"])).toEqual(results);
    expect(record.files).toEqual(readdirSync(out));
    // The SHA-256 of "abc" is the example of FIPS 180.
    expect(record.inputs[1]).toEqual({
      file,
      bytes: 3,
      sha256: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
    });
    expect(record.steps).toMatchObject([
      { options: { width: "10ft" }, rows: [{ in: 3 }] },
      { skipped: "--extra is not given" },
      { options: { table: "scaled" } },
    ]);
    expect(snapshot(out)["rejected.csv"]).toBe("file,line,reason\nf,2,bad\n");
  });

  test("takes a conditional step in when its param is given, and lets --set win", async () => {
    const { results } = await runPipeline(pipeline(), {
      params: { extra: "5m", factor: 3 },
      set: { "second.byFactor": 4 },
    });
    expect(results.scaled).toBe(9);
  });

  test("reads paths in the file from its own folder, with either separator", async () => {
    const file = pipeline("  file:", "  file: data\\in.txt");
    mkdirSync(join(dirname(file), "data"));
    writeFileSync(join(dirname(file), "data/in.txt"), "");
    expect((await runPipeline(file)).record.inputs[1].file).toBe(join(dirname(file), "data/in.txt"));
  });

  test.each(["utf8", "utf16le"])("reads a pipeline that Windows saved as %s", async (encoding) => {
    const file = scratchFile("p.yaml", Buffer.from(`\ufeff${SOURCE.replaceAll("\n", "\r\n")}`, encoding));
    expect((await runPipeline(file)).results.scaled).toBe(2);
  });

  test("reads a pipeline that was pasted with no-break spaces", async () => {
    const file = scratchFile("p.yaml", SOURCE.replaceAll("  ", "\u00a0 ").replaceAll(": ", ":\u00a0"));
    expect((await runPipeline(file)).results.scaled).toBe(2);
  });

  test("nests a prefixed step, and refuses a clash without one", async () => {
    const again = "  third:\n    use: scale\n    inputs: { length: first }\n";
    await expect(runPipeline(scratchFile("p.yaml", SOURCE + again))).rejects.toThrow(/line 19.*prefix: third/);
    const { results, record } = await runPipeline(scratchFile("p.yaml", `${SOURCE + again}    prefix: other-one\n`), {
      out: scratch(),
      report: false,
    });
    expect(results).toMatchObject({ scaled: 2, otherOne: { scaled: 2 }, units: { otherOne: { scaled: "m" } } });
    expect(record.files).toContain("other-one-scaled.csv");
  });
});

test.each([
  ["by-factor:", "by-facter:", /line 18: "by-facter" is not an option of scale. Did you mean "by-factor"/],
  ["    options: { by", "    option: { by", /line 18.*Did you mean "options"/],
  ["use: scale", "use: scael", /line 16.*Did you mean "scale"/],
  ["length: first", "length: second", /line 17: "second" is not an earlier step/],
  ["length: first, ", "", /line 15.*needs the input "length".*first or bonus/],
  ["$factor", "$factr", /line 18.*Did you mean "factor"/],
  ["width: 1m", "width: 1", /line 3: width: "1" has no unit/],
  ["width: 1m", "width:", /--width is missing/],
  ["  file:", "  file: nowhere.csv", /nowhere.csv.*does not exist/],
  ["  file:", "  file:\n  idle:", /line 5: No step uses the param "idle"/],
  ["  file:", "  file:\n  file:", /line 5.*not valid YAML/],
  ["steps:", "sensitivity:\n  facter: [1]\nsteps:", /line 8.*Did you mean "factor"/],
  ["steps:", "sensitivity:\n  first.widht: [1m]\nsteps:", /line 8.*Did you mean "width"/],
  ["{ width: $extra }", "{ width: $extra, file:a.csv }", /line 14: "file:a.csv" stands alone/],
  ["by-factor: $factor", "by-factor: $factor, table: a,b", /line 18: "b" stands alone/],
  ["version: 1", "version: 2", /line 1.*version 1/],
  ["version: 1", "", /no version/],
  [
    "{ by-factor: $factor }\n",
    "{ by-factor: $factor }\n  third:\n    use: scale\n    inputs: { length: second }",
    /line 21.*takes length, but "second" gives answer/,
  ],
  ["width: 1m", "width: &a 1m\n  other: *a", /alias/],
])("%j written as %j is refused before any step runs", async (from, to, message) => {
  await expect(runPipeline(pipeline(from, to))).rejects.toThrow(message);
  expect(ran).toEqual([]);
});

test("a flag that only a skipped step would use is refused", async () => {
  await expect(runPipeline(pipeline(), { set: { "bonus.width": "1m" } })).rejects.toThrow(
    /no effect, because --extra is not given/,
  );
  await expect(
    runPipeline(pipeline("use: scale", "use: scale\n    when: extra"), { params: { factor: 2 } }),
  ).rejects.toThrow(/--factor has no effect/);
});

test("a sweep that --set overrules is refused", async () => {
  await expect(runPipeline(pipeline(), { set: { "second.by-factor": 4 }, sweep: { factor: [3] } })).rejects.toThrow(
    /sweep of factor: --set second.by-factor overrules it/,
  );
});

test("a value of the pipeline's own sweeps that does not suit the run loses only its row", async () => {
  const file = pipeline("steps:", "sensitivity:\n  bonus.width: [1m]\n  factor: [5]\nsteps:");
  const { results } = await runPipeline(file, { sensitivity: true });
  expect(results.sweep).toMatchObject([{ results: { scaled: null } }, { results: { scaled: 5 } }]);
  expect(results.warnings.join()).toMatch(/1 value of the sweep gave no result/);
});

test("a path through a file is no pipeline", async () => {
  await expect(runPipeline(join(pipeline(), "p.yaml"))).rejects.toThrow(/no such pipeline file/);
});

test("a sweep reruns only what the option reaches, and outlives a value that fails", async () => {
  const out = scratch();
  const { results } = await runPipeline(pipeline(), {
    sweep: { factor: [3, -1], "first.width": ["2m"] },
    out,
    report: false,
  });
  expect(ran).toEqual(["first", "second", "second", "second", "first", "second"]);
  expect(results.scaled).toBe(2);
  expect(snapshot(out)["sweep.csv"]).toBe(
    "option,value,scaled,notes\nfactor,3,3,\nfactor,-1,,Negative. Mend it.\nfirst.width,2m,4,\n",
  );
});

describe("the output folder", () => {
  const runInto = (out, more = {}) => runPipeline(pipeline(), { out, report: false, ...more });

  test("loses an earlier run's files and keeps the user's", async () => {
    const out = dirname(scratchFile("notes.txt", "mine"));
    await runInto(out);
    await runInto(out, { set: { "second.table": "other" } });
    expect(readdirSync(out)).toEqual(["notes.txt", "other.csv", "rejected.csv", "results.json", "run.json"]);
  });

  test("never overwrites a user's file or an input", async () => {
    const out = dirname(scratchFile("scaled.csv", "mine"));
    await expect(runInto(out)).rejects.toThrow(/scaled.csv.*not written by an earlier run/);
    expect(snapshot(out)).toEqual({ "scaled.csv": "mine" });
    const used = scratch();
    await runInto(used);
    await expect(runInto(used, { params: { file: join(used, "scaled.csv") } })).rejects.toThrow(/is an input/);
  });

  test("keeps the files that another program's run.json lists", async () => {
    const out = dirname(scratchFile("data.csv", "mine"));
    writeFileSync(join(out, "run.json"), JSON.stringify({ files: ["run.json", "data.csv"] }));
    await expect(runInto(out)).rejects.toThrow(/run.json.*not written by an earlier run/);
    expect(readdirSync(out)).toEqual(["data.csv", "run.json"]);
  });

  test.skipIf(process.platform === "win32")("is refused as a link to nowhere", async () => {
    const out = join(scratch(), "link");
    symlinkSync("unmounted/results", out);
    await expect(runInto(out)).rejects.toThrow(/leads nowhere/);
  });

  test("may be removed during the run", async () => {
    const out = join(scratch(), "out");
    const onWarning = () => rmSync(out, { recursive: true });
    await expect(runInto(out, { params: { factor: 200 }, onWarning })).rejects.toThrow(/removed during the run/);
  });

  test.each([
    [-1, /Negative/],
    [13, /no room left/],
  ])("is as it was after a failure (factor %i)", async (factor, message) => {
    const out = scratch();
    await runInto(out);
    const before = snapshot(out);
    await expect(runInto(out, { params: { factor } })).rejects.toThrow(message);
    expect(snapshot(out)).toEqual(before);
    await expect(runInto(join(out, "new/er"), { params: { factor } })).rejects.toThrow(message);
    expect(existsSync(join(out, "new"))).toBe(false);
  });

  test("gets its earlier results back after a run was killed halfway through the swap", async () => {
    const out = scratch();
    await runInto(out);
    const before = snapshot(out);
    const work = join(out, ".towpath-partial");
    for (const part of ["old", "new"]) mkdirSync(join(work, part), { recursive: true });
    for (const name of Object.keys(before)) renameSync(join(out, name), join(work, "old", name));
    writeFileSync(join(out, "scaled.csv"), "from the killed run");
    writeFileSync(join(work, "new/results.json"), "{}");
    writeFileSync(
      join(work, "swap.json"),
      JSON.stringify({ leaving: Object.keys(before), arriving: ["scaled.csv", "results.json"] }),
    );
    await expect(runInto(out, { params: { factor: -1 } })).rejects.toThrow(/Negative/);
    expect(snapshot(out)).toEqual(before);
  });

  test("is refused to a second run while the first is going", async () => {
    const out = scratch();
    const outcomes = await Promise.allSettled([runInto(out), runInto(out)]);
    expect(outcomes.map((outcome) => outcome.reason?.problem).sort()).toEqual([
      "Another run is writing to this folder.",
      undefined,
    ]);
    expect(readdirSync(out)).toContain("results.json");
  });
});
