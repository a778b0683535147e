import { checkedNumber, type Numbers } from "../base/checks.js";
import { minimiseWithin } from "../numerics/bounded-newton.js";
import type { Minimum } from "../numerics/nelder-mead.js";
import { sum } from "../numerics/statistics.js";
import { checkedCatches, checkedHits } from "./checks.js";
import type { HitMatrix, HitMatrixInput } from "./hit-matrix.js";
import { meanCatches, patchLikelihood } from "./likelihood.js";

export const DEFAULT_MAX_K = 50;
const MIN_K = 1e-4;
const MIN_EFFICIENCY = 1e-4;
/** Just under 1, where a catch on ground swept before would be impossible. */
const MAX_EFFICIENCY = 1 - 1e-9;
/** The likelihood may have a peak at each end, so the search starts from several shares of the greatest efficiency. */
const STARTS = [0.15, 0.6, 0.97];

export interface PatchOptions {
  /** The upper bound on the dispersion k. */
  maxK?: number;
}

/** The maximum-likelihood estimates of the Patch model. */
export interface PatchFit {
  /** Animals per m² before the first tow. */
  density: number;
  efficiency: number;
  /** The negative binomial's dispersion: variance = mean + mean² ÷ k. */
  k: number;
  negativeLogLikelihood: number;
  converged: boolean;
  /** On the lower bound the catches show no depletion, and only density × efficiency means anything. */
  efficiencyBound: "lower" | "upper" | null;
  kBound: "lower" | "upper" | null;
}

/** The Patch model's maximum likelihood estimates, from catches in the order towed. Null if nothing was caught. */
export function fitPatch(hitMatrix: HitMatrixInput, caught: Numbers, options: PatchOptions = {}): PatchFit | null {
  const hits = checkedHits(hitMatrix);
  const catches = checkedCatches(caught, hits.towCount);
  if (!(sum(catches) > 0)) return null;
  const likelihood = patchLikelihood(hits, catches);
  const [lower, upper] = parameterBounds(hits, options);
  const { point, value, converged } = lowestOf(
    startingPoints(hits, catches).map((start) => minimiseWithin(likelihood, start, lower, upper)),
  );
  const bound = (i: number): PatchFit["kBound"] =>
    point[i] <= lower[i] ? "lower" : point[i] >= upper[i] ? "upper" : null;
  const [density, efficiency, k] = point.map(Math.exp);
  return {
    density,
    efficiency,
    k: bound(2) === "upper" ? (options.maxK ?? DEFAULT_MAX_K) : k,
    negativeLogLikelihood: value,
    converged,
    efficiencyBound: bound(1),
    kBound: bound(2),
  };
}

/** The bounds on ln density, ln efficiency and ln k. A hit cannot remove more than all, so eγ is at most 1. */
export function parameterBounds(hits: HitMatrix, { maxK = DEFAULT_MAX_K }: PatchOptions): [number[], number[]] {
  return [
    [-Infinity, Math.log(MIN_EFFICIENCY), Math.log(MIN_K)],
    [Infinity, Math.log(MAX_EFFICIENCY / Math.max(1, hits.gamma)), Math.log(checkedNumber("maxK", maxK, "positive"))],
  ];
}

/** For each starting efficiency, the density and k that match the catches' total and spread. */
export function startingPoints(hits: HitMatrix, catches: ArrayLike<number>): number[][] {
  return STARTS.map((share) => {
    const efficiency = share / Math.max(1, hits.gamma);
    const perDensity = meanCatches(hits, 1, efficiency);
    const density = sum(catches) / sum(perDensity);
    let squaredMeans = 0;
    let extraVariance = 0;
    for (let tow = 0; tow < hits.towCount; tow++) {
      const mean = density * perDensity[tow];
      squaredMeans += mean ** 2;
      extraVariance += (catches[tow] - mean) ** 2 - mean;
    }
    return [Math.log(density), Math.log(efficiency), Math.log(squaredMeans / Math.max(extraVariance, 1e-9))];
  });
}

export function lowestOf(minima: Minimum[]): Minimum {
  return minima.reduce((best, other) => (other.value < best.value ? other : best));
}
