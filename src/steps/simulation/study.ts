import { InputError } from "../../base/errors.js";
import { countOf } from "../../base/text.js";
import { type Replicates, runReplicates, type Shard, type Simulator } from "../../simulation/replicates.js";
import { NOTHING } from "../kinds.js";
import { type Option, option } from "../option.js";
import type { InputValues, Kind, OptionValues, Step, StepContext, StepOutcome } from "../step.js";
import { shardFiles } from "./shard-file.js";

const MAX_REPLICATES = 10_000_000;

function parseShard(text: string): Shard {
  const [index, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`"${text}" is not a shard.`, "Write it as I/N, with I from 1 to N, as in 2/8.");
}

const REPLICATE_OPTIONS = {
  replicates: option.integer({ help: "How many times to simulate.", default: "1000", min: 1, max: MAX_REPLICATES }),
  seed: option.integer({ help: "Fixes the random draws: the same seed gives the same replicates.", default: "1" }),
  shard: option.custom("I/N", parseShard, {
    help: "Run only part I of N, counted from 1, for `towpath merge` to join.",
    optional: true,
  }),
};

type ReplicateOptions = typeof REPLICATE_OPTIONS;
export type Summary = Pick<StepOutcome, "results" | "products" | "doubts">;

/** A simulation as a step. It is split in three so that threads and shards can share out the middle part. */
export interface Study<In extends Record<string, Kind>, Opt extends Record<string, Option>, Setup, Key extends string> {
  summary: string;
  inputs: In;
  /** Its own options; `replicates`, `seed` and `shard` are added. */
  options: Opt;
  check?(options: OptionValues<Opt>): void;
  /** All that the other two parts need, as plain JSON (no typed arrays, NaN or Infinity), since shards store it. */
  setUp(
    inputs: InputValues<In>,
    options: OptionValues<Opt> & { seed: number; replicates: number },
    context: StepContext,
  ): Setup;
  simulator: Simulator<Setup, Key>;
  /** The results, tables and figures, replicates.csv among them. A merge calls this alone. */
  summarise(setup: Setup, replicates: Replicates<Key>, warn: (message: string) => void): Summary;
}

/** Declares a step that runs replicates on threads, and that `--shard` and `towpath merge` work on. */
export function defineStudy<
  In extends Record<string, Kind>,
  Opt extends Record<string, Option>,
  Setup,
  Key extends string,
>(study: Study<In, Opt, Setup, Key>): Step<In, Opt & ReplicateOptions, null> & Pick<typeof study, "summarise"> {
  type Values = OptionValues<Opt> & OptionValues<ReplicateOptions>;
  return {
    summary: study.summary,
    inputs: study.inputs,
    options: { ...REPLICATE_OPTIONS, ...study.options },
    output: NOTHING,
    summarise: study.summarise,
    check(options) {
      const { replicates, shard } = options as Values;
      if (shard && shard.count > replicates) {
        throw new InputError(
          `${countOf(replicates, "replicate")} cannot fill ${countOf(shard.count, "shard")}.`,
          "Use fewer shards or more replicates.",
        );
      }
      study.check?.(options as Values);
    },
    async run(inputs, options, context) {
      const { shard, ...own } = options as Values;
      const { seed, replicates } = own;
      // Without the shard, which would make the setups of one study differ.
      const setup = study.setUp(inputs, own as OptionValues<Opt> & { seed: number; replicates: number }, context);
      const found = await runReplicates(study.simulator, setup, {
        seed,
        replicates,
        shard,
        threads: context.settings.threads,
        progress: (done, total) => context.progress(done, total),
      });
      if (!shard) return { value: null, ...study.summarise(setup, found, (message) => context.warn(message)) };
      // A shard keeps only its rows: a summary of part of a study could be taken for the answer.
      const { products = [] } = study.summarise(setup, found, () => {});
      return {
        value: null,
        results: {
          shard: { value: `${shard.index}/${shard.count}`, label: "Shard, for towpath merge to join", headline: true },
          replicates: { value: found.count, label: "Replicates in this shard" },
        },
        products: [
          ...products.filter((product) => product.kind === "table" && product.name === "replicates"),
          ...shardFiles({ step: context.name, shard, seed, replicates, setup }, found),
        ],
      };
    },
  };
}

/** How a step summarises its replicates, if it is a study. */
export function summariserOf(step: Step): AnyStudy["summarise"] | undefined {
  return (step as Partial<AnyStudy>).summarise;
}

type AnyStudy = Pick<Study<never, never, unknown, string>, "summarise">;
