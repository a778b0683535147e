import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, messageOf } from "../base/errors.js";
import { listOf } from "../base/text.js";
import type { RunRecord } from "../products/run-record.js";
import { readShardHeader, SHARD_HEADER, type ShardHeader } from "../steps/simulation/shard-file.js";

/** A shard's folder, without its numbers. */
export interface ShardFolder {
  folder: string;
  header: ShardHeader;
  record: RunRecord;
  warnings: string[];
}

/** Opens the folders and puts them in order, if they are all the shards of one study, each once. */
export function openShards(folders: readonly string[]): ShardFolder[] {
  if (folders.length === 0) throw new InputError("There is nothing to merge.", "Name the folder of each shard.");
  const shards = folders.map(openShard).sort((a, b) => a.header.shard.index - b.header.shard.index);
  const [first] = shards;
  const { count } = first.header.shard;
  for (const other of shards.slice(1)) {
    const difference = differenceBetween(first, other);
    if (difference) {
      const cure = "Every shard must come from the same command, with only --shard, --threads and --out changed.";
      throw new InputError(`${first.folder} and ${other.folder} are not shards of one study: ${difference}.`, cure);
    }
  }
  const indices = shards.map(({ header }) => header.shard.index);
  const again = indices.findIndex((index, i) => index === indices[i - 1]);
  if (again >= 0) {
    const where = `${shards[again - 1].folder} and ${shards[again].folder}`;
    throw new InputError(`Shard ${indices[again]}/${count} is repeated: it is in ${where}.`, "Name each shard once.");
  }
  const present = new Set(indices);
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !present.has(index));
  if (missing.length > 0) {
    const names = listOf(missing.map((index) => `${index}/${count}`));
    throw new InputError(
      missing.length === 1 ? `Shard ${names} is missing.` : `Shards ${names} are missing.`,
      `Name all ${count} folders. A shard that did not finish can be run again by itself, with --shard ${missing[0]}/${count}.`,
    );
  }
  return shards;
}

function openShard(folder: string): ShardFolder {
  if (!existsSync(folder))
    throw new InputError("There is no such folder.", "Check its name, or run the missing shard.", { file: folder });
  if (![SHARD_HEADER, "results.json"].every((name) => existsSync(join(folder, name)))) {
    const holdsShards =
      statSync(folder).isDirectory() &&
      readdirSync(folder).some((name) => existsSync(join(folder, name, SHARD_HEADER)));
    const cure = holdsShards
      ? `Name the folders inside it, as in ${join(folder, "*/")}`
      : "Name only the --out folders of runs with --shard. If this one's run was cut short, run it again.";
    throw new InputError("This is not the folder of a finished shard.", cure, { file: folder });
  }
  const read = <T>(name: string, check: (content: T) => T): T => {
    const place = { file: join(folder, name) };
    try {
      return check(JSON.parse(readFileSync(place.file, "utf8")));
    } catch (error) {
      if (error instanceof InputError) throw error.at(place);
      throw new InputError(
        `The file is damaged (${messageOf(error)}).`,
        "Copy the shard again, or run it again.",
        place,
      );
    }
  };
  const header = read(SHARD_HEADER, readShardHeader);
  const { warnings } = read<{ warnings: string[] }>("results.json", (results) => ({ warnings: [...results.warnings] }));
  const record = read<RunRecord>("run.json", (content) => {
    if (!content.steps.some(({ name }) => name === header.step)) throw new Error("it records another run");
    return content;
  });
  return { folder, header, record, warnings };
}

/** The end of a sentence, or undefined if they are of one study. The setups decide; the records only explain. */
function differenceBetween(a: ShardFolder, b: ShardFolder): string | undefined {
  const differ = (what: string, of: (shard: ShardFolder) => unknown): string | undefined =>
    String(of(a)) === String(of(b))
      ? undefined
      : `${what} is ${of(a) ?? "not set"} in one and ${of(b) ?? "not set"} in the other`;
  const plain =
    differ("the pipeline", ({ record }) => record.pipeline) ??
    differ("the version of Towpath", ({ record }) => record.towpathVersion) ??
    differ("the step", ({ header }) => header.step) ??
    differ("the seed", ({ header }) => header.seed) ??
    differ("the number of replicates", ({ header }) => header.replicates) ??
    differ("the number of shards", ({ header }) => header.shard.count);
  if (plain || JSON.stringify(a.header.setup) === JSON.stringify(b.header.setup)) return plain;
  if (differ("", ({ record }) => record.inputs.map(({ sha256 }) => sha256))) return "their input files differ";
  const options = [a, b].flatMap(({ record }) =>
    record.steps.flatMap((step) => Object.keys(step.options).map((key) => [step.name, key])),
  );
  const explanations = options
    .filter(([, key]) => key !== "shard" && key !== "file")
    .map(([step, key]) => differ(key, ({ record }) => record.steps.find(({ name }) => name === step)?.options[key]));
  return explanations.find(Boolean) ?? "their settings differ";
}
