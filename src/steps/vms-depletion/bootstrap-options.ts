import { randomStream } from "../../numerics/random.js";
import { blockBootstrap, type WeightedValues } from "../../vms-depletion/cells/block-bootstrap.js";
import { option } from "../option.js";
import type { OptionValues } from "../step.js";

/** Cells more than two radii apart share no data; blocks twice that wide keep most neighbours together. */
const RADII_PER_BLOCK = 4;

export const BOOTSTRAP_OPTIONS = {
  blockSize: option.quantity("length", {
    help: "The side of the blocks of cells that are resampled for the interval. By default, four radii.",
    optional: true,
  }),
  replicates: option.integer({
    help: "How many times the blocks are resampled.",
    default: "2000",
    min: 100,
    max: 1_000_000,
  }),
  seed: option.integer({ help: "The seed of the resampling.", default: "1", min: 0 }),
};

/** The 95% interval of an estimate that is proportional to a weighted mean over cells. Null with too few blocks. */
export function intervalOverCells(
  estimate: number,
  cells: WeightedValues,
  radius: number,
  { blockSize = RADII_PER_BLOCK * radius, replicates, seed }: OptionValues<typeof BOOTSTRAP_OPTIONS>,
): [low: number, high: number] | null {
  const ratios = blockBootstrap(cells, blockSize, replicates, randomStream(seed, "blocks"));
  return ratios && [estimate * ratios[0], estimate * ratios[1]];
}
