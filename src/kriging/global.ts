import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import { indicesWhere } from "../numerics/arrays.js";
import { type Cholesky, cholesky, inverse, solve } from "../numerics/cholesky.js";
import { panelsFor, triangleLength, triangleRow } from "../numerics/panels.js";
import { dot } from "../numerics/vectors.js";
import { correlations, LEAST_PIVOT, type Problem, padSites, singularSystem } from "./problem.js";
import { type TileSolver, tileSpace } from "./tiles.js";

/** A system of this size takes about a gigabyte. */
export const MAX_GLOBAL_POINTS = 6000;
/** As in assembly/kriging.ts. */
const LEAST_SPREAD = 1e-9;

/** The factored correlations R of some points, and their trend terms: ones, and the covariate if it varies. */
export interface System {
  factor: Cholesky;
  terms: TrendTerm[];
}

/** The term `constant` + `perCovariate` × covariate. The terms f of a system are orthonormal in fᵀ R⁻¹ g. */
interface TrendTerm {
  constant: number;
  perCovariate: number;
  /** R⁻¹ f. */
  solved: Float64Array;
}

export function factorSystem({ points, model }: Omit<Problem, "trend">): System {
  const size = points.x.length;
  if (size > MAX_GLOBAL_POINTS) {
    throw new InputError(
      `Kriging from all ${formatNumber(size)} points at once is past the limit of ${formatNumber(MAX_GLOBAL_POINTS)}.`,
      "Krige each place from its nearest points, with `neighbours` 64.",
    );
  }
  const factor = cholesky(correlations(points, points, model, true), size);
  if (!factor || points.x.some((_, i) => factor.lower[i * (size + 1)] ** 2 < LEAST_PIVOT)) throw singularSystem(model);
  const ones = new Float64Array(size).fill(1);
  const ofOnes = solve(factor, ones);
  const length = Math.sqrt(dot(ones, ofOnes));
  const terms = [{ constant: 1 / length, perCovariate: 0, solved: ofOnes.map((value) => value / length) }];
  if (points.covariate.every((value) => value === 0)) return { factor, terms };
  const ofCovariate = solve(factor, points.covariate);
  const centre = dot(ones, ofCovariate) / length ** 2;
  const square = dot(points.covariate, ofCovariate);
  const spread = square - (centre * length) ** 2;
  if (spread > LEAST_SPREAD * square) {
    const scale = 1 / Math.sqrt(spread);
    const solved = ofCovariate.map((value, i) => scale * (value - centre * ofOnes[i]));
    terms.push({ constant: -centre * scale, perCovariate: scale, solved });
  }
  return { factor, terms };
}

/** R⁻¹, which global kriging and its cross-validation work from. */
export function invertSystem({ factor }: System, { model }: Problem): Float64Array {
  const inverted = inverse(factor);
  for (let i = 0; i < factor.size; i++)
    if (inverted[i * (factor.size + 1)] * LEAST_PIVOT > 1) throw singularSystem(model);
  return inverted;
}

/**
 * Whether variances from R⁻¹ are good to about six digits. They are small differences of sums of its terms, so a
 * smooth model with little nugget, or a range far beyond the points, must use the factor, which is slower.
 */
export function keepsItsDigits(inverted: Float64Array, size: number): boolean {
  let trace = 0;
  for (let i = 0; i < size; i++) trace += inverted[i * (size + 1)];
  return (Number.EPSILON * trace ** 2) / size < 1e-6;
}

/** Each point's error and variance when it is kriged from all the others, with no new system. */
export function leaveOneOut(
  { factor, terms }: System,
  inverted: Float64Array,
  values: Float64Array,
): { errors: Float64Array; variances: Float64Array } {
  const dual = solve(factor, values);
  const precisions = values.map((_, i) => inverted[i * (factor.size + 1)]);
  for (const { solved } of terms) {
    const coefficient = dot(solved, values);
    for (let i = 0; i < factor.size; i++) {
      dual[i] -= coefficient * solved[i];
      precisions[i] -= solved[i] ** 2;
    }
  }
  return { errors: dual.map((value, i) => -value / precisions[i]), variances: precisions.map((value) => 1 / value) };
}

/**
 * Kriging from all the points. Under the spherical model a point beyond the range has no correlation with a tile, so
 * only the other points' rows and columns of R⁻¹ are used, and the result is exact all the same.
 */
export function globalSolver({ points, model }: Problem, inverted: Float64Array): TileSolver {
  const { x, y } = points;
  const size = x.length;
  const space = tileSpace(model, panelsFor(size), { products: 16 });
  const { kernels, neighbours, matrix, data, products } = space;
  const sides = [new Float64Array(size).fill(1), points.covariate, points.values];
  const solved = sides.map((side) => side.map((_, i) => dot(inverted.subarray(i * size, (i + 1) * size), side)));
  for (const [i, side] of sides.entries())
    products.set(
      solved.map((other) => dot(side, other)),
      4 * i,
    );

  let loaded = -1;
  const load = (active: Uint32Array): void => {
    const panels = panelsFor(active.length);
    matrix.fill(0, 0, triangleLength(panels));
    for (let i = 0; i < active.length; i++) {
      const point = active[i];
      neighbours[4 * i] = x[point];
      neighbours[4 * i + 1] = y[point];
      for (let k = 0; k < 3; k++) data[4 * i + k] = solved[k][point];
      const [from, to] = [point * size, triangleRow(i)];
      for (let j = 0; j < i; j++) matrix[to + 4 * j] = 2 * inverted[from + active[j]];
      matrix[to + 4 * i] = inverted[from + point];
    }
    padSites(neighbours, active.length);
    loaded = active.length;
  };

  return {
    space,
    solve({ length }, [west, south, east, north]) {
      const gap = (i: number): number =>
        Math.max(0, west - x[i], x[i] - east) ** 2 + Math.max(0, south - y[i], y[i] - north) ** 2;
      const active = indicesWhere(size, (i) => model.model !== "spherical" || gap(i) < 1);
      if (active.length < size || loaded < size) load(active);
      for (let i = 0; i < length; i += 4) kernels.krigeByInverse(i, length, panelsFor(loaded), products.byteOffset);
    },
  };
}
