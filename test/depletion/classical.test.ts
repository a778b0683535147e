import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { catchEffortLikelihood } from "../../src/depletion/catch-effort.js";
import { delury, leslie } from "../../src/depletion/leslie-delury.js";
import { carleStrub, zippin } from "../../src/depletion/removal.js";
import type { CatchSeries } from "../../src/depletion/series.js";
import { sum } from "../../src/numerics/statistics.js";

// Synthetic. In the R calls: C = catches, f = effort, u = C / f, K = cumsum(C) - C, E = cumsum(f) - f.
const SERIES = { catches: [412, 301, 355, 198, 221, 140, 96], effort: [10, 9, 12, 8, 11, 9, 7] };

const passes = (...catches: number[]) => ({ catches, effort: catches.map(() => 1) });
const METHODS = {
  leslie,
  delury,
  "leslie with ricker": (series: CatchSeries) => leslie(series, { ricker: true }),
  "delury with ricker": (series: CatchSeries) => delury(series, { ricker: true }),
  ml: catchEffortLikelihood,
  removal: ({ catches }: CatchSeries) => zippin(catches),
  "carle-strub": ({ catches }: CatchSeries) => carleStrub(catches),
};

function expectNear(actual: unknown[], expected: number[], tolerance = 1e-7) {
  expect(actual).toHaveLength(expected.length);
  for (const [i, value] of expected.entries()) expect(Math.abs(Number(actual[i]) / value - 1)).toBeLessThan(tolerance);
}

describe("the regressions agree with R", () => {
  // m = lm(u ~ x), x = K or K + C / 2. Limits: uniroot() on each edge of predict(m, interval = "confidence").
  // m = lm(log(u) ~ x), x = E or E + f / 2. Limits: the N at which min over q of sum((log(u) - log(q * N) + q * x)^2)
  // is deviance(m) * (1 + qf(0.95, 1, 5) / 5).
  test.each([
    ["leslie", [2461.27023826, 0.0167361431307, 0.000577438443173, 2328.75102144, 2617.92821685]],
    ["leslie with ricker", [2447.76649786, 0.0183856702358, 0.000750650794439, 2307.00678997, 2619.39273111]],
    ["delury", [2212.00239971, 0.0188219263003, 0.000726675098798, 2094.20414746, 2350.0432771]],
    ["delury with ricker", [2402.38312556, 0.0191603376626, 0.000788439471153, 2282.5144881, 2541.72615149]],
  ] as const)("%s", (method, expected) => {
    const fit = METHODS[method](SERIES);
    expectNear([fit.abundance, fit.catchability, fit.catchabilitySe, ...(fit.abundanceInterval ?? [])], [...expected]);
  });

  // The delta method on vcov(m), and -confint(m)[2, ].
  test.each([
    [leslie, [55.8302257227, 0.0152517903575, 0.018220495904]],
    [delury, [49.2871945943, 0.0169539484909, 0.0206899041096]],
  ])("%o: the standard error of abundance, and the limits of catchability", (method, expected) => {
    const fit = method(SERIES);
    expectNear([fit.abundanceSe, ...fit.catchabilityInterval], expected);
  });

  test("a decline that is not significant leaves no upper limit", () => {
    for (const method of [leslie, delury]) {
      const { abundanceInterval, line } = method(passes(50, 62, 41, 55, 38));
      expect(line.p).toBeGreaterThan(0.05);
      expect(abundanceInterval?.[1]).toBeNull();
    }
  });

  test("DeLury leaves a zero out of the regression but counts its effort", () => {
    const { x, catchability } = delury(passes(80, 0, 20, 10));
    expect([...x]).toEqual([0, 2, 3]);
    expect(catchability).toBeCloseTo(Math.LN2, 12);
  });

  test("an interval wholly below the catch is withheld", () => {
    expect(delury(passes(800, 401, 200, 100)).abundanceInterval).toBeNull();
  });
});

describe("the catch-effort likelihood", () => {
  test("agrees with R", () => {
    const fit = catchEffortLikelihood(SERIES);
    // p = function(q) exp(-q * E) * (1 - exp(-q * f)); optimize(function(q) dmultinom(C, prob = p(q), log = TRUE), ...)
    expectNear([fit.abundance, fit.catchability], [2427.656662, 0.018741985667], 1e-6);
    // The profile of lgamma(N + 1) - lgamma(N - sum(C) + 1) + sum(C * log(p(q))) - (N - sum(C)) * q * sum(f).
    expectNear(fit.abundanceInterval ?? [], [2265.91840796, 2633.86569057], 1e-6);
    // optimHess() of the same, which is the observed information where ours is the expected.
    expectNear([fit.abundanceSe, fit.catchabilitySe], [92.988, 0.0013338], 0.01);
  });

  test("gives Seber's closed form for two passes", () => {
    const [first, second] = [79, 28];
    const { abundance, abundanceSe } = catchEffortLikelihood(passes(first, second));
    const fall = first - second;
    expectNear([abundance, abundanceSe], [first ** 2 / fall, (first * second * Math.sqrt(first + second)) / fall ** 2]);
  });

  test("gives one interval whatever the unit of weight", () => {
    const inUnit = (size: number) => {
      const { abundanceInterval } = catchEffortLikelihood({ ...SERIES, catches: SERIES.catches.map((c) => c / size) });
      return abundanceInterval?.map((end) => Number(end) * size) ?? [];
    };
    expectNear(inUnit(1000), inUnit(2.2046), 1e-6);
  });

  test("multiplies the variances of counts that do not fit by Pearson's χ² over its degrees of freedom", () => {
    const series = passes(900, 400, 650, 200, 330, 100);
    const { dispersion, expected } = catchEffortLikelihood(series);
    const chiSquare = sum(
      series.catches.map((caught, i) => (caught - Number(expected?.[i])) ** 2 / Number(expected?.[i])),
    );
    expect(dispersion).toBeCloseTo(chiSquare / 4, 9);
    expect(dispersion).toBeGreaterThan(10);
  });

  test("then has the standard errors of the quasi-Poisson model, and Student's limits", () => {
    // m = glm(C ~ E, family = quasipoisson): q is minus the slope, and N = exp(intercept) / (1 - exp(-q)).
    const fit = catchEffortLikelihood(passes(900, 400, 650, 200, 330, 100));
    expectNear([fit.catchabilitySe, ...fit.catchabilityInterval], [0.1085873885, 0.02840436334, 0.63137821], 1e-5);
    // N's own Poisson variance, N × the dispersion, is no part of its error here: N is fixed, not drawn.
    expectNear([fit.abundanceSe], [364.6060218], 1e-5);
  });
});

describe("the removal methods", () => {
  test("reproduce the example of Carle and Strub (1978)", () => {
    const { abundance, abundanceSe, catchability } = carleStrub([38, 26, 12]);
    expect(abundance).toBe(91);
    expect(abundanceSe).toBeCloseTo(9.7, 1);
    expect(catchability).toBeCloseTo(0.444, 3);
  });

  test("give Seber's standard error of the chance of capture for two passes", () => {
    // Var p = c₂ (c₁ + c₂) ÷ c₁³. The catches are large, so that a whole-numbered abundance makes no difference.
    expectNear([zippin([80_000, 20_000]).catchabilitySe], [Math.sqrt((20_000 * 100_000) / 80_000 ** 3)], 1e-3);
  });

  test("find what counting upwards in exact arithmetic finds", () => {
    const falling = fc
      .array(fc.nat(60), { minLength: 2, maxLength: 5 })
      .map((catches) => catches.sort((a, b) => b - a));
    fc.assert(
      fc.property(falling, fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }), (catches, alpha, beta) => {
        fc.pre(catches[0] > catches[catches.length - 1]);
        const [k, t] = [BigInt(catches.length), BigInt(sum(catches))];
        const x = BigInt(sum(catches.map((caught, i) => (catches.length - 1 - i) * caught)));
        const rising = (from: bigint) => catches.reduce((product, _, i) => product * (from + BigInt(i)), 1n);
        const [a, b] = [BigInt(alpha), BigInt(beta)];
        let n = t;
        while ((2n * n + 1n) * (k * n - x - t) ** k >= (2n * (n - t) + 1n) * (k * n - x) ** k) n++;
        expect(zippin(catches).abundance).toBe(Number(n));
        n = t;
        while ((n + 1n) * rising(k * n - x - t + b) >= (n - t + 1n) * rising(k * n - x + a + b)) n++;
        expect(carleStrub(catches, { alpha, beta }).abundance).toBe(Number(n));
      }),
      { numRuns: 400 },
    );
  });

  test("explain that weights are not counts", () => {
    expect(zippin([5.5, 2.1, 0.4])).toMatchObject({
      abundance: null,
      reason: expect.stringContaining("whole numbers"),
    });
  });
});

describe.each(Object.entries(METHODS))("%s", (name, method) => {
  test.each([
    [[0, 0, 0], "nothing was caught"],
    [[40, 40, 40, 40], "does not decline"],
    [[100, 75, 240], "does not decline"],
    [[12], "only one period"],
  ])("gives no abundance for %j", (catches, reason) => {
    expect(method(passes(...catches))).toMatchObject({
      abundance: null,
      abundanceInterval: null,
      reason: expect.stringContaining(reason),
    });
  });

  test("takes a last catch of zero", () => {
    expect(method(passes(50, 21, 8, 0)).abundance).toBeGreaterThan(50);
  });

  test("gives an estimate or a reason, and no limit below the catch", () => {
    const period = fc.record({
      caught: fc.oneof(fc.nat(3), fc.nat(300), fc.nat(1e7)),
      effort: fc.integer({ min: 1, max: 20 }),
    });
    fc.assert(
      fc.property(fc.array(period, { minLength: 1, maxLength: 8 }), (periods) => {
        const catches = periods.map(({ caught }) => caught);
        const { abundance, abundanceInterval, reason } = method({
          catches,
          effort: periods.map(({ effort }) => effort),
        });
        expect(reason === null).toBe(Number.isFinite(abundance));
        if (!abundanceInterval || abundance === null) return;
        const [low, high] = abundanceInterval;
        expect(low).toBeGreaterThanOrEqual(sum(catches));
        expect(low).toBeLessThanOrEqual(Math.max(abundance, sum(catches)) * (1 + 1e-9));
        expect(high ?? Number.POSITIVE_INFINITY).toBeGreaterThanOrEqual(Math.max(low, abundance * (1 - 1e-9)));
        if (!/leslie|delury/.test(name)) expect(abundance).toBeGreaterThanOrEqual(sum(catches));
      }),
      { numRuns: 300 },
    );
  });
});
