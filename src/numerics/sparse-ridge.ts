import { type Cholesky, cholesky, solve as solveCholesky } from "./cholesky.js";
import { addScaled, dot } from "./vectors.js";

/** A sparse matrix by rows. The entries of row i run from `first[i]` up to `first[i + 1]`, by column. */
export interface SparseMatrix {
  first: Uint32Array;
  column: Uint32Array;
  value: Float64Array;
}

const MAX_ITERATIONS = 2000;

/** A x. */
export function times({ first, column, value }: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(first.length - 1);
  for (let row = 0; row < product.length; row++) {
    let total = 0;
    for (let k = first[row], end = first[row + 1]; k < end; k++) total += value[k] * x[column[k]];
    product[row] = total;
  }
  return product;
}

/** Aᵀ y, for a matrix of so many columns. */
export function transposeTimes({ first, column, value }: SparseMatrix, y: Float64Array, columns: number): Float64Array {
  const product = new Float64Array(columns);
  for (let row = 0; row < y.length; row++) {
    for (let k = first[row], end = first[row + 1]; k < end; k++) product[column[k]] += value[k] * y[row];
  }
  return product;
}

/** The exact factor of the last columns' block of some normal equations. It serves for any that are much like them. */
export interface DenseBlock {
  from: number;
  factor: Cholesky;
}

/**
 * The normal equations of a ridge regression, (Aᵀ W A + P) x = b, where W and P are diagonal. They are solved by
 * conjugate gradients, so the work grows only as the number of entries of A. The preconditioner is the diagonal, and
 * for the last columns, which should be those that most rows share, a dense block.
 */
export class RidgeSystem {
  readonly block: DenseBlock | undefined;
  private readonly diagonal: Float64Array;

  constructor(
    readonly design: SparseMatrix,
    readonly weight: Float64Array,
    readonly precision: Float64Array,
    /** An earlier system's block, or the column at which to begin a new one. */
    block: DenseBlock | number = precision.length,
  ) {
    const { first, column, value } = design;
    this.diagonal = precision.slice();
    for (let row = 0; row < weight.length; row++) {
      for (let k = first[row]; k < first[row + 1]; k++) this.diagonal[column[k]] += weight[row] * value[k] ** 2;
    }
    this.block = typeof block === "number" ? this.factorFrom(block) : block;
  }

  /** Aᵀ W y: the right-hand side that regresses y. */
  score(y: Float64Array): Float64Array {
    const weighted = y.map((value, row) => value * this.weight[row]);
    return transposeTimes(this.design, weighted, this.precision.length);
  }

  /** Stops once the residual is within `tolerance` of b, in the preconditioner's norm. `guess` is changed and returned. */
  solve(b: Float64Array, tolerance: number, guess?: Float64Array): Float64Array {
    const size = b.length;
    const x = guess ?? new Float64Array(size);
    const image = new Float64Array(size);
    const enough = tolerance ** 2 * dot(b, this.precondition(b, image));
    const residual = b.slice();
    if (guess) {
      this.multiply(x, image);
      addScaled(residual, -1, image);
    }
    const direction = this.precondition(residual, new Float64Array(size));
    let squared = dot(residual, direction);
    for (let iteration = 0; iteration < MAX_ITERATIONS && squared > enough; iteration++) {
      this.multiply(direction, image);
      const step = squared / dot(direction, image);
      addScaled(x, step, direction);
      addScaled(residual, -step, image);
      const next = dot(residual, this.precondition(residual, image));
      const carried = next / squared;
      for (let j = 0; j < size; j++) direction[j] = image[j] + carried * direction[j];
      squared = next;
    }
    return x;
  }

  private precondition(residual: Float64Array, result: Float64Array): Float64Array {
    const { block, diagonal } = this;
    for (let j = 0; j < (block?.from ?? result.length); j++) result[j] = residual[j] / diagonal[j];
    if (block) result.set(solveCholesky(block.factor, residual.subarray(block.from)), block.from);
    return result;
  }

  private factorFrom(from: number): DenseBlock | undefined {
    const { first, column, value } = this.design;
    const size = this.precision.length - from;
    if (size === 0) return undefined;
    const matrix = new Float64Array(size * size);
    for (let j = 0; j < size; j++) matrix[j * size + j] = this.precision[from + j];
    for (let row = 0; row < this.weight.length; row++) {
      let start = first[row];
      while (start < first[row + 1] && column[start] < from) start++;
      for (let k = start; k < first[row + 1]; k++) {
        const scaled = this.weight[row] * value[k];
        const origin = (column[k] - from) * size - from;
        for (let other = start; other <= k; other++) matrix[origin + column[other]] += scaled * value[other];
      }
    }
    const factor = cholesky(matrix, size);
    return factor ? { from, factor } : undefined;
  }

  private multiply(x: Float64Array, product: Float64Array): void {
    const { first, column, value } = this.design;
    const { weight, precision } = this;
    for (let j = 0; j < x.length; j++) product[j] = precision[j] * x[j];
    for (let row = 0; row < weight.length; row++) {
      const start = first[row];
      const end = first[row + 1];
      let total = 0;
      for (let k = start; k < end; k++) total += value[k] * x[column[k]];
      total *= weight[row];
      for (let k = start; k < end; k++) product[column[k]] += value[k] * total;
    }
  }
}
