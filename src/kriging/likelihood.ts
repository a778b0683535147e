// The restricted likelihood of a Gaussian field (Patterson and Thompson 1971), by which a variogram model is fitted to
// the values themselves, with no lags.
import { InputError } from "../base/errors.js";
import { boundsOf } from "../geo/grid.js";
import { inverse, logDeterminant, solveLower } from "../numerics/cholesky.js";
import { dot } from "../numerics/vectors.js";
import { factorSystem, leaveOneOut, type System } from "./global.js";
import type { VariogramModel } from "./model.js";
import { fitTrend, type Observations, pickObservations, residuals, standardCovariate } from "./points.js";
import { inPlane } from "./problem.js";

/** The cost grows with the cube of a block's points. */
const MOST_POINTS_EXACT = 400;
const BLOCK_POINTS = 200;
const MOST_BLOCKS = 12;
const NO_TREND = { level: 0, slope: 0, centre: 0, scale: 1 };

/**
 * A small survey is one block. A larger one is cut into blocks of neighbours, which are taken as independent (a
 * composite likelihood), and a last block that is spread over all of it shows the long distances.
 */
export function likelihoodBlocks(given: Observations): Observations[] {
  const trend = fitTrend(given);
  const points = { ...given, values: residuals(given, trend), covariate: standardCovariate(given, trend) };
  const all = Array.from(points.x.keys());
  if (all.length <= MOST_POINTS_EXACT) return [points];
  const neighbourhoods = halved(points, all, BLOCK_POINTS);
  const spread = evenSample(halved(points, all, all.length / BLOCK_POINTS), BLOCK_POINTS).map(
    (rows) => rows[rows.length >> 1],
  );
  return [...evenSample(neighbourhoods, MOST_BLOCKS), spread].map((rows) => pickObservations(points, rows));
}

/** What the likelihood needs of the data, under a model's correlations R and whatever its sill. */
export interface LikelihoodTerms {
  /** ln |R| + ln |Fᵀ R⁻¹ F|, where F holds the terms of the trend. */
  logDeterminants: number;
  /** The generalised sum of squares about the trend. Over `df`, it is the best sill. */
  squares: number;
  df: number;
}

/** NaN if the model makes a system singular. */
export function likelihoodTerms(blocks: Observations[], model: VariogramModel): LikelihoodTerms {
  const total = { logDeterminants: 0, squares: 0, df: 0 };
  for (const block of blocks) {
    const system = systemOf(block, model);
    if (!system) return { ...total, logDeterminants: Number.NaN };
    const whitened = solveLower(system.factor, block.values);
    total.logDeterminants += logDeterminant(system.factor);
    total.squares += dot(whitened, whitened);
    total.df += whitened.length - system.terms.length;
    for (const { constant, perCovariate, solved } of system.terms) {
      total.logDeterminants -= 2 * Math.log(perCovariate || constant);
      total.squares -= dot(solved, block.values) ** 2;
    }
  }
  return total;
}

/** −2 × the restricted log-likelihood, less a constant. */
export function deviance({ logDeterminants, squares, df }: LikelihoodTerms, sill: number): number {
  return logDeterminants + df * Math.log(sill) + squares / sill;
}

/** The mean squared error when each point is kriged from the others of its block. */
export function leaveOneOutError(blocks: Observations[], model: VariogramModel): number {
  let squares = 0;
  let count = 0;
  // The spread block repeats points of the others, at distances that no prediction has to bridge.
  for (const block of blocks.length > 1 ? blocks.slice(0, -1) : blocks) {
    const system = systemOf(block, model);
    if (!system) return Number.POSITIVE_INFINITY;
    const errors = leaveOneOut(system, inverse(system.factor), block.values).errors.filter(Number.isFinite);
    squares += dot(errors, errors);
    count += errors.length;
  }
  return squares / count;
}

function systemOf(block: Observations, model: VariogramModel): System | undefined {
  try {
    return factorSystem({ points: { ...inPlane(block, { model, trend: NO_TREND }), values: block.values }, model });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Halves the rows across their longer side, again and again, until no part has more than `most`. */
function halved(points: Observations, rows: number[], most: number): number[][] {
  if (rows.length <= most) return [rows];
  const [west, south, east, north] = boundsOf(pickObservations(points, rows));
  const along = east - west > north - south ? points.x : points.y;
  const sorted = rows.toSorted((a, b) => along[a] - along[b]);
  const half = sorted.length >> 1;
  return [...halved(points, sorted.slice(0, half), most), ...halved(points, sorted.slice(half), most)];
}

function evenSample<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / most)]);
}
