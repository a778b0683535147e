import { InputError } from "../base/errors.js";
import type { XY } from "../geo/projection.js";
import { type Kernels, scratchSpace } from "../numerics/kernels.js";
import { panelsFor, unpackRow } from "../numerics/panels.js";
import { maternTerms, planeMatrix, sillOf, type VariogramModel } from "./model.js";
import {
  fitTrend,
  type Observations,
  residuals,
  SAME_PLACE_METRES,
  type Sites,
  standardCovariate,
  type Trend,
} from "./points.js";

/** Sites in the model's plane, with the covariate in standard units. */
export interface PlaneSites extends XY {
  covariate: Float64Array;
}

/** Kriging in standard form, as plain data: the range and the sill are 1, and the values are residuals from a trend. */
export interface Problem {
  points: PlaneSites & { values: Float64Array };
  model: VariogramModel;
  trend: Trend;
}

/** A point that the others predict with a variance below this share of the sill leaves too few digits to trust. */
export const LEAST_PIVOT = 1e-9;

export function singularSystem({ model }: VariogramModel): InputError {
  return new InputError(
    `The kriging system is nearly singular: for this ${model} model, some points are too close together to tell apart.`,
    "Give a nugget above zero, a shorter range, or the spherical or exponential model.",
  );
}

/** Kriging reproduces the trend exactly, so taking it out first changes nothing but the rounding error. */
export function standardForm(points: Observations, model: VariogramModel): Problem {
  if (!(model.nugget >= 0 && model.partialSill >= 0 && sillOf(model) > 0 && model.range > 0)) {
    throw new InputError(
      "The variogram model has no sill or no range.",
      "Give a range, and a nugget or partial sill, above zero.",
    );
  }
  const trend = fitTrend(points);
  const values = residuals(points, trend);
  if (!values.every(Number.isFinite) || points.x.length === 0) {
    throw new InputError("There are no points, or some have no value.", "Leave out the points whose value is missing.");
  }
  return { points: { ...inPlane(points, { model, trend }), values }, model, trend };
}

export function inPlane(sites: Sites, { model, trend }: Omit<Problem, "points">): PlaneSites {
  const { x, y } = sites;
  const [a, b, c, d] = planeMatrix(model);
  return {
    x: x.map((_, i) => a * x[i] + b * y[i]),
    y: y.map((_, i) => c * x[i] + d * y[i]),
    covariate: standardCovariate(sites, trend),
  };
}

/** Without the nugget, a site is no more like itself than like its closest neighbours, as within a block. */
export function useModel(kernels: Kernels, model: VariogramModel, withNugget = true): void {
  const family = ["spherical", "gaussian"].indexOf(model.model);
  const samePlace = withNugget ? SAME_PLACE_METRES / model.range : -1;
  kernels.setModel(family, ...maternTerms(model), model.partialSill / sillOf(model), samePlace);
}

/** Fills the last panel with sites that are correlated with nothing. */
export function padSites(sites: Float64Array, count: number): void {
  for (let i = count; i & 3; i++) sites[4 * i] = 1e30 * (1 + (i & 3));
}

/** Calls `use` with each panel of the correlations of `rows` with `columns`. */
function eachPanel(
  [rows, columns]: [XY, XY],
  model: VariogramModel,
  withNugget: boolean,
  use: (panel: Float64Array, firstRow: number) => void,
): void {
  const count = columns.x.length;
  const space = scratchSpace({ rows: 16 * panelsFor(rows.x.length), columns: 4 * count, panel: 4 * count });
  for (const [sites, { x, y }] of [
    [space.rows, rows],
    [space.columns, columns],
  ] as const) {
    for (let i = 0; i < x.length; i++) {
      sites[4 * i] = x[i];
      sites[4 * i + 1] = y[i];
    }
  }
  useModel(space.kernels, model, withNugget);
  for (let row = 0; row < rows.x.length; row += 4) {
    space.kernels.correlate(space.rows.byteOffset + 32 * row, space.columns.byteOffset, count, space.panel.byteOffset);
    use(space.panel, row);
  }
}

/** The row-major matrix of correlations between two sets of sites in the model's plane. */
export function correlations(rows: XY, columns: XY, model: VariogramModel, withNugget: boolean): Float64Array {
  const [height, width] = [rows.x.length, columns.x.length];
  const matrix = new Float64Array(height * width);
  eachPanel([rows, columns], model, withNugget, (panel, first) => {
    for (let i = first; i < Math.min(height, first + 4); i++) unpackRow(panel, i - first, width, matrix, i * width);
  });
  return matrix;
}

/** That matrix, without the nugget, times a vector. The matrix is never held whole. */
export function correlationSums(rows: XY, columns: XY, weights: Float64Array, model: VariogramModel): Float64Array {
  const sums = new Float64Array(4 * panelsFor(rows.x.length));
  eachPanel([rows, columns], model, false, (panel, first) => {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let j = 0; j < weights.length; j++) {
      a += weights[j] * panel[4 * j];
      b += weights[j] * panel[4 * j + 1];
      c += weights[j] * panel[4 * j + 2];
      d += weights[j] * panel[4 * j + 3];
    }
    sums.set([a, b, c, d], first);
  });
  return sums.subarray(0, rows.x.length);
}
