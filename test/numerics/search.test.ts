import fc from "fast-check";
import { expect, test } from "vitest";
import { findRoot, minimiseBetween } from "../../src/numerics/line-search.js";
import { minimise } from "../../src/numerics/nelder-mead.js";
import { randomStream } from "../../src/numerics/random.js";
import { mean, variance } from "../../src/numerics/statistics.js";

const place = fc.double({ min: -9, max: 9, noNaN: true });

test("the minimum of eˣ⁻ᵃ − x is at a", () => {
  fc.assert(fc.property(place, (a) => Math.abs(minimiseBetween((x) => Math.exp(x - a) - x, -10, 10).x - a) < 1e-6));
});

test("a root is found from either side, and is NaN where there is none", () => {
  fc.assert(fc.property(place, (a) => Math.abs(findRoot((x) => Math.expm1(x - a), 10, -10) - a) < 1e-8));
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
});

test("the simplex follows Rosenbrock's valley to (1, 1)", () => {
  const { point, converged } = minimise(([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2, [-1.2, 1]);
  expect(converged).toBe(true);
  expect(point).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
});

test("the first draws of neighbouring seeds are uniform", () => {
  const draws = Array.from({ length: 4000 }, (_, seed) => randomStream(seed)());
  expect(Math.abs(mean(draws) - 1 / 2)).toBeLessThan(0.015);
  expect(Math.abs(variance(draws) - 1 / 12)).toBeLessThan(0.004);
});
