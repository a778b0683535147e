import { checkedNumber } from "../../base/checks.js";
import type { XY } from "../../geo/projection.js";
import { checkedQuantity, type Quantity } from "../../numerics/checked-quantities.js";
import { type Random, randomStream } from "../../numerics/random.js";
import { quantiles } from "../../numerics/statistics.js";

/** With fewer, resampling cannot tell the spread. */
export const MIN_BLOCKS = 8;

export interface WeightedValues extends XY {
  values: Float64Array;
  /** How much of the area each point stands for. */
  weights: Float64Array;
}

export interface BootstrapOptions {
  /** The side of the blocks of cells that are resampled for the interval. By default, four radii. */
  blockSize?: Quantity;
  /** How many times the blocks are resampled; 2,000 by default. */
  replicates?: number;
  /** The seed of the resampling; 1 by default. */
  seed?: number;
}

export interface BootstrapSettings {
  blockSize?: number;
  replicates: number;
  seed: number;
}

/** Cells more than two radii apart share no data; blocks twice that wide keep most neighbours together. */
const RADII_PER_BLOCK = 4;

export function checkedBootstrap({ blockSize, replicates = 2000, seed = 1 }: BootstrapOptions): BootstrapSettings {
  return {
    blockSize: blockSize === undefined ? undefined : checkedQuantity("blockSize", blockSize, "length"),
    replicates: checkedNumber("replicates", replicates, "count"),
    seed: checkedNumber("seed", seed, "whole"),
  };
}

/** The 95% interval of an estimate that is proportional to a weighted mean over cells. Null with too few blocks. */
export function intervalOverCells(
  estimate: number,
  cells: WeightedValues,
  radius: number,
  { blockSize = RADII_PER_BLOCK * radius, replicates, seed }: BootstrapSettings,
): [low: number, high: number] | null {
  const ratios = blockBootstrap(cells, blockSize, replicates, randomStream(seed, "blocks"));
  return ratios && [estimate * ratios[0], estimate * ratios[1]];
}

/**
 * The 95% interval of a weighted mean, as multiples of that mean, from resampling square blocks of points whole, so
 * that neighbours which share data stay together. Null if there are too few blocks.
 */
export function blockBootstrap(
  points: WeightedValues,
  blockSize: number,
  replicates: number,
  random: Random,
): [low: number, high: number] | null {
  // No one placing of the blocks should decide the answer, so replicates take turns on sixteen.
  const placings = Array.from({ length: 16 }, (_, i) =>
    blockTotals(points, blockSize, (i % 4) / 4, Math.floor(i / 4) / 4),
  );
  if (Math.max(...placings.map(effectiveCount)) < MIN_BLOCKS) return null;
  const meanOf = (blocks: Block[]): number =>
    blocks.reduce((total, block) => total + block.weighted, 0) /
    blocks.reduce((total, block) => total + block.weight, 0);
  const estimate = meanOf(placings[0]);
  const ratios = Float64Array.from({ length: replicates }, (_, replicate) => {
    const blocks = placings[replicate % placings.length];
    return meanOf(blocks.map(() => blocks[Math.floor(random() * blocks.length)])) / estimate;
  });
  const [low, high] = quantiles(ratios, [0.025, 0.975]);
  return [low, high];
}

interface Block {
  weight: number;
  weighted: number;
}

function blockTotals({ x, y, values, weights }: WeightedValues, size: number, shiftX: number, shiftY: number): Block[] {
  const blocks = new Map<string, Block>();
  for (const [i, weight] of weights.entries()) {
    if (weight === 0) continue;
    const key = `${Math.floor(x[i] / size + shiftX)} ${Math.floor(y[i] / size + shiftY)}`;
    const block = blocks.get(key) ?? { weight: 0, weighted: 0 };
    blocks.set(key, { weight: block.weight + weight, weighted: block.weighted + weight * values[i] });
  }
  return [...blocks.values()];
}

/** Kish's count, in which slivers at the edge of the data count for little. */
function effectiveCount(blocks: Block[]): number {
  const total = blocks.reduce((sum, block) => sum + block.weight, 0);
  return total ** 2 / blocks.reduce((sum, block) => sum + block.weight ** 2, 0);
}
