import { expect, test } from "vitest";
import { normalCdf } from "../../src/numerics/distributions.js";
import {
  drawInteger,
  drawLogarithmic,
  fillTruncatedNormal,
  fillUniform,
  quickNormalQuantile,
} from "../../src/numerics/draws.js";
import { randomStream } from "../../src/numerics/random.js";
import { fitLine } from "../../src/numerics/regression.js";
import { mean } from "../../src/numerics/statistics.js";

const COUNT = 50_000;
/** Kolmogorov's limit at the 0.1% level. */
const GREATEST_GAP = 1.95 / Math.sqrt(COUNT);
const gap = (draws: Float64Array, cdf: (x: number) => number) =>
  draws.toSorted().reduce((most, x, i) => Math.max(most, Math.abs(cdf(x) - (i + 0.5) / draws.length)), 0);

test("the quick normal quantile matches R in the middle and in both tails", () => {
  // qnorm(c(1e-9, 0.01, 0.3))
  for (const [p, z] of [
    [1e-9, -5.997807015],
    [0.01, -2.326347874],
    [0.3, -0.5244005127],
  ]) {
    expect(quickNormalQuantile(p)).toBeCloseTo(z, 7);
    expect(quickNormalQuantile(1 - p)).toBeCloseTo(-z, 7);
  }
});

test("uniform draws are even, and one does not predict the next", () => {
  const draws = new Float64Array(COUNT);
  fillUniform(randomStream(1), draws);
  expect(gap(draws, (x) => x)).toBeLessThan(GREATEST_GAP);
  expect(fitLine(draws.subarray(1), draws.subarray(0, -1)).p).toBeGreaterThan(0.001);
});

test.each([0.1, 0.3, 1])(
  "a normal with a deviation of %f of its interval is cut off, not piled at the ends",
  (share) => {
    const draws = new Float64Array(COUNT);
    fillTruncatedNormal(randomStream(2), draws, 80, 80 * share);
    const below = (x: number) => normalCdf((x - 40) / (80 * share));
    expect(gap(draws, (x) => (below(x) - below(0)) / (below(80) - below(0)))).toBeLessThan(GREATEST_GAP);
    expect(draws.every((x) => x > 0 && x < 80)).toBe(true);
  },
);

test("logarithmic draws have the series' mean and share of ones", () => {
  const [random, p] = [randomStream(3), 0.9];
  const draws = Float64Array.from({ length: COUNT }, () => drawLogarithmic(random, p));
  expect(mean(draws.map((n) => Number(n === 1)))).toBeCloseTo(-p / Math.log(1 - p), 2);
  expect(mean(draws)).toBeCloseTo(-p / (1 - p) / Math.log(1 - p), 1);
});

test("whole numbers reach both ends of their range", () => {
  const random = randomStream(4);
  expect(new Set(Array.from({ length: 200 }, () => drawInteger(random, [4, 6])))).toEqual(new Set([4, 5, 6]));
});
