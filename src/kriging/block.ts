import { indicesWhere, pick } from "../numerics/arrays.js";
import { rowProducts, solve, solveLowerRows } from "../numerics/cholesky.js";
import { sum } from "../numerics/statistics.js";
import { addScaled, dot } from "../numerics/vectors.js";
import { factorSystem, type System } from "./global.js";
import type { Kriger, KrigingOptions } from "./krige.js";
import { fromLogarithms } from "./lognormal.js";
import { sillOf } from "./model.js";
import { neighbourIndex } from "./neighbours.js";
import { pickSites, type Sites } from "./points.js";
import { correlationSums, correlations, inPlane, type PlaneSites, type Problem } from "./problem.js";

/** An area as many points, such as those of `polygonNodes`, each with the area that it stands for. */
export interface Block extends Sites {
  weights: Float64Array;
}

export interface BlockMean {
  mean: number;
  /** The estimation variance: that of the mean's error. */
  variance: number;
}

/**
 * Block kriging. The errors at neighbouring places are alike, so the variance comes from the weights λ that the mean
 * gives to the points: C(block, block) − 2 λᵀ C(points, block) + λᵀ C λ. The nugget averages out over a block.
 */
export function blockMean(
  kriger: Kriger,
  block: Block,
  options: KrigingOptions = {},
): BlockMean & { weights: Float64Array } {
  const { problem } = kriger;
  const { points, model, trend } = problem;
  const nodes = inPlane(block, problem);
  const shares = sharesOf(block);

  const covariate = dot(shares, nodes.covariate);
  const neighbours = kriger.neighbourCount(options);
  const weights =
    neighbours < points.x.length
      ? localWeights(problem, nodes, shares, neighbours)
      : weightsFor(kriger.system, correlationSums(points, nodes, shares, model), covariate);
  // Local kriging gives most points of a large survey no weight in one stratum, and the sums grow with their square.
  const used = indicesWhere(weights.length, (i) => weights[i] !== 0);
  const [sites, given] = [pickSites(points, used), pick(weights, used)];
  const structured =
    dot(shares, correlationSums(nodes, nodes, shares, model)) -
    2 * dot(given, correlationSums(sites, nodes, shares, model)) +
    dot(given, correlationSums(sites, sites, given, model));
  return {
    weights,
    mean: trend.level + trend.slope * covariate + dot(weights, points.values),
    variance: Math.max(0, sillOf(model) * structured + model.nugget * dot(weights, weights)),
  };
}

/**
 * The mean of values whose logarithms, after `offset` was added, were kriged. The variance needs the covariance of
 * the errors at each pair of nodes, which only global kriging gives: it is NaN otherwise.
 */
export async function lognormalBlockMean(
  kriger: Kriger,
  block: Block,
  offset: number,
  options: KrigingOptions = {},
): Promise<BlockMean> {
  const sill = sillOf(kriger.model);
  const { prediction } = fromLogarithms(await kriger.predict(block, options), sill, 0);
  const parts = sharesOf(block).map((share, i) => share * prediction[i]);
  const mean = sum(parts) - offset;
  if (kriger.neighbourCount(options) < kriger.points.x.length) return { mean, variance: Number.NaN };
  const errors = errorCorrelations(kriger, inPlane(block, kriger.problem));
  let variance = 0;
  for (let i = 0; i < parts.length; i++) {
    for (let j = 0; j < parts.length; j++)
      variance += parts[i] * parts[j] * Math.expm1(sill * errors[i * parts.length + j]);
  }
  return { mean, variance: Math.max(0, variance) };
}

function sharesOf({ weights }: Block): Float64Array {
  const area = sum(weights);
  return weights.map((weight) => weight / area);
}

/** The kriging weights for a target with these correlations and this covariate. */
function weightsFor({ factor, terms }: System, withTarget: Float64Array, covariate: number): Float64Array {
  const weights = solve(factor, withTarget);
  for (const term of terms) addScaled(weights, trendGap(term, withTarget, covariate), term.solved);
  return weights;
}

/** How far simple kriging falls short of reproducing a term of the trend. */
function trendGap(term: System["terms"][number], withTarget: Float64Array, covariate: number): number {
  return term.constant + term.perCovariate * covariate - dot(term.solved, withTarget);
}

/** The mean of the weights with which each node is kriged from its nearest points. */
function localWeights(
  { points, model }: Problem,
  nodes: PlaneSites,
  shares: Float64Array,
  count: number,
): Float64Array {
  const index = neighbourIndex(points, count);
  const weights = new Float64Array(points.x.length);
  for (let i = 0; i < shares.length; i++) {
    const nearest = index.nearest(nodes.x[i], nodes.y[i]);
    const [x, y, covariate, values] = [points.x, points.y, points.covariate, points.values].map((all) =>
      pick(all, nearest),
    );
    const system = factorSystem({ points: { x, y, covariate, values }, model });
    const withNode = correlations(
      { x: nodes.x.subarray(i, i + 1), y: nodes.y.subarray(i, i + 1) },
      { x, y },
      model,
      false,
    );
    const own = weightsFor(system, withNode, nodes.covariate[i]);
    for (let j = 0; j < count; j++) weights[nearest[j]] += shares[i] * own[j];
  }
  return weights;
}

/** The covariances of the kriging errors at the nodes, without the nugget, for a sill of 1. */
function errorCorrelations({ problem: { points }, model, system }: Kriger, nodes: PlaneSites): Float64Array {
  const [count, size] = [nodes.x.length, points.x.length];
  const withPoints = correlations(nodes, points, model, false);
  const errors = correlations(nodes, nodes, model, false);
  for (const term of system.terms) {
    const gaps = nodes.covariate.map((covariate, i) =>
      trendGap(term, withPoints.subarray(i * size, (i + 1) * size), covariate),
    );
    for (let i = 0; i < count; i++) addScaled(errors.subarray(i * count, (i + 1) * count), gaps[i], gaps);
  }
  solveLowerRows(system.factor, withPoints);
  addScaled(errors, -1, rowProducts(withPoints, count));
  return errors;
}
