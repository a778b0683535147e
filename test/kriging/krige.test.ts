import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_GLOBAL_POINTS } from "../../src/kriging/global.js";
import { Kriger, krige } from "../../src/kriging/krige.js";
import { fromLogarithms } from "../../src/kriging/lognormal.js";
import { semivariance } from "../../src/kriging/model.js";
import { pickObservations, pickSites } from "../../src/kriging/points.js";
import { correlations } from "../../src/kriging/problem.js";
import { evenlySpaced } from "../../src/numerics/arrays.js";
import { randomStream } from "../../src/numerics/random.js";
import { at, atWithDepth, expectClose, gstat, MODELS, points, pointsWithDepth } from "./survey.js";

type Answer = Record<"prediction" | "variance", ArrayLike<number>>;

function expectSame(got: Answer, want: Answer) {
  expectClose(got.prediction, want.prediction);
  expectClose(got.variance, want.variance);
}

function lattice(side: number, spacing: number) {
  const x = Float64Array.from({ length: side * side }, (_, i) => spacing * (i % side));
  return { x, y: x.map((_, i) => spacing * Math.floor(i / side)) };
}

describe.each(Object.entries(MODELS))("the %s model", (name, model) => {
  test("kriges as gstat does, also on a point and far from all", async () => {
    expectSame(await krige(points, model, at), gstat.global[name]);
    if (name !== "anisotropic") expectSame(await krige(points, model, at, { neighbours: 10 }), gstat.nearest10[name]);
  });

  test("has the same curve in the kernel as in the fit", () => {
    const r = evenlySpaced(0.001, 60, 999);
    const found = correlations(
      { x: r, y: r.map(() => 0) },
      { x: Float64Array.of(0), y: Float64Array.of(0) },
      model,
      true,
    );
    expectClose(
      found,
      r.map((h) => 1 - semivariance(model, h * model.range) / (model.nugget + model.partialSill)),
      1e-14,
    );
  });
});

test("a trend on a covariate is gstat's external drift", async () => {
  expectSame(await krige(pointsWithDepth, MODELS.spherical, atWithDepth), gstat.drift);
  expectSame(await krige(pointsWithDepth, MODELS.spherical, atWithDepth, { neighbours: 21 }), gstat.driftNearest21);
});

test("neighbours that all have one value of the covariate borrow the overall slope", async () => {
  const covariate = points.x.map((x) => (x < 20000 ? 1 : 2));
  const steps = { ...points, covariate, values: covariate.map((value) => 10 * value) };
  const target = { x: Float64Array.of(0), y: Float64Array.of(0), covariate: Float64Array.of(3) };
  expectClose((await krige(steps, MODELS.spherical, target, { neighbours: 5 })).prediction, [30]);
});

test("cross-validation is gstat's krige.cv", async () => {
  const kriger = new Kriger(points, MODELS.spherical);
  expectSame(await kriger.crossValidate(), gstat.crossValidation.global);
  expectSame(await kriger.crossValidate({ neighbours: 10 }), gstat.crossValidation.nearest10);
  expectSame(await new Kriger(pointsWithDepth, MODELS.spherical).crossValidate(), gstat.crossValidation.drift);
});

test("the way back from logarithms matches the form with the Lagrange multiplier", async () => {
  const model = { model: "exponential", nugget: 0.05, partialSill: 0.35, range: 6000 } as const;
  const kriged = await krige({ ...points, values: points.values.map(Math.log) }, model, at);
  expectClose(fromLogarithms(kriged, 0.4, 0).prediction, gstat.lognormal);
});

test("a raster of many tiles is what each of its cells gives alone", async () => {
  const cells = lattice(130, 450);
  const some = Array.from({ length: 60 }, (_, i) => 281 * i);
  for (const neighbours of ["all", 13] as const) {
    const kriger = new Kriger(points, MODELS.anisotropic);
    const { prediction, variance } = await kriger.predict(cells, { neighbours });
    for (const i of some) {
      expectSame(
        { prediction: [prediction[i]], variance: [variance[i]] },
        await kriger.predict(pickSites(cells, [i]), { neighbours }),
      );
    }
  }
});

test("local kriging is global kriging from the nearest points, found by brute force", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 60 }), fc.boolean(), async (seed, neighbours, gridded) => {
      const random = randomStream(seed);
      // A power of two as the range keeps the ties among gridded points exact.
      const model = { ...MODELS.spherical, range: 8192 };
      const draw = (count: number) => Float64Array.from({ length: count }, () => 20000 * random() ** 3);
      const data = { ...(gridded ? lattice(9, 2000) : { x: draw(81), y: draw(81) }), values: draw(81) };
      const targets = gridded ? lattice(20, 1000) : { x: draw(400), y: draw(400) };
      const { prediction, variance } = await krige(data, model, targets, { neighbours });
      for (let i = seed % 50; i < 400; i += 50) {
        const squares = data.x.map((x, j) => (x - targets.x[i]) ** 2 + (data.y[j] - targets.y[i]) ** 2);
        const nearest = [...squares.keys()].sort((a, b) => squares[a] - squares[b]).slice(0, neighbours);
        const alone = await krige(pickObservations(data, nearest), model, pickSites(targets, [i]));
        expectSame({ prediction: [prediction[i]], variance: [variance[i]] }, alone);
      }
    }),
    { numRuns: 30 },
  );
});

test("with pure nugget, kriging gives the mean and its error", async () => {
  const three = { x: Float64Array.of(0, 10, 20), y: new Float64Array(3), values: Float64Array.of(1, 2, 6) };
  const model = { model: "spherical", nugget: 6, partialSill: 0, range: 100 } as const;
  expectSame(await krige(three, model, { x: Float64Array.of(3), y: Float64Array.of(3) }), {
    prediction: [3],
    variance: [8],
  });
});

test("a nearly singular system is refused, globally and locally", async () => {
  const model = { model: "gaussian", nugget: 0, partialSill: 1, range: 60000 } as const;
  for (const neighbours of ["all", 30] as const)
    await expect(krige(points, model, at, { neighbours })).rejects.toThrow(/nearly singular.*nugget/);
});

test("an ill-conditioned system keeps the digits of its variances", async () => {
  // With a range far beyond the points, both models are the same straight line.
  const line = (range: number) => ({ model: "spherical", nugget: 0, partialSill: range / 1e4, range }) as const;
  const [near, far] = [await krige(points, line(2e7), at), await krige(points, line(2e10), at)];
  expectClose(far.variance, near.variance, 1e-4);
});

test("global kriging has a limit, which the default never meets", async () => {
  const many = lattice(Math.ceil(Math.sqrt(MAX_GLOBAL_POINTS + 1)), 500);
  const data = { ...many, values: many.x.map(() => 7) };
  await expect(krige(data, MODELS.spherical, at, { neighbours: "all" })).rejects.toThrow(/limit.*`neighbours`/);
  expectClose(
    (await krige(data, MODELS.spherical, at)).prediction,
    at.x.map(() => 7),
  );
});

test("a target without a position or its covariate is refused", async () => {
  await expect(krige(pointsWithDepth, MODELS.spherical, at)).rejects.toThrow(/covariate/);
  await expect(krige(points, MODELS.spherical, { ...at, y: at.y.map(() => Number.NaN) })).rejects.toThrow(
    /targets.y\[0\] is NaN/,
  );
});
