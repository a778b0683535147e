// Dense symmetric positive-definite systems. Every matrix is a row-major Float64Array.

import { scratchSpace, type Workspace } from "./kernels.js";
import {
  BLOCK_BYTES,
  PANELS_IN_CACHE,
  packRow,
  packTriangle,
  panelProducts,
  panelRow,
  panelsFor,
  triangleLength,
  triangleRow,
  unpackRow,
} from "./panels.js";

/** The factor L of a matrix A = L Lᵀ. Only the lower triangle of `lower` has a meaning. */
export interface Cholesky {
  size: number;
  lower: Float64Array;
}

/** Factors a matrix in place, reading only its lower triangle. Null if it is not positive definite. */
export function cholesky(matrix: Float64Array, size: number): Cholesky | null {
  const panels = panelsFor(size);
  const { kernels, triangle } = scratchSpace({ triangle: triangleLength(panels) });
  packTriangle(matrix, size, triangle);
  const base = triangle.byteOffset;
  for (let group = 0; group < panels; group += PANELS_IN_CACHE) {
    const groupEnd = Math.min(panels, group + PANELS_IN_CACHE);
    for (let q = 0; q < groupEnd; q++) {
      if (q >= group && !(kernels.factorDiagonal(base, q) > 0)) return null;
      for (let p = Math.max(group, q + 1); p < groupEnd; p++)
        kernels.solveBlock(base, q, base + 8 * triangleLength(p), 0);
    }
  }
  invertDiagonal(triangle, size);
  for (let i = 0; i < size; i++) unpackRow(triangle, triangleRow(i), i + 1, matrix, i * size);
  return { size, lower: matrix };
}

export function logDeterminant({ size, lower }: Cholesky): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += 2 * Math.log(lower[i * size + i]);
  return total;
}

/** L⁻¹ b. */
export function solveLower({ size, lower }: Cholesky, b: ArrayLike<number>): Float64Array {
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let rest = b[i];
    for (let j = 0; j < i; j++) rest -= lower[i * size + j] * x[j];
    x[i] = rest / lower[i * size + i];
  }
  return x;
}

/** L⁻ᵀ b. */
export function solveUpper({ size, lower }: Cholesky, b: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(b);
  for (let i = size - 1; i >= 0; i--) {
    const solved = x[i] / lower[i * size + i];
    x[i] = solved;
    for (let j = 0; j < i; j++) x[j] -= lower[i * size + j] * solved;
  }
  return x;
}

/** A⁻¹ b. */
export function solve(factor: Cholesky, b: ArrayLike<number>): Float64Array {
  return solveUpper(factor, solveLower(factor, b));
}

/** Replaces each row b of a matrix with L⁻¹ b, many times faster than one at a time. */
export function solveLowerRows(factor: Cholesky, matrix: Float64Array): void {
  const { size } = factor;
  const [count, width] = [matrix.length / size, panelsFor(size)];
  const space = withFactor(factor, 4 * PANELS_IN_CACHE);
  for (let first = 0; first < count; first += 4 * PANELS_IN_CACHE) {
    const taken = Math.min(count - first, 4 * PANELS_IN_CACHE);
    for (let i = 0; i < taken; i++) packRow(matrix, (first + i) * size, size, space.rows, panelRow(i, width));
    substitute(space, width, panelsFor(taken), false);
    for (let i = 0; i < taken; i++) unpackRow(space.rows, panelRow(i, width), size, matrix, (first + i) * size);
  }
}

/** A⁻¹, with both triangles filled. */
export function inverse(factor: Cholesky): Float64Array {
  const { size } = factor;
  const width = panelsFor(size);
  const space = withFactor(factor, size);
  for (let i = 0; i < size; i++) space.rows[panelRow(i, width) + 4 * i] = 1;
  substitute(space, width, width, true);
  return panelProducts(space, size, width, true);
}

/** X Xᵀ, with both triangles filled: the dot product of each pair of the `size` rows of X. */
export function rowProducts(matrix: Float64Array, size: number): Float64Array {
  const columns = matrix.length / size;
  const width = panelsFor(columns);
  const space = scratchSpace({ rows: 16 * width * panelsFor(size), block: 16 });
  for (let i = 0; i < size; i++) packRow(matrix, i * columns, columns, space.rows, panelRow(i, width));
  return panelProducts(space, size, width, false);
}

function withFactor({ size, lower }: Cholesky, rowCount: number): Workspace<"triangle" | "rows" | "block"> {
  const width = panelsFor(size);
  const space = scratchSpace({ triangle: triangleLength(width), rows: 16 * width * panelsFor(rowCount), block: 16 });
  packTriangle(lower, size, space.triangle);
  invertDiagonal(space.triangle, size);
  return space;
}

function invertDiagonal(triangle: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) triangle[triangleRow(i) + 4 * i] **= -1;
}

function substitute(space: Workspace<"triangle" | "rows">, width: number, panels: number, triangular: boolean): void {
  const [factor, rows] = [space.triangle.byteOffset, space.rows.byteOffset];
  for (let group = 0; group < panels; group += PANELS_IN_CACHE) {
    for (let q = triangular ? group : 0; q < width; q++) {
      const end = Math.min(panels, group + PANELS_IN_CACHE, triangular ? q + 1 : panels);
      for (let p = group; p < end; p++)
        space.kernels.solveBlock(factor, q, rows + p * width * BLOCK_BYTES, triangular ? p : 0);
    }
  }
}
