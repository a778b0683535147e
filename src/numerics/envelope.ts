import { dotAt } from "./vectors.js";

/**
 * The lower half of a symmetric matrix whose row i is zero before column `first[i]`. A Cholesky factor fills nothing
 * outside that envelope, so n rows that reach back b columns cost n b² operations rather than n³.
 */
export class EnvelopeMatrix {
  readonly size: number;
  readonly values: Float64Array;
  /** Entry (i, j), for first[i] ≤ j ≤ i, is `values[origin[i] + j]`. */
  private readonly origin: Int32Array;

  constructor(readonly first: Int32Array) {
    this.size = first.length;
    this.origin = new Int32Array(this.size);
    let length = 0;
    for (let i = 0; i < this.size; i++) {
      this.origin[i] = length - first[i];
      length += i - first[i] + 1;
    }
    this.values = new Float64Array(length);
  }

  /** Where an entry inside the envelope is in `values`, given in either order. */
  indexOf(i: number, j: number): number {
    return i >= j ? this.origin[i] + j : this.origin[j] + i;
  }

  /** Replaces the matrix by its Cholesky factor L, and returns ln(determinant): NaN unless positive definite. */
  factorise(): number {
    const { size, first, origin, values } = this;
    let logDeterminant = 0;
    for (let i = 0; i < size; i++) {
      const row = origin[i];
      for (let j = first[i]; j < i; j++) {
        const from = Math.max(first[i], first[j]);
        const shared = dotAt(values, row + from, values, origin[j] + from, j - from);
        values[row + j] = (values[row + j] - shared) / values[origin[j] + j];
      }
      const pivot = values[row + i] - dotAt(values, row + first[i], values, row + first[i], i - first[i]);
      if (!(pivot > 0)) return Number.NaN;
      values[row + i] = Math.sqrt(pivot);
      logDeterminant += Math.log(pivot);
    }
    return logDeterminant;
  }

  /** Once factorised: replaces b by L⁻¹ b. */
  solveLower(b: Float64Array): Float64Array {
    const { size, first, origin, values } = this;
    for (let i = 0; i < size; i++) {
      b[i] = (b[i] - dotAt(values, origin[i] + first[i], b, first[i], i - first[i])) / values[origin[i] + i];
    }
    return b;
  }

  /** Once factorised: replaces b by L⁻ᵀ b. */
  solveUpper(b: Float64Array): Float64Array {
    const { size, first, origin, values } = this;
    for (let i = size - 1; i >= 0; i--) {
      b[i] /= values[origin[i] + i];
      for (let j = first[i]; j < i; j++) b[j] -= values[origin[i] + j] * b[i];
    }
    return b;
  }

  /** Once factorised: the entries of the inverse that lie inside the envelope, by Takahashi's recursion. */
  inverseWithin(): EnvelopeMatrix {
    const { size, first, origin, values } = this;
    const inverse = new EnvelopeMatrix(first);
    const [below, factor, column] = [new Int32Array(size), new Float64Array(size), new Float64Array(size)];
    for (let j = size - 1; j >= 0; j--) {
      const pivot = values[origin[j] + j];
      let count = 0;
      for (let i = j + 1; i < size; i++) {
        if (first[i] > j) continue;
        below[count] = i;
        factor[count++] = values[origin[i] + j] / pivot;
      }
      for (let a = 0; a < count; a++) {
        const row = origin[below[a]];
        let total = inverse.values[row + below[a]] * factor[a];
        for (let b = 0; b < a; b++) {
          const entry = inverse.values[row + below[b]];
          total += entry * factor[b];
          column[b] += entry * factor[a];
        }
        column[a] = total;
      }
      for (let a = 0; a < count; a++) inverse.values[origin[below[a]] + j] = -column[a];
      inverse.values[origin[j] + j] = 1 / pivot ** 2 + dotAt(column, 0, factor, 0, count);
    }
    return inverse;
  }
}
