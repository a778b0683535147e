import { camelCase, kebabCase } from "../base/text.js";
import { type HeldData, lendData } from "../formats/files/held-data.js";
import type { RunRecord } from "../products/run-record.js";
import type { Option, OptionText } from "../steps/option.js";
import { SETTINGS } from "../steps/settings.js";
import type { ResultsOf } from "./bundled-results.js";
import type { Listener } from "./execute.js";
import { hashHeld, type InputData, optionText } from "./held-inputs.js";
import { heldOutputs, type RunOutputs } from "./held-outputs.js";
import { loadPipeline, type Pipeline } from "./load-pipeline.js";
import { type Results, resultsFile } from "./results-file.js";
import { runLoadedPipeline } from "./run.js";
import { rejectedTable, withContours } from "./write-run.js";

/** A value as on the command line. Quantities are text with their unit: "30ft". */
export type ParamValue = string | number | boolean | readonly (string | number)[];

/** Where a path is taken, data may stand in its place, and a list may hold both. */
type ParamValues = Record<string, ParamValue | InputData | readonly (string | InputData)[] | undefined>;

/** Keys may be spelled as flags ("gear-width") or in camel case (gearWidth). */
export interface RunOptions extends Listener {
  /** The pipeline's own flags. */
  params?: ParamValues;
  /** The flags of every run: crs, column, time-zone and the rest. */
  settings?: Record<string, ParamValue | undefined>;
  /** Any option of a step, by "step.option". */
  set?: ParamValues;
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

/** A run's results and record. `runPipeline` gives its tables, layers and rasters too. */
export interface PipelineRun<Keys extends Results = Results> {
  /** The content of results.json. */
  results: Keys;
  /** The content of run.json. */
  record: RunRecord;
}

/**
 * Runs a bundled pipeline by its name, or a pipeline file by its path, exactly as the command does. Wherever a path
 * is taken, so are rows and GeoJSON. Rejects with an `InputError` for a mistake in the inputs or options.
 *
 * @example
 * const catches = [100, 50, 25].map((caught) => ({ catch: caught, effort: 1 }));
 * const { results, tables } = await runPipeline("depletion", { params: { catches, method: "leslie" } });
 * results.abundance; // => 200.0
 * tables.periods.length; // => 3
 */
export async function runPipeline<Name extends string, Keys extends Results = ResultsOf<Name>>(
  pipeline: Name,
  options: RunOptions = {},
): Promise<PipelineRun<Keys> & RunOutputs> {
  const loaded = await loadPipeline(pipeline);
  const held = new Map<string, HeldData>();
  const keyOf = (key: string): string => (loaded.params.has(key) ? key : key.replace(/[^.]*$/, kebabCase));
  const asText = (values: ParamValues = {}): Record<string, OptionText> =>
    Object.fromEntries(
      Object.entries(values).flatMap(([key, value]) =>
        value === undefined ? [] : [[keyOf(key), optionText(keyOf(key), value, optionAt(loaded, keyOf(key)), held)]],
      ),
    );
  const texts = { params: asText(options.params), settings: asText(options.settings), set: asText(options.set) };
  const sweep = Object.entries(options.sweep ?? {}).map(([key, values]) => [keyOf(key), values.map(String)]);
  const heldInputs = [...held].map(([name, data]) => hashHeld(name, data));
  const { record, results, warnings, products, rejected } = await lendData(held, () =>
    runLoadedPipeline(loaded, { ...options, ...texts, sweep: Object.fromEntries(sweep), heldInputs }),
  );
  return {
    results: resultsFile(record.pipeline, results, warnings) as Keys,
    record,
    ...heldOutputs([...(await withContours(products)), ...rejectedTable(rejected)]),
  };
}

/** The declaration of a param, a "step.option" or a setting. The planner refuses a key that is none of them. */
function optionAt({ params, steps }: Pipeline, key: string): Option | undefined {
  const [step, option] = key.split(".");
  const options: Record<string, Option> = steps.find(({ name }) => option && name === step)?.step.options ?? SETTINGS;
  return params.get(key)?.option ?? options[camelCase(option ?? key)];
}
