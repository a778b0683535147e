import { InputError } from "../../base/errors.js";
import { countOf, formatNumber } from "../../base/text.js";
import { polygonNodes } from "../../geo/polygon-nodes.js";
import { containsTest, type Polygons } from "../../geo/polygons.js";
import { blockMean, lognormalBlockMean } from "../../kriging/block.js";
import { varianceInflation } from "../../kriging/calibration.js";
import type { KrigingOptions } from "../../kriging/krige.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import type { FittedVariogram, Surface } from "./kinds.js";
import { aboutPoints, usableSites } from "./predict.js";

/** What cannot be estimated is NaN. */
export interface AreaEstimate {
  /** In m², less what a mask or a missing covariate leaves out. */
  area: number;
  /** How many points lie in the polygons. */
  points: number;
  mean: number;
  standardError: number;
  /** What the model's estimation variance was multiplied by. */
  varianceInflation: number;
}

/** The nodes must be much closer together than the points, or their own error adds to the variance. */
const NODES = { perPoint: 16, least: 3000, most: 30_000, mostForLogarithms: 4000 };

/** The work grows with the square of the points. */
const MAX_POINTS = 50_000;

/** `standardised` holds the cross-validation errors that may widen the standard error, if any are to. */
export async function estimateArea(
  { points, kriger }: FittedVariogram,
  polygons: Polygons,
  mask: Surface | undefined,
  standardised: Float64Array | undefined,
  options: KrigingOptions,
): Promise<AreaEstimate> {
  const nothing = { area: 0, points: 0, mean: Number.NaN, standardError: Number.NaN, varianceInflation: Number.NaN };
  if (polygons.length === 0) return nothing;
  const { x, y, logOffset } = points;
  const contains = containsTest(polygons);
  const inside = indicesWhere(x.length, (i) => contains(x[i], y[i]));
  if (inside.length > MAX_POINTS) {
    throw new InputError(
      `The area holds ${countOf(inside.length, "point")}; the limit for block kriging is ${formatNumber(MAX_POINTS)}.`,
      "Average neighbouring points first, or narrow --area.",
      points.place,
    );
  }
  const wanted = Math.min(
    logOffset === undefined ? NODES.most : NODES.mostForLogarithms,
    Math.max(NODES.least, NODES.perPoint * inside.length),
  );
  let nodes = polygonNodes(polygons, wanted);
  let usable = await usableSites(nodes, points, mask);
  if (usable.kept && usable.kept.length < 0.8 * nodes.x.length) {
    nodes = polygonNodes(polygons, wanted * Math.min(300, nodes.x.length / usable.kept.length));
    usable = await usableSites(nodes, points, mask);
  }
  const block = { ...usable.sites, weights: usable.kept ? pick(nodes.weights, usable.kept) : nodes.weights };
  if (block.x.length === 0) return { ...nothing, points: inside.length };
  const { mean, variance } = await aboutPoints(points, () =>
    logOffset === undefined ? blockMean(kriger, block, options) : lognormalBlockMean(kriger, block, logOffset, options),
  );
  const inflation = standardised ? varianceInflation(standardised, inside) : 1;
  return {
    area: sum(block.weights),
    points: inside.length,
    mean,
    standardError: Math.sqrt(inflation * variance),
    varianceInflation: inflation,
  };
}
