import { readFileSync } from "node:fs";
import { randomGamma, randomPoisson } from "d3-random";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logistic } from "../../src/numerics/distributions.js";
import { minimise } from "../../src/numerics/nelder-mead.js";
import { digamma, trigamma } from "../../src/numerics/polygamma.js";
import { randomStream } from "../../src/numerics/random.js";
import { analysePatch } from "../../src/patch/analysis.js";
import { fitPatch } from "../../src/patch/fit.js";
import { expectedCatches, patchLikelihood } from "../../src/patch/likelihood.js";
import { patchIntervals } from "../../src/patch/profile.js";

/** A synthetic experiment's hit matrix by GEOS. */
const peer = JSON.parse(readFileSync(new URL("../data/patch/surfclam-geos-scipy.json", import.meta.url), "utf8"));
const hitsOf = (rows: number[][], areas: number[], gamma = 1) => ({
  towCount: rows.length,
  shares: Float64Array.from(rows.flat()),
  areaSwept: Float64Array.from(areas),
  unionArea: Number.NaN,
  gamma,
});
const surfclam = hitsOf(peer.hitMatrix, peer.areaSwept);
/** Tows of 100 m² over the very same ground. */
const repeated = (count: number, gamma = 1) => {
  const tows = [...Array(count).keys()];
  return hitsOf(
    tows.map((i) => tows.map((j) => Number(i === j))),
    tows.map(() => 100),
    gamma,
  );
};
const estimatesOf = (...args: Parameters<typeof analysePatch>) => {
  const analysis = analysePatch(...args);
  if ("reason" in analysis) throw new Error(analysis.reason);
  return analysis;
};

test("digamma and trigamma have their closed forms", () => {
  const euler = 0.5772156649015329;
  expect(digamma(1)).toBeCloseTo(-euler, 12);
  expect(digamma(0.5)).toBeCloseTo(-euler - 2 * Math.LN2, 12);
  expect(trigamma(1)).toBeCloseTo(Math.PI ** 2 / 6, 12);
  expect(trigamma(0.5)).toBeCloseTo(Math.PI ** 2 / 2, 12);
});

test("on the same ground the expected catch falls by eγ a tow", () => {
  expect([...expectedCatches(repeated(3, 0.5), 2, 0.5)]).toEqual([100, 75, 56.25]);
});

test("the likelihood is the full negative binomial", () => {
  // −ln of the geometric probabilities (k = 1) of 3 and 0, with means 1 and 1/2.
  const value = patchLikelihood(repeated(2), [3, 0])([Math.log(0.02), Math.log(0.5), 0], [], []);
  expect(value).toBeCloseTo(-Math.log(0.5 ** 4 * (2 / 3)), 8);
});

test("the gradient and Hessian match differences", () => {
  const likelihood = patchLikelihood(
    { ...surfclam, gamma: 0.8 },
    peer.areaSwept.map((_: number, i: number) => (i * 37.5) % 200),
  );
  const at = (point: number[]) => {
    const [gradient, hessian]: number[][] = [[], []];
    return { value: likelihood(point, gradient, hessian), gradient, hessian };
  };
  const point = [-1, -0.5, 1.5];
  for (const i of point.keys()) {
    const [up, down] = [1e-5, -1e-5].map((step) => at(point.with(i, point[i] + step)));
    expect(at(point).gradient[i]).toBeCloseTo((up.value - down.value) / 2e-5, 4);
    for (let j = 0; j <= i; j++)
      expect(at(point).hessian[3 * i + j]).toBeCloseTo((up.gradient[j] - down.gradient[j]) / 2e-5, 4);
  }
});

test("catches without noise give back the truth, with k on its bound", () => {
  fc.assert(
    fc.property(
      fc.double({ min: 0.05, max: 4, noNaN: true }),
      fc.double({ min: 0.05, max: 0.98, noNaN: true }),
      (density, efficiency) => {
        const fit = fitPatch(surfclam, expectedCatches(surfclam, density, efficiency), { maxK: 15 });
        expect(fit).toMatchObject({ converged: true, kBound: "upper", efficiencyBound: null });
        expect(fit?.k).toBeCloseTo(15, 9);
        expect((fit?.density ?? 0) / density).toBeCloseTo(1, 3);
        expect(fit?.efficiency).toBeCloseTo(efficiency, 4);
      },
    ),
  );
});

test("no simplex search finds a better fit, whatever the catches", () => {
  const catchOf = fc.oneof(
    fc.nat(3),
    fc.nat(400),
    fc.nat(40_000).map((count) => count / 7),
  );
  const anyCatches = fc.array(catchOf, { minLength: 18, maxLength: 18 }).filter((catches) => catches.some(Boolean));
  fc.assert(
    fc.property(anyCatches, (catches) => {
      const likelihood = patchLikelihood(surfclam, catches);
      const objective = ([logDensity, e, k]: readonly number[]) =>
        likelihood([logDensity, Math.log(1e-4 + (1 - 1e-4 - 1e-9) * logistic(e)), Math.log(50 * logistic(k))], [], []);
      const best = Math.min(...[-3, 0, 4].map((e) => minimise(objective, [-1, e, -2]).value));
      const fit = fitPatch(surfclam, catches);
      expect(fit?.converged).toBe(true);
      expect(fit?.negativeLogLikelihood).toBeLessThan(best + 1e-6);
    }),
    { numRuns: 40 },
  );
});

test("a perfect gear ends on the bound, and so does its interval", () => {
  const { fit, intervals } = estimatesOf(repeated(4), [200, 0, 0, 0]);
  expect(fit.efficiencyBound).toBe("upper");
  expect(fit.density).toBeCloseTo(2, 4);
  expect(intervals.efficiency.onBound).toEqual([false, true]);
});

test("cells narrower than the gear cap efficiency at 1 ÷ γ", () => {
  expect(fitPatch(repeated(4, 2), [200, 0, 0, 0])?.efficiency).toBeCloseTo(0.5, 6);
});

test("the floor on efficiency does not pass for an upper limit on density", () => {
  const hits = repeated(5);
  const catches = expectedCatches(hits, 1000, 0.001);
  const { fit, density, efficiency } = estimatesOf(hits, catches);
  expect(patchIntervals(hits, catches, fit).density.onBound).toEqual([false, true]);
  expect([density.interval?.[1], efficiency.interval?.[0]]).toEqual([null, 0]);
});

test.each([
  [repeated(3), [0, 0, 0], /nothing was caught/],
  [repeated(4), [40, 40, 40, 40], /never fell/],
  [repeated(3), [100, 75, 240], /never fell/],
  [repeated(2), [100, 50], /three tows/],
  [
    hitsOf(
      [
        [1, 0, 0],
        [1, 0, 0],
        [1, 0, 0],
      ],
      [100, 100, 100],
    ),
    [90, 50, 20],
    /do not overlap/,
  ],
])("experiment %# has no estimates, and says why", (hits, catches, reason) => {
  expect(analysePatch(hits, catches)).toEqual({ reason: expect.stringMatching(reason) });
});

test("the intervals hold the truth in 90% to 97% of simulated experiments", () => {
  const random = randomStream(1);
  const [noise, poisson] = [randomGamma.source(random)(8, 1 / 8), randomPoisson.source(random)];
  const truth = { density: 0.35, efficiency: 0.75 };
  const expected = expectedCatches(surfclam, truth.density, truth.efficiency);
  const fits = Array.from({ length: 400 }, () =>
    estimatesOf(
      surfclam,
      expected.map((mean) => poisson(mean * noise())()),
    ),
  );
  for (const name of ["density", "efficiency"] as const) {
    const held = fits.filter(
      ({ [name]: { interval } }) => interval[0] <= truth[name] && truth[name] <= (interval[1] ?? Infinity),
    ).length;
    expect(held / fits.length).toBeGreaterThan(0.9);
    expect(held / fits.length).toBeLessThan(0.97);
  }
});
