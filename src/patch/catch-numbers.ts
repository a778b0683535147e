import type { Selectivity } from "../gear/selectivity.js";
import { countAtMost } from "../numerics/arrays.js";
import { mean, sum } from "../numerics/statistics.js";

export const FILL_RULES = ["mean", "interpolate", "previous"] as const;
export type FillRule = (typeof FILL_RULES)[number];

/**
 * Gives every tow a value of something that was sampled on some tows only (NaN on the rest, in the order towed):
 * the samples' mean, a straight line between the samples on each side, or the last sample before it.
 */
export function fillUnsampled(samples: readonly number[], rule: FillRule): number[] {
  const sampled = [...samples.keys()].filter((tow) => !Number.isNaN(samples[tow]));
  const average = mean(sampled.map((tow) => samples[tow]));
  return samples.map((own, tow) => {
    if (!Number.isNaN(own)) return own;
    if (rule === "mean" || sampled.length === 0) return average;
    const next = countAtMost(sampled, tow);
    const [before, after] = [sampled[Math.max(0, next - 1)], sampled[Math.min(sampled.length - 1, next)]];
    if (rule === "previous" || before === after) return samples[before];
    return samples[before] + ((samples[after] - samples[before]) * (tow - before)) / (after - before);
  });
}

export interface SizeRule {
  /** Smaller animals are left out. */
  minLength?: number;
  /** Each animal stands for 1 ÷ selectivity of them. */
  selectivity?: Selectivity;
  /** Sizes that the gear keeps less often than this are left out, since one of them would stand for too many. */
  minSelectivity: number;
}

/** How many animals one of a given length counts for. */
export function sizeWeight(length: number, { minLength = 0, selectivity, minSelectivity }: SizeRule): number {
  const kept = selectivity?.(length) ?? 1;
  // The margin keeps an animal of exactly the least length, whatever a change of unit has done to it.
  return length >= minLength * (1 - 1e-9) && kept >= minSelectivity ? 1 / kept : 0;
}

/** Measured animals: `count` of each `length`. */
export type LengthSample = readonly { length: number; count: number }[];

/**
 * What one animal of each tow's catch counts for, from the tows' length samples, of which some may be empty. Null if
 * the rule keeps no animal that was measured.
 */
export function sizeWeights(samples: readonly LengthSample[], rule: SizeRule, fill: FillRule): number[] | null {
  const sampled = samples.map((sample) => meanOver(sample, (length) => sizeWeight(length, rule)));
  return sampled.some((weight) => weight > 0) ? fillUnsampled(sampled, fill) : null;
}

/** The share of a sample that is long enough, but of sizes that the gear keeps too seldom to scale up. */
export function rareShare(sample: LengthSample, { minLength = 0, selectivity, minSelectivity }: SizeRule): number {
  return meanOver(sample, (length) => Number(length >= minLength && (selectivity?.(length) ?? 1) < minSelectivity));
}

function meanOver(sample: LengthSample, value: (length: number) => number): number {
  return sum(sample.map(({ length, count }) => count * value(length))) / sum(sample.map(({ count }) => count));
}
