import fc from "fast-check";
import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { Lattice } from "../../../src/vms-depletion/joint/lattice.js";
import { covariancesOf, MixedModel } from "../../../src/vms-depletion/joint/mixed-model.js";
import { openGroundOf } from "../../../src/vms-depletion/joint/open-ground.js";
import { footprintOf, replaySweeping } from "../../../src/vms-depletion/joint/sweeping.js";

/** Rows of start x, start y, end x, end y, time and distance. */
const paths = (rows: number[][]) => {
  const [startX, startY, endX, endY, time, distance] = rows[0].map((_, k) => Float64Array.from(rows, (row) => row[k]));
  return { startX, startY, endX, endY, time, distance, catchRate: distance, vessel: new Uint32Array(rows.length) };
};

test("a segment's stencil has the segment's centre, and its variance plus the spline's", () => {
  const lattice = new Lattice([0, 0, 1000, 2000], 100, 3);
  const eastings = Float64Array.from({ length: lattice.size }, (_, node) => 100 * ((node % lattice.columns) - 3));
  const coordinate = fc.integer({ min: 0, max: 1000 });
  fc.assert(
    fc.property(coordinate, coordinate, coordinate, (from, to, y) => {
      const length = lattice.alongSegment(paths([[from, y, to, y + 150, 0, 0]]), 0);
      const moment = (power) =>
        lattice.read(
          eastings.map((x) => (x - (from + to) / 2) ** power),
          length,
        );
      expect(moment(0)).toBeCloseTo(1, 9);
      expect(moment(1)).toBeCloseTo(0, 6);
      expect(moment(2)).toBeCloseTo((to - from) ** 2 / 12 + 50 ** 2, 4);
    }),
  );
});

test("diffusion keeps the sum and gives the width asked for", () => {
  const lattice = new Lattice([0, 0, 6000, 6000], 100, 0);
  const spike = new Float64Array(lattice.size);
  spike[30 * 61 + 30] = 1;
  const spread = lattice.diffuse(spike, 230);
  const moment = (power) =>
    spread.reduce((total, share, node) => total + share * (100 * ((node % 61) - 30)) ** power, 0);
  expect(moment(0)).toBeCloseTo(1, 9);
  expect(Math.sqrt(moment(2))).toBeCloseTo(230, 6);
});

test("lanes one gear width apart sweep the seabed once a pass, and only earlier passes count", () => {
  const pass = (time) => Array.from({ length: 1000 }, (_, lane) => [0, 10 * lane, 10_000, 10 * lane, time, 10_000]);
  const tows = paths([5, 15, 25].map((time) => [4000, 4000, 6000, 5500, time, 2500]));
  const [sweeps, bounds] = [paths([...pass(10), ...pass(20)]), [0, 0, 10_000, 10_000]];
  const open = openGroundOf((x, y) => Math.min(x, y) >= 0 && Math.max(x, y) <= 10_000, sweeps, bounds, 800);
  const { before, atEnd } = replaySweeping(sweeps, tows, 10, { bounds, open }, 800);
  for (const [passes, times] of before.entries()) expect(times).toBeCloseTo(passes, 1.5);
  expect(atEnd(5000, 5000)).toBeCloseTo(2, 1.5);
  // Blurring must lose nothing over the edge of the open ground.
  expect(atEnd(5000, 100)).toBeCloseTo(2, 1);
});

test("the footprint is a random walk's for winding paths, and is bounded by the slack of nearly straight ones", () => {
  const footprint = (chord) => footprintOf(paths([[0, 0, chord, 0, 0, 5000]]), paths([[0, 0, 0, chord, 0, 5000]]));
  expect(footprint(3000)).toBeCloseTo(3000 / Math.sqrt(6), 6);
  expect(footprint(4000)).toBeCloseTo(3000 / Math.PI, 6);
  expect(footprint(5000)).toBe(500);
});

test("the mixed model is generalised least squares with V = I + Z Q⁻¹ Zᵀ", () => {
  const random = randomStream(1);
  const draws = (count) => Float64Array.from({ length: count }, random);
  const rows = Array.from({ length: 12 }, (_, i) => ({ index: [i % 3, 3], weight: [...draws(2)] }));
  const roots = [1, 2, 0.5, 3];
  const precisionRoot = roots.map((root, i) => ({ index: [i], weight: [root] }));
  const [y, ...covariates] = [draws(12), draws(12), draws(12)];
  const model = new MixedModel(rows, [], precisionRoot);
  model.setPrecision(precisionRoot);
  const fit = model.regress(
    model.variable(y),
    covariates.map((values) => model.variable(values)),
  );

  const z = new Matrix(rows.map(({ index, weight }) => roots.map((root, k) => (weight[index.indexOf(k)] ?? 0) / root)));
  const v = Matrix.eye(12).add(z.mmul(z.transpose()));
  const xT = new Matrix(covariates.map((values) => [...values]));
  const unscaled = inverse(xT.mmul(inverse(v)).mmul(xT.transpose()));
  const beta = unscaled
    .mmul(xT)
    .mmul(inverse(v))
    .mmul(Matrix.columnVector([...y]));
  const rest = Matrix.columnVector([...y]).sub(xT.transpose().mmul(beta));
  const noise = rest.transpose().mmul(inverse(v)).mmul(rest).get(0, 0) / 10;
  expect(fit.coefficients[1]).toBeCloseTo(beta.get(1, 0), 9);
  expect(covariancesOf(fit, 0)[1]).toBeCloseTo(noise * unscaled.get(0, 1), 9);
  expect(fit.deviance).toBeCloseTo(10 * Math.log(noise) + Math.log(determinant(v) / determinant(unscaled)), 9);
});
