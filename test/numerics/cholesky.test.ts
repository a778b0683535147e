import fc from "fast-check";
import { CholeskyDecomposition, Matrix, inverse as plainInverse } from "ml-matrix";
import { expect, test } from "vitest";
import {
  cholesky,
  inverse,
  logDeterminant,
  rowProducts,
  solve,
  solveLower,
  solveLowerRows,
} from "../../src/numerics/cholesky.js";
import { randomStream } from "../../src/numerics/random.js";
import { expectClose } from "../kriging/survey.js";

test("the factor, its solves and the inverse are those of ml-matrix, at sizes that do and do not fill a panel", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 75 }), fc.nat(), (size, seed) => {
      const source = Matrix.rand(size, size + 9, { random: randomStream(seed) });
      const matrix = source.mmul(source.transpose());
      expectClose(rowProducts(Float64Array.from(source.to1DArray()), size), matrix.to1DArray());

      const factor = cholesky(Float64Array.from(matrix.to1DArray()), size);
      if (!factor) throw new Error("refused");
      const lower = new CholeskyDecomposition(matrix).lowerTriangularMatrix;
      expectClose([logDeterminant(factor)], [2 * lower.diag().reduce((total, value) => total + Math.log(value), 0)]);
      expectClose(inverse(factor), plainInverse(matrix).to1DArray());
      expectClose(
        matrix.mmul(Matrix.columnVector([...solve(factor, source.getColumn(0))])).to1DArray(),
        source.getColumn(0),
      );

      const whitened = plainInverse(lower).mmul(source).transpose();
      const rows = Float64Array.from(source.transpose().to1DArray());
      solveLowerRows(factor, rows);
      expectClose(rows, whitened.to1DArray());
      expectClose(solveLower(factor, source.getColumn(0)), whitened.getRow(0));
    }),
    { numRuns: 40 },
  );
});

test("a matrix that is not positive definite has no factor", () => {
  expect(cholesky(Float64Array.of(1, 2, 2, 1), 2)).toBeNull();
  expect(cholesky(Float64Array.of(1, 1, 1, 1), 2)).toBeNull();
  expect(cholesky(Float64Array.of(Number.NaN), 1)).toBeNull();
});
