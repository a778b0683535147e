import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.js";
import { listOf } from "../base/text.js";
import { expandWildcards } from "../formats/files/wildcards.js";
import type { Product } from "../products/product.js";
import type { WordedDoubt } from "../products/result.js";
import type { FinishedRun, RunRecord } from "../products/run-record.js";
import { placeReplicates, type Replicates, shardRange } from "../simulation/replicates.js";
import { loadStep } from "../steps/catalogue.js";
import { checksum, SHARD_HEADER, SHARD_NUMBERS, shardColumns } from "../steps/simulation/shard-file.js";
import { summariserOf } from "../steps/simulation/study.js";
import { bundledDescription, bundledPipelines } from "./bundled.js";
import { shellWords } from "./command-line.js";
import type { Listener } from "./execute.js";
import { openShards, type ShardFolder } from "./merge-check.js";
import { OutputFolder } from "./output-folder.js";
import { writeRun } from "./write-run.js";

export interface MergeOptions extends Listener {
  /** The folder for the files. Without it, nothing is written. */
  out?: string;
  /** False skips report.html. */
  report?: boolean;
}

const REJECTED = "rejected.csv";
/** What every shard holds. Any other file came from a step that a merge does not repeat. */
const SHARD_FILES = [
  SHARD_HEADER,
  SHARD_NUMBERS,
  REJECTED,
  "replicates.csv",
  "results.json",
  "run.json",
  "report.html",
];

/**
 * Joins the shards of a simulation into what one whole run would have given. It needs none of the study's input files.
 * Rejects with an `InputError` if a shard is missing, repeated, damaged or of another study.
 */
export async function mergeShards(folders: readonly string[], options: MergeOptions = {}): Promise<FinishedRun> {
  const shards = openShards(folders.flatMap((folder) => expandWildcards(folder)));
  const [{ folder: firstFolder, header, record, warnings }] = shards;
  const step = await loadStep(record.steps.filter(({ name }) => name === header.step)[0].use);
  const summarise = summariserOf(step);
  if (!summarise) throw new InputError("Its step is not a simulation.", "Run the shard again.", { file: firstFolder });
  const inputs = shards.map(({ folder }) => join(folder, "results.json"));
  const output = options.out === undefined ? undefined : new OutputFolder(options.out, inputs);
  try {
    const whole: Replicates = { first: 0, count: header.replicates, columns: {} };
    for (const shard of shards) placeReplicates(whole, readReplicates(shard));
    const leftBehind = record.files.filter((name) => !SHARD_FILES.includes(name));
    if (leftBehind.length > 0)
      warnings.push(`Only the simulation is merged. Find ${listOf(leftBehind)} in the shards' folders.`);
    const { results, products = [], doubts = [] } = summarise(header.setup, whole, (text) => warnings.push(text));
    warnings.push(...doubts.map(({ message }) => message));
    const run: FinishedRun = {
      description: bundledPipelines().includes(record.pipeline) ? bundledDescription(record.pipeline) : step.summary,
      record: wholeRecord(shards, options.out),
      results: { ...results, doubts: { value: [...setupDoubts(firstFolder), ...doubts] } },
      warnings: [...new Set(warnings)],
      products: [...products, ...rejectedRows(firstFolder)],
    };
    for (const warning of run.warnings) options.onWarning?.(warning);
    const onProgress = (done: number, total: number): void => options.onProgress?.("write", done, total);
    const warn = (message: string): void => {
      run.warnings.push(message);
      options.onWarning?.(message);
    };
    await output?.publish(
      (staging) => writeRun(staging, run, { rejected: [], report: options.report ?? true, onProgress }),
      warn,
    );
    onProgress(1, 1);
    return run;
  } finally {
    output?.release();
  }
}

function readReplicates({ folder, header }: ShardFolder): Replicates {
  const file = join(folder, SHARD_NUMBERS);
  const [first, end] = shardRange(header.replicates, header.shard);
  const bytes = existsSync(file) ? readFileSync(file) : undefined;
  if (!bytes || checksum(header, bytes) !== header.sha256) {
    const problem = `The shard is damaged: ${SHARD_NUMBERS} ${bytes ? `and ${SHARD_HEADER} do not match their checksum` : "is missing"}.`;
    throw new InputError(problem, "Copy the shard again, or run it again.", { file: folder });
  }
  return { first, count: end - first, columns: shardColumns(header.columns, bytes) };
}

/** What a shard doubted of its inputs. Those of release 0.1.0 have no codes. */
function setupDoubts(folder: string): WordedDoubt[] {
  return JSON.parse(readFileSync(join(folder, "results.json"), "utf8")).doubts ?? [];
}

/** Every shard set aside the same rows of the inputs, so one list serves. */
function rejectedRows(folder: string): Product[] {
  const file = join(folder, REJECTED);
  return existsSync(file)
    ? [{ kind: "file", name: REJECTED, title: "Rows set aside", content: () => readFileSync(file) }]
    : [];
}

/** The record of the run that the shards stand for: the first one's, without its --shard, and with the time of all. */
function wholeRecord(shards: ShardFolder[], out: string | undefined): RunRecord & { mergedFrom: string[] } {
  const [{ record }] = shards;
  const withoutShard = ({ shard: _, ...others }: RunRecord["params"]): RunRecord["params"] => others;
  const command = record.command.replace(/ --(shard |set [\w-]+\.shard=)\S+/, "").replace(/ --out .*$/s, "");
  const seconds = (index: number): number =>
    shards.reduce((total, shard) => total + (shard.record.steps[index]?.seconds ?? 0), 0);
  return {
    ...record,
    command: out === undefined ? command : `${command} ${shellWords(["--out", out])}`,
    started: shards.map((shard) => shard.record.started).sort()[0],
    params: withoutShard(record.params),
    steps: record.steps.map((step, index) =>
      step.skipped
        ? step
        : { ...step, options: withoutShard(step.options), seconds: Math.round(seconds(index) * 1000) / 1000 },
    ),
    files: [],
    mergedFrom: shards.map(({ folder }) => folder),
  };
}
