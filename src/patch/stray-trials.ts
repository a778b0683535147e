// What an experiment would give if its gear had strayed by each of several distances, since few know their own.
import type { Numbers } from "../base/checks.js";
import type { Estimate } from "../base/estimate.js";
import { randomStream } from "../numerics/random.js";
import { fitPatch, type PatchOptions } from "./fit.js";
import { strayOf } from "./gear-stray.js";
import { towsOverlap } from "./hit-matrix.js";
import { limitsOf } from "./ratios.js";
import { drawHits, meanHits, type RecordedTows } from "./stray-hits.js";

/** The strays that are tried by default, in gear widths. */
export const TRIAL_WIDTHS = [0, 0.25, 0.5, 1, 1.5, 2, 3];
const TRIAL_DRAWS = 32;

/** The fit for one stray, in metres. The estimates are null where it finds no depletion. */
export type StrayTrial = {
  stray: number;
  density: number | null;
  efficiency: number | null;
  negativeLogLikelihood: number | null;
};

/** The estimates at the least stray that takes one of them out of its interval. */
export type StrayDoubt = { code: "sensitive-to-stray"; moved: ("density" | "efficiency")[] } & Omit<
  StrayTrial,
  "negativeLogLikelihood"
>;

export function tryStrays(
  recorded: RecordedTows,
  catches: Numbers,
  strays: readonly number[],
  options: PatchOptions & { seed: number; strayDistance?: number },
): StrayTrial[] {
  return strays.map((stray) => {
    // Every trial starts the same stream, so that the estimates change smoothly from one to the next.
    const random = randomStream(options.seed, "stray");
    const hits =
      stray > 0
        ? meanHits(drawHits(recorded, strayOf(stray, options.strayDistance), TRIAL_DRAWS, random))
        : recorded.hits;
    const fit = hits.towCount >= 3 ? fitPatch(hits, catches, options) : null;
    const shown = towsOverlap(hits) && fit?.efficiencyBound !== "lower" ? fit : null;
    return {
      stray,
      density: shown?.density ?? null,
      efficiency: shown?.efficiency ?? null,
      negativeLogLikelihood: fit?.negativeLogLikelihood ?? null,
    };
  });
}

/** Whether a stray no larger than the gear is wide would take an estimate out of its interval. */
export function strayDoubts(
  trials: readonly StrayTrial[],
  estimates: Record<"density" | "efficiency", Estimate>,
  gearWidth: number,
): StrayDoubt[] {
  for (const { stray, density, efficiency } of trials.filter((trial) => trial.stray <= gearWidth * (1 + 1e-9))) {
    // With no depletion, density runs off to infinity and efficiency to 0.
    const values = { density: density ?? Infinity, efficiency: efficiency ?? 0 };
    const moved = (["density", "efficiency"] as const).filter((name) => {
      const [low, high] = limitsOf(estimates[name]);
      return values[name] < low || values[name] > high;
    });
    if (moved.length > 0) return [{ code: "sensitive-to-stray", moved, stray, density, efficiency }];
  }
  return [];
}
