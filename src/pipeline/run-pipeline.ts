import { kebabCase } from "../base/text.js";
import type { RunRecord } from "../products/run-record.js";
import type { OptionText } from "../steps/option.js";
import type { Listener } from "./execute.js";
import { loadPipeline } from "./load-pipeline.js";
import { type Results, resultsFile } from "./results-file.js";
import { runLoadedPipeline } from "./run.js";

/** A value as on the command line. Quantities are text with their unit: "30ft". */
export type ParamValue = string | number | boolean | readonly (string | number)[];

/** Keys may be spelled as flags ("gear-width") or in camel case (gearWidth). */
export interface RunOptions extends Listener {
  /** The pipeline's own flags. */
  params?: Record<string, ParamValue | undefined>;
  /** The flags of every run: crs, column, time-zone and the rest. */
  settings?: Record<string, ParamValue | undefined>;
  /** Any option of a step, by "step.option". */
  set?: Record<string, ParamValue | undefined>;
  /** Values to try one at a time, by param or by "step.option". */
  sweep?: Record<string, readonly (string | number)[]>;
  /** Run the sweeps that the pipeline lists. */
  sensitivity?: boolean;
  /** Take the params that are not given from the pipeline's bundled example. */
  demo?: boolean;
  /** The folder for the files. Without it, nothing is written. */
  out?: string;
  /** False skips report.html. */
  report?: boolean;
}

/** What a run gives back. */
export interface PipelineRun {
  /** The content of results.json. */
  results: Results;
  /** The content of run.json. */
  record: RunRecord;
}

/**
 * Runs a bundled pipeline by its name, or a pipeline file by its path, exactly as the command does.
 * Rejects with an `InputError` for a mistake in the inputs or options.
 */
export async function runPipeline(pipeline: string, options: RunOptions = {}): Promise<PipelineRun> {
  const loaded = await loadPipeline(pipeline);
  const keyOf = (key: string): string => (loaded.params.has(key) ? key : key.replace(/[^.]*$/, kebabCase));
  const asText = (values: Record<string, ParamValue | undefined> = {}): Record<string, OptionText> =>
    Object.fromEntries(
      Object.entries(values).flatMap(([key, value]) =>
        value === undefined ? [] : [[keyOf(key), typeof value === "object" ? value.map(String) : String(value)]],
      ),
    );
  const { record, results, warnings } = await runLoadedPipeline(loaded, {
    ...options,
    params: asText(options.params),
    settings: asText(options.settings),
    set: asText(options.set),
    sweep: Object.fromEntries(
      Object.entries(options.sweep ?? {}).map(([key, values]) => [keyOf(key), values.map(String)]),
    ),
  });
  return { results: resultsFile(record.pipeline, results, warnings), record };
}
