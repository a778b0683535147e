import { createHash } from "node:crypto";
import { endianness } from "node:os";
import * as z from "zod/mini";
import { InputError } from "../../base/errors.js";
import type { FileProduct } from "../../products/product.js";
import type { Replicates } from "../../simulation/replicates.js";

/** Raised whenever the layout of the two files changes. */
const SHARD_VERSION = 1;
export const SHARD_HEADER = "shard.json";
/** The replicates' numbers, column after column, as little-endian doubles. Unlike CSV, they keep every bit. */
export const SHARD_NUMBERS = "shard.bin";

const atLeastOne = z.int().check(z.positive());

const HEADER = z.object({
  formatVersion: z.int(),
  /** The step's name in the pipeline. */
  step: z.string(),
  shard: z.object({ index: atLeastOne, count: atLeastOne }),
  seed: z.int(),
  /** Of the whole study. */
  replicates: atLeastOne,
  columns: z.array(z.string()),
  setup: z.unknown(),
  sha256: z.string(),
});

/** The content of shard.json: with the numbers, all that a merge needs to summarise the whole study. */
export type ShardHeader = z.infer<typeof HEADER>;

export function readShardHeader(content: { formatVersion?: unknown }): ShardHeader {
  if (typeof content.formatVersion === "number" && content.formatVersion !== SHARD_VERSION) {
    throw new InputError(
      `The shard is in format ${content.formatVersion}, and this version of Towpath reads format ${SHARD_VERSION}.`,
      "Merge with a newer Towpath.",
    );
  }
  const parsed = HEADER.safeParse(content);
  if (parsed.success) return parsed.data;
  throw new Error(`"${parsed.error.issues[0].path.join(".")}" is missing or wrong`);
}

/** Of the numbers and of what the header says about them, so that a change to either is found. */
export function checksum(
  { shard, seed, replicates, columns, setup }: Omit<ShardHeader, "sha256">,
  numbers: Uint8Array,
): string {
  const described = JSON.stringify([shard.index, shard.count, seed, replicates, columns, setup]);
  return createHash("sha256").update(described).update(numbers).digest("hex");
}

/** Reverses the bytes of each number, in place, on a big-endian machine. */
const littleEndian = (bytes: Buffer): Buffer => (endianness() === "LE" ? bytes : bytes.swap64());

export function shardFiles(
  study: Pick<ShardHeader, "step" | "shard" | "seed" | "replicates" | "setup">,
  { columns }: Replicates,
): FileProduct[] {
  const numbers = littleEndian(Buffer.concat(Object.values(columns).map(({ buffer }) => new Uint8Array(buffer))));
  const described = { formatVersion: SHARD_VERSION, ...study, columns: Object.keys(columns) };
  const header: ShardHeader = { ...described, sha256: checksum(described, numbers) };
  return [
    {
      kind: "file",
      name: SHARD_HEADER,
      title: "The study that this shard is part of",
      content: () => `${JSON.stringify(header)}\n`,
    },
    { kind: "file", name: SHARD_NUMBERS, title: "This shard's replicates, for towpath merge", content: () => numbers },
  ];
}

export function shardColumns(names: string[], bytes: Uint8Array): Replicates["columns"] {
  const numbers = new Float64Array(bytes.length / 8);
  const copy = Buffer.from(numbers.buffer);
  copy.set(bytes);
  littleEndian(copy);
  const count = numbers.length / names.length;
  return Object.fromEntries(names.map((name, i) => [name, numbers.subarray(i * count, (i + 1) * count)]));
}
