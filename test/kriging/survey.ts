import { readFileSync } from "node:fs";
import { expect } from "vitest";
import type { VariogramModel } from "../../src/kriging/model.js";
import { cholesky } from "../../src/numerics/cholesky.js";
import { normalQuantile } from "../../src/numerics/distributions.js";

/** A synthetic survey and gstat's answers for it. The R calls are in test/data/kriging/gstat.R. */
export const gstat = JSON.parse(readFileSync(new URL("../data/kriging/gstat.json", import.meta.url), "utf8"));

const floats = (values: number[]) => Float64Array.from(values);
export const points = { x: floats(gstat.points.x), y: floats(gstat.points.y), values: floats(gstat.points.values) };
export const at = { x: floats(gstat.at.x), y: floats(gstat.at.y) };
export const pointsWithDepth = { ...points, covariate: floats(gstat.points.covariate) };
export const atWithDepth = { ...at, covariate: floats(gstat.at.covariate) };

export const MODELS = {
  spherical: { model: "spherical", nugget: 0.5, partialSill: 3, range: 12000 },
  exponential: { model: "exponential", nugget: 0, partialSill: 3, range: 5000 },
  gaussian: { model: "gaussian", nugget: 0.05, partialSill: 3, range: 5000 },
  matern15: { model: "matern", nugget: 0.5, partialSill: 3, range: 3000, smoothness: 1.5 },
  matern25: { model: "matern", nugget: 0.5, partialSill: 3, range: 2000, smoothness: 2.5 },
  anisotropic: {
    model: "spherical",
    nugget: 0.5,
    partialSill: 3,
    range: 16000,
    anisotropy: { majorAxis: 70, axisRatio: 0.4 },
  },
} satisfies Record<string, VariogramModel>;

export function expectClose(got: ArrayLike<number>, want: ArrayLike<number>, tolerance = 1e-8) {
  expect(got.length).toBe(want.length);
  const errors = Array.from(got, (value, i) => Math.abs(value - want[i]) / (1 + Math.abs(want[i])));
  expect(Math.max(0, ...errors)).toBeLessThan(tolerance);
}

/** Draws Gaussian fields with a covariance that is a function of the offset between two sites. */
export function fieldSampler(x: Float64Array, y: Float64Array, covariance: (dx: number, dy: number) => number) {
  const size = x.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) matrix[i * size + j] = covariance(x[i] - x[j], y[i] - y[j]);
  if (!cholesky(matrix, size)) throw new Error("not a covariance");
  return (random: () => number) => {
    const noise = x.map(() => normalQuantile(random()));
    return noise.map((_, i) => {
      let total = 0;
      for (let j = 0; j <= i; j++) total += matrix[i * size + j] * noise[j];
      return total;
    });
  };
}
