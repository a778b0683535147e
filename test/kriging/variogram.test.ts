import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitAnisotropicVariogram, fitVariogram, sectorStretch } from "../../src/kriging/fit-variogram.js";
import { MODEL_NAMES, practicalRange, semivariance } from "../../src/kriging/model.js";
import { averageCoincident } from "../../src/kriging/points.js";
import { directionalVariograms, type SampleVariogram, sampleVariogram } from "../../src/kriging/sample-variogram.js";
import { randomStream } from "../../src/numerics/random.js";
import { median } from "../../src/numerics/statistics.js";
import { expectClose, fieldSampler, gstat, points, pointsWithDepth } from "./survey.js";

const LAGS = { cutoff: 18000, lags: 12 };
const distance = Array.from({ length: 15 }, (_, i) => 600 + 1000 * i);
const pairs = distance.map((h) => Math.round(h / 10));

function expectSame(got: SampleVariogram, want: SampleVariogram) {
  expect(got.pairs).toEqual(want.pairs);
  expectClose(got.distance, want.distance);
  expectClose(got.semivariance, want.semivariance);
}

describe("the sample variogram", () => {
  test.each(["classical", "robust"] as const)("%s is gstat's", (estimator) => {
    expectSame(sampleVariogram(points, { ...LAGS, estimator }), gstat[estimator]);
  });

  test("of the residuals from a covariate is gstat's", () => {
    expectSame(sampleVariogram(pointsWithDepth, { ...LAGS, estimator: "classical" }), gstat.residual);
  });

  test("by direction is gstat's", () => {
    const found = directionalVariograms(points, 4, { ...LAGS, estimator: "classical" });
    for (const i of [0, 1, 2, 3]) expectSame(found[i], gstat.directional[i]);
  });

  test("gives a lag its upper edge, and leaves out empty lags", () => {
    const x = Float64Array.of(0, 1852, 3704, 5556);
    const found = sampleVariogram(
      { x, y: new Float64Array(4), values: x },
      { cutoff: 3704, lags: 4, estimator: "classical" },
    );
    expect(found).toEqual({ pairs: [3, 2], distance: [1852, 3704], semivariance: [1852 ** 2 / 2, 3704 ** 2 / 2] });
  });

  test("of too many points takes a sample of the size asked", () => {
    expect(sampleVariogram(points, { cutoff: 1e6, lags: 1, maxPoints: 40 }).pairs).toEqual([(40 * 39) / 2]);
  });

  test("coincident points are averaged, in their first place in the order", () => {
    const merged = averageCoincident({
      x: Float64Array.of(5, 9, 5, 5.0001),
      y: new Float64Array(4),
      values: Float64Array.of(1, 7, 2, 6),
    });
    expect([[...merged.x], [...merged.values]]).toEqual([
      [5, 9],
      [3, 7],
    ]);
  });
});

describe("the fit", () => {
  test.each(MODEL_NAMES)("of the %s model reaches the least sum that R's optim finds", (model) => {
    expect(fitVariogram(gstat.robust, { model }).objective / gstat.objective[model]).toBeCloseTo(1, 4);
  });

  const truths = fc.record({
    model: fc.constantFrom(...MODEL_NAMES),
    nugget: fc.integer({ min: 1, max: 30 }),
    partialSill: fc.integer({ min: 5, max: 50 }),
    range: fc.integer({ min: 3000, max: 12000 }),
  });

  test("recovers a model from its own curve, whichever parameters are held", () => {
    fc.assert(
      fc.property(truths, fc.subarray(["nugget", "partialSill", "range"] as const), (truth, held) => {
        const sample = { pairs, distance, semivariance: distance.map((h) => semivariance(truth, h)) };
        const fit = fitVariogram(sample, {
          model: truth.model,
          ...Object.fromEntries(held.map((key) => [key, truth[key]])),
        });
        expectClose([fit.nugget, fit.partialSill, fit.range], [truth.nugget, truth.partialSill, truth.range], 1e-3);
      }),
    );
  });

  test("of a noisy variogram is never beaten by a random search", () => {
    fc.assert(
      fc.property(truths, fc.nat(), (truth, seed) => {
        const random = randomStream(seed);
        const sample = {
          pairs,
          distance,
          semivariance: distance.map((h) => semivariance(truth, h) * (0.6 + 0.8 * random())),
        };
        const fit = fitVariogram(sample, { model: "spherical" });
        const rivals = Array.from(
          { length: 300 },
          () => fitVariogram(sample, { model: "spherical", range: 500 * 100 ** random() }).objective,
        );
        expect(fit.objective).toBeLessThan(Math.min(...rivals) * (1 + 1e-5));
      }),
      { numRuns: 25 },
    );
  });

  test("of a flat variogram is pure nugget", () => {
    for (const model of MODEL_NAMES) {
      expect(fitVariogram({ pairs, distance, semivariance: distance.map(() => 4) }, { model })).toMatchObject({
        nugget: 4,
        partialSill: 0,
      });
    }
  });

  test("refuses too few lags, and values that never differ", () => {
    expect(() =>
      fitVariogram({ pairs: [9, 9], distance: [1, 2], semivariance: [1, 2] }, { model: "spherical" }),
    ).toThrow(/2 lags/);
    expect(() =>
      fitVariogram({ pairs, distance, semivariance: distance.map(() => 0) }, { model: "spherical" }),
    ).toThrow(/do not differ/);
  });

  test("finds the anisotropy of simulated fields", () => {
    const random = randomStream(3);
    const [x, y] = [0, 1].map(() => Float64Array.from({ length: 1500 }, () => 100_000 * random()));
    // The long axis bears 120°, and the ranges are 7.5 and 2.5 km.
    const [east, north] = [Math.sqrt(3) / 2, -0.5];
    const draw = fieldSampler(x, y, (dx, dy) =>
      Math.exp(-Math.hypot((dx * east + dy * north) / 7500, (dx * north - dy * east) / 2500)),
    );
    const found = Array.from({ length: 9 }, () => {
      const samples = directionalVariograms({ x, y, values: draw(random) }, 4, { cutoff: 12000, lags: 10 });
      return fitAnisotropicVariogram(samples, { model: "exponential" }).anisotropy;
    });
    expect(Math.abs(median(found.map((fit) => Number(fit?.majorAxis))) - 120)).toBeLessThan(5);
    expect(Math.abs(median(found.map((fit) => Number(fit?.axisRatio))) - 1 / 3)).toBeLessThan(0.05);
    expect(sectorStretch({ direction: 30, tolerance: 0 }, { majorAxis: 120, axisRatio: 0.25 })).toBeCloseTo(4, 12);
  });

  test("the practical range has its closed forms", () => {
    const sills = { nugget: 1, partialSill: 2, range: 1000 };
    expect(practicalRange({ model: "exponential", ...sills })).toBeCloseTo(1000 * Math.log(20), 5);
    expect(practicalRange({ model: "gaussian", ...sills })).toBeCloseTo(1000 * Math.sqrt(Math.log(20)), 5);
  });
});
