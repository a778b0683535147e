// The Patch model for a gear that strays. Expected catch is linear in the hit matrix, so the mean of the matrices of
// drawn paths gives the expected catch over all the paths that the gear may have taken.
import type { Numbers } from "../base/checks.js";
import type { XY } from "../geo/projection.js";
import type { Random } from "../numerics/random.js";
import { mean, sum } from "../numerics/statistics.js";
import { analysePatch, type PatchEstimates } from "./analysis.js";
import type { PatchFit, PatchOptions } from "./fit.js";
import { type Stray, strayDrawer } from "./gear-stray.js";
import type { HitMatrix } from "./hit-matrix.js";
import { meanCatches } from "./likelihood.js";
import { scanHits } from "./point-hits.js";
import type { VarianceInflation } from "./profile.js";

/** With this many, another seed moves an estimate by 1% or 2% of its interval's width. */
export const FIT_DRAWS = 200;
/** The draws' matrices are all held, so an experiment of over 300 tows gets fewer. */
const MOST_SHARES_HELD = 2e7;

/** An experiment as it was recorded. `byCells` measures the overlap of any paths, if the method is not points. */
export interface RecordedTows {
  tracks: readonly XY[];
  gearWidth: number;
  hits: HitMatrix;
  byCells?: (paths: XY[]) => HitMatrix;
}

/** The hit matrices of drawn paths. Each keeps the recorded areas swept: a stray adds next to nothing to a length. */
export function drawHits(recorded: RecordedTows, stray: Stray, count: number, random: Random): HitMatrix[] {
  const { tracks, gearWidth, hits, byCells } = recorded;
  const draw = strayDrawer(tracks, stray);
  // Scanlines may be coarse, since the draws move the tows across them.
  const spacing = Math.max(gearWidth / 30, Math.min(gearWidth / 5, stray.deviation / 2));
  const measure = byCells ?? ((paths: XY[]): HitMatrix => scanHits(paths, gearWidth, spacing));
  const pairs = Math.ceil(Math.min(count, MOST_SHARES_HELD / hits.shares.length) / 2);
  const measured = (paths: XY[]): HitMatrix => ({ ...measure(paths), areaSwept: hits.areaSwept });
  return Array.from({ length: pairs }, () => draw(random).map(measured)).flat();
}

export function meanHits(draws: readonly HitMatrix[]): HitMatrix {
  const shares = new Float64Array(draws[0].shares.length);
  for (const draw of draws) for (let i = 0; i < shares.length; i++) shares[i] += draw.shares[i] / draws.length;
  return { ...draws[0], shares, unionArea: mean(draws.map(({ unionArea }) => unionArea)) };
}

/** Fits the mean of some drawn hit matrices, with intervals that allow for the spread between them. */
export function analyseDraws(
  draws: readonly HitMatrix[],
  catches: Numbers,
  options: PatchOptions,
): { hits: HitMatrix; analysis: PatchEstimates | { reason: string } } {
  const hits = meanHits(draws);
  return { hits, analysis: analysePatch(hits, catches, options, (fit) => strayInflation(draws, hits, fit)) };
}

/**
 * How many times greater each estimate's variance is than the likelihood supposes: the sandwich estimator over the
 * model's own. The likelihood takes the catches to be independent and alike in k. But a stray makes late tows far
 * noisier than early ones, and what one tow misses is there for the next.
 */
export function strayInflation(draws: readonly HitMatrix[], hits: HitMatrix, fit: PatchFit): VarianceInflation {
  const expected = (matrix: HitMatrix, efficiency = fit.efficiency): Float64Array =>
    meanCatches(matrix, fit.density, efficiency).map((value) => Math.max(value, 1e-12));
  const means = expected(hits);
  const dot = (a: Float64Array, b: Float64Array): number => sum(a.map((value, tow) => value * b[tow]));
  const square = (values: Float64Array): Float64Array => values.map((value) => value * value);

  // Near its peak the fit is a weighted regression of the relative errors of the catches on 1 and these slopes.
  const step = 1e-5;
  const slopes = expected(hits, fit.efficiency * Math.exp(-step)).map(
    (lower, tow) => Math.log(means[tow] / lower) / step,
  );
  const weights = means.map((value) => 1 / (1 / value + 1 / fit.k));
  const meanSlope = dot(weights, slopes) / sum(weights);
  const centred = slopes.map((slope) => slope - meanSlope);
  const spread = dot(weights, square(centred));
  const onEfficiency = weights.map((weight, tow) => (weight * centred[tow]) / spread);
  const onDensity = weights.map((weight, tow) => weight / sum(weights) - meanSlope * onEfficiency[tow]);

  const strayErrors = draws.map((draw) => expected(draw).map((value, tow) => value / means[tow] - 1));
  // The fitted 1 ÷ k takes in the stray's variance, tow by tow in proportion to the square of its weight.
  const ofStray = mean(strayErrors.map((errors) => dot(square(errors), square(weights)))) / sum(square(weights));
  const otherVariances = means.map((value) => 1 / value + Math.max(0, 1 / fit.k - ofStray));
  const inflation = (influence: Float64Array): number => {
    const actual =
      mean(strayErrors.map((errors) => dot(errors, influence) ** 2)) + dot(square(influence), otherVariances);
    const supposed = sum(square(influence).map((value, tow) => value / weights[tow]));
    return actual > supposed ? actual / supposed : 1;
  };
  return { density: inflation(onDensity), efficiency: inflation(onEfficiency) };
}
