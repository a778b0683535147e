import fc from "fast-check";
import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { EnvelopeMatrix } from "../../src/numerics/envelope.js";
import { addSquares, envelopeOf } from "../../src/numerics/sparse-rows.js";

const SIZE = 9;
const sparseRow = fc
  .uniqueArray(fc.tuple(fc.nat(SIZE - 1), fc.integer({ min: -9, max: 9 })), {
    minLength: 1,
    maxLength: 3,
    selector: ([index]) => index,
  })
  .map((pairs) => ({ index: pairs.map(([index]) => index), weight: pairs.map(([, weight]) => weight / 4) }));

test("the determinant, a solution and the inverse agree with dense algebra, whatever the envelope", () => {
  fc.assert(
    fc.property(fc.array(sparseRow, { maxLength: 8 }), (some) => {
      const rows = [...some, ...Array.from({ length: SIZE }, (_, i) => ({ index: [i], weight: [1] }))];
      const design = Matrix.zeros(rows.length, SIZE);
      for (const [r, { index, weight }] of rows.entries())
        for (const [k, i] of index.entries()) design.set(r, i, weight[k]);
      const dense = design.transpose().mmul(design);
      const matrix = new EnvelopeMatrix(envelopeOf(rows, SIZE));
      addSquares(matrix, rows);
      expect(matrix.factorise()).toBeCloseTo(Math.log(determinant(dense)), 9);
      const [wanted, found] = [inverse(dense), matrix.inverseWithin()];
      const solution = matrix.solveUpper(matrix.solveLower(new Float64Array(SIZE).fill(1)));
      for (let i = 0; i < SIZE; i++) {
        expect(solution[i]).toBeCloseTo(wanted.sum("row")[i], 9);
        for (let j = matrix.first[i]; j <= i; j++) {
          expect(found.values[found.indexOf(i, j)]).toBeCloseTo(wanted.get(i, j), 9);
        }
      }
    }),
  );
});

test("a matrix that is not positive definite has no factor", () => {
  const matrix = new EnvelopeMatrix(Int32Array.of(0, 0));
  matrix.values.set([1, 2, 1]);
  expect(matrix.factorise()).toBeNaN();
});
