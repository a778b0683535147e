import { runTasks, type ThreadJob } from "../base/threads.js";
import { type Random, randomStream } from "../numerics/random.js";

/** What one replicate found: the same keys every time, with NaN for what does not exist. */
export type Replicate<Key extends string> = Record<Key, number>;

/** Consecutive replicates, one array per key. */
export interface Replicates<Key extends string = string> {
  /** The number of the first, counted from 0. */
  first: number;
  count: number;
  columns: Record<Key, Float64Array>;
}

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface ReplicateOptions {
  seed: number;
  /** Of the whole study, however it is sharded. */
  replicates: number;
  shard?: Shard;
  threads?: number;
  progress?(done: number, total: number): void;
}

interface Batches<Setup> {
  setup: Setup;
  seed: number;
  first: number;
  end: number;
  batchSize: number;
}

export type Simulator<Setup, Key extends string> = ThreadJob<Batches<Setup>, Replicates<Key>>;

const MOST_PER_BATCH = 32;

/**
 * Declares a simulator, as the default export of the module at `moduleUrl`. `prepare` runs once on each thread. A
 * replicate must depend on nothing but the setup, its own random stream and its number (from 0).
 */
export function defineSimulator<Setup, Key extends string>(
  moduleUrl: string,
  prepare: (setup: Setup, seed: number) => (random: Random, replicate: number) => Replicate<Key>,
): Simulator<Setup, Key> {
  return {
    moduleUrl,
    prepare({ setup, seed, first, end, batchSize }) {
      const simulate = prepare(setup, seed);
      return (batch) => {
        const start = first + batch * batchSize;
        const count = Math.min(batchSize, end - start);
        const columns = {} as Record<Key, Float64Array>;
        for (let row = 0; row < count; row++) {
          const found = simulate(randomStream(seed, "replicate", start + row), start + row);
          for (const key in found) {
            columns[key] ??= new Float64Array(count);
            columns[key][row] = found[key];
          }
        }
        return { first: start, count, columns };
      };
    },
  };
}

/** The replicates that a shard holds: consecutive ones, shared out as evenly as they can be. */
export function shardRange(replicates: number, { index, count }: Shard): [first: number, end: number] {
  return [Math.floor(((index - 1) * replicates) / count), Math.floor((index * replicates) / count)];
}

/** Copies a part into its place among the whole. */
export function placeReplicates<Key extends string>(whole: Replicates<Key>, part: Replicates<Key>): void {
  for (const key in part.columns) {
    whole.columns[key] ??= new Float64Array(whole.count);
    whole.columns[key].set(part.columns[key], part.first - whole.first);
  }
}

/** Runs a simulator. Each replicate has its own random stream, so neither threads nor shards change any of them. */
export async function runReplicates<Setup, Key extends string>(
  simulator: Simulator<Setup, Key>,
  setup: Setup,
  { seed, replicates, shard = { index: 1, count: 1 }, threads, progress }: ReplicateOptions,
): Promise<Replicates<Key>> {
  const [first, end] = shardRange(replicates, shard);
  const whole = { first, count: end - first, columns: {} as Record<Key, Float64Array> };
  // A few replicates may each be slow, and then they are shared out singly.
  const batchSize = Math.min(MOST_PER_BATCH, Math.ceil(whole.count / 100));
  let done = 0;
  await runTasks(simulator, { setup, seed, first, end, batchSize }, Math.ceil(whole.count / batchSize), {
    threads,
    onOutput(batch) {
      placeReplicates(whole, batch);
      done += batch.count;
      progress?.(done, whole.count);
    },
  });
  return whole;
}
