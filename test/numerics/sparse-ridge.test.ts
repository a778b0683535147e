import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { RidgeSystem } from "../../src/numerics/sparse-ridge.js";

test("conjugate gradients solve a weighted ridge regression as ml-matrix does, with any dense block and guess", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), fc.nat(12), (seed, columns, dense) => {
      const random = randomStream(seed);
      const rows = Array.from({ length: 20 }, () =>
        Array.from({ length: columns }, () => (random() < 0.4 ? random() - 0.3 : 0)),
      );
      const entries = rows.map((row) => [...row.entries()].filter(([, value]) => value !== 0));
      const design = {
        first: Uint32Array.from({ length: 21 }, (_, row) => entries.slice(0, row).flat().length),
        column: Uint32Array.from(entries.flat(), ([column]) => column),
        value: Float64Array.from(entries.flat(), ([, value]) => value),
      };
      const draws = (length) => Float64Array.from({ length }, () => 0.1 + random());
      const [weight, precision, y] = [draws(20), draws(columns), draws(20)];
      const system = new RidgeSystem(design, weight, precision, Math.min(dense, columns));
      const found = system.solve(system.score(y), 1e-12, draws(columns));

      const weighted = new Matrix(rows).transpose().mmul(Matrix.diag([...weight]));
      const normal = weighted.mmul(new Matrix(rows)).add(Matrix.diag([...precision]));
      const expected = solve(normal, weighted.mmul(Matrix.columnVector([...y]))).to1DArray();
      for (const [j, value] of expected.entries()) expect(found[j]).toBeCloseTo(value, 8);
    }),
  );
});
