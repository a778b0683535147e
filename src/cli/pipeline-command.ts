import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import { loadPipeline, type Pipeline, paramGroups } from "../pipeline/load-pipeline.js";
import { describeNeed } from "../pipeline/plan.js";
import { checkRun, type RunRequest, runLoadedPipeline } from "../pipeline/run.js";
import type { Option } from "../steps/option.js";
import { SETTINGS } from "../steps/settings.js";
import { asFlags, type FlagGroup, parseArguments } from "./arguments.js";
import { assignmentsOf, listenerFor, outputFolder, RUN_FLAGS, SENSITIVITY_FLAG } from "./run-flags.js";
import { jsonSummary, summary } from "./summary.js";
import type { Terminal } from "./terminal.js";

const MAIN_JOB = "vms-depletion";
const DEMO_FOLDER = "towpath-demo";

export async function bundledCommand(name: string, args: string[], terminal: Terminal): Promise<void> {
  await runFromFlags(await loadPipeline(name, true), name, args, terminal);
}

export async function fileCommand([file, ...args]: string[], terminal: Terminal): Promise<void> {
  if (file && !file.startsWith("-"))
    return runFromFlags(await loadPipeline(file, false), `run ${file}`, args, terminal);
  if (file !== "--help" && file !== "-h") {
    throw new InputError("The pipeline file is missing.", "Put it first: towpath run <file> [flags] --out <folder>.");
  }
  const description = "Runs a pipeline file. Its params are flags too: add --help after the file to list them.";
  parseArguments(
    { name: "run", description, operands: ["<file>"], groups: [{ heading: "The run:", flags: RUN_FLAGS }] },
    [file],
    terminal,
  );
}

export async function demoCommand(args: string[], terminal: Terminal): Promise<void> {
  const [name, ...flags] = args[0]?.startsWith("-") === false ? args : [MAIN_JOB, ...args];
  await runFromFlags(await loadPipeline(name, true), `demo ${name}`, flags, terminal, true);
}

async function runFromFlags(
  pipeline: Pipeline,
  name: string,
  args: string[],
  terminal: Terminal,
  demo = false,
): Promise<void> {
  const demoFolder = demo ? join(DEMO_FOLDER, pipeline.name) : undefined;
  const runFlags = {
    ...RUN_FLAGS,
    out: { ...RUN_FLAGS.out, default: demoFolder },
    ...(pipeline.sensitivity.size > 0 && { sensitivity: SENSITIVITY_FLAG }),
  };
  const groups = [
    ...paramFlagGroups(pipeline, demo),
    { heading: "Reading and projecting:", flags: asFlags(SETTINGS) },
    { heading: "The run:", flags: runFlags },
  ];
  const parsed = parseArguments({ name, description: pipeline.description, groups }, args, terminal);
  if (!parsed) return;
  const params = Object.assign({}, ...parsed.given.slice(0, -2));
  const [settings, flags] = parsed.given.slice(-2);
  const set = Object.entries(assignmentsOf(flags.set, "--set", "step.option=value"));
  const sweep = Object.entries(assignmentsOf(flags.sweep, "--sweep", "radius=1nmi,2nmi,3nmi"));
  const request: RunRequest = {
    params,
    settings,
    demo,
    set: Object.fromEntries(set.map(([target, values]) => [target, values.length > 1 ? values : values[0]])),
    sweep: Object.fromEntries(
      sweep.map(([target, lists]) => [
        target,
        lists
          .join()
          .split(",")
          .map((value) => value.trim()),
      ]),
    ),
    sensitivity: flags.sensitivity === "true",
    report: flags.report !== "false",
  };
  if (flags.check === "true") {
    const { steps } = checkRun(pipeline, request).plan;
    const text = `The pipeline is sound. It would run ${countOf(steps.length, "step")}: ${steps.map((step) => step.name).join(", ")}.\n`;
    return terminal({ type: "out", text });
  }
  if (flags.out === undefined) checkRun(pipeline, request); // A missing input matters more than a missing folder.
  const out = outputFolder(flags, demoFolder);
  terminal({ type: "folder", folder: out });
  const run = await runLoadedPipeline(pipeline, { ...request, out, ...listenerFor(terminal) });
  const note = demo ? "This demonstration uses synthetic data.\n\n" : "";
  terminal({ type: "out", text: flags.json === "true" ? jsonSummary(run) : note + summary(run, out) });
}

export function paramFlagGroups(pipeline: Pipeline, demo: boolean): FlagGroup[] {
  return paramGroups(pipeline).map(({ heading = "This pipeline", params }) => {
    const flags = params.map(([name, { option, default: own, required, requiredWhen }]): [string, Option] => {
      const supplied = demo && pipeline.demo.has(name);
      const text = supplied ? undefined : (own ?? option.default);
      const help =
        requiredWhen && !supplied ? `${option.help} Required if ${describeNeed(requiredWhen)}.` : option.help;
      return [name, { ...option, help, default: text?.toString(), optional: supplied || !required }];
    });
    return { heading: `${heading}:`, flags: Object.fromEntries(flags) };
  });
}
