import { EnvelopeMatrix } from "./envelope.js";

/** A weighted sum of unknowns. */
export interface SparseRow {
  index: number[];
  weight: number[];
}

export function applyRow({ index, weight }: SparseRow, values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < index.length; k++) total += weight[k] * values[index[k]];
  return total;
}

/** Adds a multiple of the row to a full vector. */
export function addRow({ index, weight }: SparseRow, multiple: number, values: Float64Array): void {
  for (let k = 0; k < index.length; k++) values[index[k]] += multiple * weight[k];
}

/** Where each row of Σ r rᵀ begins, over the given rows r. */
export function envelopeOf(rows: readonly SparseRow[], size: number): Int32Array {
  const first = Int32Array.from({ length: size }, (_, i) => i);
  for (const { index } of rows) {
    const least = Math.min(...index);
    for (const i of index) first[i] = Math.min(first[i], least);
  }
  return first;
}

/** Adds Σ r rᵀ to a matrix. */
export function addSquares(matrix: EnvelopeMatrix, rows: readonly SparseRow[]): void {
  for (const { index, weight } of rows) {
    for (let a = 0; a < index.length; a++) {
      for (let b = 0; b <= a; b++) matrix.values[matrix.indexOf(index[a], index[b])] += weight[a] * weight[b];
    }
  }
}

/** ln(determinant) of a symmetric positive definite matrix that is given row by row. */
export function logDeterminant(rows: readonly SparseRow[]): number {
  const matrix = new EnvelopeMatrix(Int32Array.from(rows, ({ index }) => Math.min(...index)));
  for (const [i, { index, weight }] of rows.entries()) {
    for (const [k, j] of index.entries()) if (j <= i) matrix.values[matrix.indexOf(i, j)] = weight[k];
  }
  return matrix.factorise();
}
