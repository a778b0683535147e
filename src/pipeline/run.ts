import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import type { FinishedRun, InputRecord, RunRecord } from "../products/run-record.js";
import type { StepOutcome } from "../steps/step.js";
import { towpathVersion } from "./bundled.js";
import { commandLine } from "./command-line.js";
import { executePlan, type Findings, type Listener } from "./execute.js";
import { hashInputs } from "./hash-files.js";
import { inputFiles } from "./input-files.js";
import type { Pipeline } from "./load-pipeline.js";
import { OutputFolder } from "./output-folder.js";
import { type Plan, planRun } from "./plan.js";
import { RESULTS_VERSION } from "./results-file.js";
import { planSweeps, runSweeps, type SweepRequest, type Variant } from "./sweep.js";
import { sweepFindings } from "./sweep-findings.js";
import { writeRun } from "./write-run.js";

export interface RunRequest extends SweepRequest, Listener {
  /** Without it, nothing is written. */
  out?: string;
  report?: boolean;
  /** Inputs that are not files, for the record. */
  heldInputs?: InputRecord[];
}

export interface CheckedRun {
  plan: Plan;
  variants: Variant[];
  files: string[];
}

/** Everything that can be checked without reading data: names, wiring, values and that the files are there. */
export function checkRun(pipeline: Pipeline, request: RunRequest): CheckedRun {
  if (request.sensitivity && pipeline.sensitivity.size === 0) {
    throw new InputError(`${pipeline.name} has no sensitivity analysis of its own.`, "Choose the values with --sweep.");
  }
  const plan = planRun(pipeline, request);
  const variants = planSweeps(pipeline, request);
  const files = [plan, ...variants.flatMap((variant) => ("plan" in variant ? variant.plan : []))].flatMap(inputFiles);
  return {
    plan,
    variants,
    files: [...new Set([...(pipeline.isBundled ? [] : [pipeline.file, ...pipeline.partFiles]), ...files])],
  };
}

export async function runLoadedPipeline(
  pipeline: Pipeline,
  request: RunRequest,
): Promise<FinishedRun & Pick<Findings, "rejected">> {
  const checked = checkRun(pipeline, request);
  const record = startRecord(checked.plan, request);
  const folder = request.out === undefined ? undefined : new OutputFolder(request.out, checked.files);
  let hashing: ReturnType<typeof hashInputs> | undefined;
  try {
    hashing = hashInputs(checked.files);
    const { results, products, warnings, crs, ...found } = await findAll(checked, request);
    // A step may give a generator, which can be walked only once.
    const rejected = found.rejected.map((rows) => [...rows]);
    record.crs = crs?.name ?? null;
    record.inputs = [...(await hashing.records), ...(request.heldInputs ?? [])];
    const run = { description: pipeline.description, record, results, warnings, products };
    const onProgress = (done: number, total: number): void => request.onProgress?.("write", done, total);
    const warn = (message: string): void => {
      run.warnings.push(message);
      request.onWarning?.(message);
    };
    await folder?.publish(
      (staging) => writeRun(staging, run, { rejected, report: request.report ?? true, onProgress }),
      warn,
    );
    onProgress(1, 1);
    return { ...run, rejected };
  } finally {
    hashing?.cancel();
    folder?.release();
  }
}

async function findAll({ plan, variants }: CheckedRun, { onWarning, onProgress }: Listener): Promise<Findings> {
  if (variants.length === 0) return executePlan(plan, { onWarning, onProgress });
  const outcomes = new Map<string, StepOutcome>();
  const findings = await executePlan(plan, { onWarning, onProgress, keep: outcomes });
  const swept = sweepFindings(findings.results, await runSweeps(plan, outcomes, variants, { onProgress }));
  for (const warning of swept.warnings) onWarning?.(warning);
  findings.results.sweep = swept.result;
  findings.products.push(...swept.products);
  findings.warnings.push(...swept.warnings);
  return findings;
}

function startRecord({ pipeline, params, settingTexts, steps, records }: Plan, request: RunRequest): RunRecord {
  const seed = steps.map((step) => step.values.seed).find((value) => typeof value === "number");
  const more = [
    ...Object.entries(request.sweep ?? {}).flatMap(([target, values]) => ["--sweep", `${target}=${values.join(",")}`]),
    ...(request.sensitivity ? ["--sensitivity"] : []),
    ...(request.out === undefined ? [] : ["--out", request.out]),
  ];
  return {
    formatVersion: RESULTS_VERSION,
    towpathVersion: towpathVersion(),
    pipeline: basename(pipeline.name).replace(/\.ya?ml$/i, ""),
    command: commandLine(pipeline, request, more),
    started: new Date().toISOString(),
    params,
    settings: settingTexts,
    seed: seed ?? null,
    crs: null,
    inputs: [],
    steps: records,
    files: [],
  };
}
