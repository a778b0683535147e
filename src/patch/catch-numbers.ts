import type { Selectivity } from "../gear/selectivity.js";
import { countAtMost } from "../numerics/arrays.js";
import { mean } from "../numerics/statistics.js";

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
