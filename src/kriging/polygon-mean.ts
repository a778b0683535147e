import { InputError } from "../base/errors.js";
import { type Estimate, estimateOf } from "../base/estimate.js";
import { countOf, formatNumber } from "../base/text.js";
import { polygonNodes } from "../geo/polygon-nodes.js";
import { containsTest, type Polygons } from "../geo/polygons.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { NORMAL_975 } from "../numerics/distributions.js";
import { sum } from "../numerics/statistics.js";
import { dot } from "../numerics/vectors.js";
import { type Block, type BlockMean, blockMean, lognormalBlockMean } from "./block.js";
import { localInflation, standardisedErrors, varianceInflation } from "./calibration.js";
import type { KrigingFit } from "./fit-kriging.js";
import type { KrigingOptions } from "./krige.js";
import { areNeverNegative } from "./points.js";
import { predictSurface } from "./predict.js";
import { type Ground, usableSites } from "./usable-sites.js";

/** The mean over some polygons. What cannot be estimated is NaN. */
export interface PolygonMean {
  /** In m², less what a mask or a missing covariate leaves out. */
  area: number;
  /** How many points lie in the polygons. */
  points: number;
  mean: Estimate;
  standardError: number;
  /** What the model's estimation variance was multiplied by. */
  varianceInflation: number;
}

/** The nodes must be much closer together than the points, or their own error adds to the variance. */
const NODES = { perPoint: 16, least: 3000, most: 30_000, mostForLogarithms: 4000 };
/** The work grows with the square of the points. */
const MAX_POINTS = 50_000;

const NO_GROUND: PolygonMean = {
  area: 0,
  points: 0,
  mean: { value: Number.NaN, interval: null },
  standardError: Number.NaN,
  varianceInflation: Number.NaN,
};

export async function polygonMean(
  fit: KrigingFit,
  polygons: Polygons,
  options: KrigingOptions & Ground,
): Promise<PolygonMean> {
  const { points, kriger } = fit;
  if (polygons.length === 0) return NO_GROUND;
  const { x, y, logOffset } = points;
  const contains = containsTest(polygons);
  const inside = indicesWhere(x.length, (i) => contains(x[i], y[i]));
  if (inside.length > MAX_POINTS) {
    throw new InputError(
      `The area holds ${countOf(inside.length, "point")}; the limit for block kriging is ${formatNumber(MAX_POINTS)}.`,
      "Average neighbouring points first, or narrow the area.",
    );
  }
  const nodeCount = Math.min(
    logOffset === undefined ? NODES.most : NODES.mostForLogarithms,
    Math.max(NODES.least, NODES.perPoint * inside.length),
  );
  const block = await blockOf(polygons, nodeCount, options);
  if (block.x.length === 0) return { ...NO_GROUND, points: inside.length };
  const area = sum(block.weights);
  const kriged: BlockMean & { weights?: Float64Array } =
    logOffset === undefined
      ? blockMean(kriger, block, options)
      : await lognormalBlockMean(kriger, block, logOffset, options);
  let inflation = 1;
  if (!fit.sillIsGiven) {
    const standardised = standardisedErrors(points.values, await kriger.crossValidate(options));
    inflation =
      fit.calibration && kriged.weights
        ? localInflation(points, standardised, kriged.weights, block)
        : varianceInflation(standardised, inside);
  }
  // The mean of a map from square roots is no weighted sum of the values, but errs about as much as the best one.
  const mean = fit.roots
    ? dot(block.weights, (await predictSurface(fit, block, options)).prediction) / area
    : kriged.mean;
  const standardError = Math.sqrt(inflation * kriged.variance);
  return {
    area,
    points: inside.length,
    mean: withInterval(mean, standardError, fit),
    standardError,
    varianceInflation: inflation,
  };
}

/** Normal, or lognormal if logarithms or square roots were kriged. Nothing is below zero if none of the values is. */
export function withInterval(
  mean: number,
  standardError: number,
  { points, roots }: Pick<KrigingFit, "points" | "roots">,
): Estimate {
  const least = areNeverNegative(points) ? 0 : Number.NEGATIVE_INFINITY;
  const held = (value: number): number => Math.max(least, value);
  const offset = roots && mean > 0 ? 0 : points.logOffset;
  if (offset === undefined) {
    return estimateOf(held(mean), held(mean - NORMAL_975 * standardError), held(mean) + NORMAL_975 * standardError);
  }
  const shifted = mean + offset;
  const factor = Math.exp(NORMAL_975 * Math.sqrt(Math.log1p((standardError / shifted) ** 2)));
  return estimateOf(held(mean), held(shifted / factor - offset), held(shifted * factor - offset));
}

/** About `count` nodes on usable ground. Where much is left out, they are laid again, closer together. */
async function blockOf(polygons: Polygons, count: number, ground: Ground): Promise<Block> {
  let nodes = polygonNodes(polygons, count);
  let usable = await usableSites(nodes, ground);
  if (usable.kept && usable.kept.length < 0.8 * nodes.x.length) {
    nodes = polygonNodes(polygons, count * Math.min(300, nodes.x.length / usable.kept.length));
    usable = await usableSites(nodes, ground);
  }
  return { ...usable.sites, weights: usable.kept ? pick(nodes.weights, usable.kept) : nodes.weights };
}
