import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaMeans } from "../../src/kriging/area-means.js";
import { calibrate, localInflation } from "../../src/kriging/calibration.js";
import { crossValidate } from "../../src/kriging/cross-validation.js";
import { fitKriging } from "../../src/kriging/fit-kriging.js";
import { Kriger } from "../../src/kriging/krige.js";
import { likelihoodBlocks } from "../../src/kriging/likelihood.js";
import { localMeans } from "../../src/kriging/local-mean.js";
import { practicalRange } from "../../src/kriging/model.js";
import { pickObservations } from "../../src/kriging/points.js";
import { predictAt } from "../../src/kriging/predict.js";
import { fromSquareRoots } from "../../src/kriging/square-roots.js";
import { normalQuantile } from "../../src/numerics/distributions.js";
import { randomStream } from "../../src/numerics/random.js";
import { mean, sum, variance } from "../../src/numerics/statistics.js";
import { box } from "../support/box.js";
import { expectClose, fieldSampler, points, pointsWithDepth } from "./survey.js";

const codes = ({ doubts }) => doubts.map(({ code }) => code);
const upTo = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

/** A synthetic survey of a 50 km square: a nugget of 0.2, and a partial sill of 0.8 with a range of 5 km. */
function survey(count, seed, toValue = (z) => z) {
  const random = randomStream(seed);
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: count }, () => 50_000 * random()));
  const draw = fieldSampler(x, y, (dx, dy) => (dx === 0 && dy === 0 ? 1 : 0.8 * Math.exp(-Math.hypot(dx, dy) / 5000)));
  return { x, y, values: draw(random).map(toValue) };
}
const toCatch = (z) => Math.max(0, Math.expm1(z));

describe("restricted maximum likelihood", () => {
  // nlme: gls(values ~ 1, or ~ covariate, correlation = corExp(c(5000, 0.2), ~ x + y, nugget = TRUE), method = "REML")
  test.each([
    ["a constant mean", points, [12961.9, 0.197237, 11.3109]],
    ["a covariate", pointsWithDepth, [21375.9, 0.140126, 16.2949]],
  ])("agrees with nlme, with %s", async (_, data, [range, nuggetShare, sill]) => {
    const lowered = { ...data, values: data.values.map((value) => value - 1000) };
    const { model } = await fitKriging(lowered, { model: "exponential" });
    // The likelihood is nearly flat along the range.
    expect(model.range / range).toBeCloseTo(1, 1);
    expect((model.nugget + model.partialSill) / sill).toBeCloseTo(1, 1);
    expect(Math.abs(model.nugget / sill - nuggetShare)).toBeLessThan(0.01);
  });

  test("gives a pure nugget the sample variance", async () => {
    const noise = survey(40, 1);
    expect((await fitKriging(noise, { partialSill: 0 })).model.nugget).toBeCloseTo(variance(noise.values), 9);
  });

  test("holds what is given, and then does not calibrate", async () => {
    const fit = await fitKriging(survey(150, 2), { model: "exponential", nugget: 0.2, partialSill: 0.8 });
    expect(fit.model).toMatchObject({ nugget: 0.2, partialSill: 0.8 });
    expect(Math.abs(Math.log(fit.model.range / 5000))).toBeLessThan(0.5);
    expect(fit.calibration).toBeUndefined();
  });

  test("bounds the range of a plane at three diagonals", async () => {
    const { x, y } = survey(60, 3);
    for (const model of (await fitKriging({ x, y, values: x.map((east) => east - 1e5) })).candidates) {
      expect(practicalRange(model)).toBeLessThan(3 * 50_000 * Math.SQRT2);
      expect(practicalRange(model)).toBeGreaterThan(50_000);
    }
  });

  test("keeps the model that predicts best: the smooth one for a smooth surface", async () => {
    const { x, y } = survey(100, 4);
    const values = x.map((east, i) => Math.sin(east / 6000) * Math.cos(y[i] / 8000));
    expect((await fitKriging({ x, y, values })).model.model).toBe("matern");
  });

  test("finds the bearing of stretched patches", async () => {
    const { x, y, values } = survey(200, 5);
    const { model } = await fitKriging(
      { x: x.map((east) => 3 * east), y, values },
      { model: "exponential", anisotropy: true },
    );
    expect(Math.abs(model.anisotropy.majorAxis - 90)).toBeLessThan(15);
    expect(model.anisotropy.axisRatio).toBeLessThan(0.6);
  });

  test("in blocks, which hold each point once, it recovers the model", async () => {
    const large = survey(1000, 6);
    const blocks = likelihoodBlocks(large).slice(0, -1);
    expect(blocks.flatMap(({ x }) => [...x]).sort()).toEqual([...large.x].sort());
    const { model } = await fitKriging(large, { model: "exponential" });
    expect(Math.abs(model.nugget - 0.2)).toBeLessThan(0.07);
    expect(Math.abs(Math.log(model.partialSill / model.range / (0.8 / 5000)))).toBeLessThan(0.3);
  });

  test("doubts noise and a handful of points, and refuses values that are all equal", async () => {
    const random = randomStream(70);
    const sound = survey(120, 7);
    expect(codes(await fitKriging(sound))).toEqual([]);
    expect(codes(await fitKriging({ ...sound, values: sound.x.map(() => normalQuantile(random())) }))).toEqual([
      "no-spatial-structure",
    ]);
    expect(codes(await fitKriging(survey(12, 7)))).toContain("few-points");
    await expect(fitKriging({ ...sound, values: sound.x.map(() => 0) })).rejects.toThrow("do not differ");
  });
});

describe("skewed catches with many zeros", () => {
  test("held-out values fall in their bands, which are narrow on poor ground, and are predicted without bias", async () => {
    const held = [];
    for (const seed of [1, 2, 3, 4]) {
      const all = survey(600, seed, toCatch);
      const unseen = pickObservations(all, upTo(400, 200));
      const fit = await fitKriging(pickObservations(all, upTo(200)), { model: "exponential" });
      const { prediction, variance: errors, low, high } = await predictAt(fit, unseen);
      held.push(
        ...Array.from(unseen.values, (value, i) => ({
          value,
          prediction: prediction[i],
          error: errors[i],
          low: low[i],
          high: high[i],
        })),
      );
    }
    const average = (of, rows = held) => mean(rows.map((row) => Number(of(row))));
    expect(Math.abs(average(({ value, low, high }) => low <= value && value <= high) - 0.95)).toBeLessThan(0.025);
    expect(Math.abs(average((row) => row.prediction) / average((row) => row.value) - 1)).toBeLessThan(0.12);
    expect(
      Math.abs(Math.log(average((row) => (row.value - row.prediction) ** 2) / average((row) => row.error))),
    ).toBeLessThan(0.5);
    const poorestFirst = held.toSorted((a, b) => a.prediction - b.prediction);
    const width = (rows) => average(({ low, high }) => high - low, rows);
    expect(width(poorestFirst.slice(0, 400))).toBeLessThan(width(poorestFirst.slice(-400)) / 3);
  });

  test("a normal root of mean 3 and variance 2 has a square of mean 11 and variance 80", () => {
    const squares = fromSquareRoots({ prediction: Float64Array.of(3), variance: Float64Array.of(2) });
    expect([squares.prediction[0], squares.variance[0]]).toEqual([11, 80]);
  });

  test("the variances are as large on average as the errors of cross-validation", async () => {
    const validation = await crossValidate(await fitKriging(survey(100, 8, toCatch), { model: "spherical" }));
    expect(mean(validation.variance)).toBeCloseTo(validation.rmse ** 2, 9);
  });

  test("a total is that of the map, and bare ground has a narrow interval above zero", async () => {
    const { x, y, values } = survey(200, 9, toCatch);
    const fit = await fitKriging(
      { x, y, values: values.map((value, i) => (x[i] < 25_000 ? value : 0)) },
      { model: "spherical" },
    );
    const strata = [
      { name: "bed", polygons: [[box(0, 0, 25_000, 50_000)]] },
      { name: "bare", polygons: [[box(35_000, 0, 50_000, 50_000)]] },
    ];
    const [bed, bare] = (await areaMeans(fit, { strata })).strata;
    const cells = {
      x: upTo(1250).map((i) => 500 + 1000 * (i % 25)),
      y: upTo(1250).map((i) => 500 + 1000 * Math.floor(i / 25)),
    };
    expect((1e6 * sum((await predictAt(fit, cells)).prediction)) / bed.total.value).toBeCloseTo(1, 2);
    expect(bare.total.interval[0]).toBeGreaterThan(0);
    expect(bare.standardError).toBeLessThan(bed.standardError / 2);
    // A lognormal interval is symmetric in the logarithm.
    expect(Math.sqrt(bed.mean.interval[0] * bed.mean.interval[1])).toBeCloseTo(bed.mean.value, 9);
  });

  test("under any model, a stratum that kriging puts below zero is held at zero", async () => {
    const ramp = { x: [0, 1000, 2000], y: [0, 0, 0], values: [10, 0, 0] };
    const fit = await fitKriging(ramp, { model: "gaussian", nugget: 0.001, partialSill: 30, range: 2000 });
    const means = await areaMeans(fit, { strata: [{ name: "dip", polygons: [[box(1300, -50, 1700, 50)]] }] });
    expect([means.strata[0].total.value, means.strata[0].total.interval[0]]).toEqual([0, 0]);
    expect(codes(means)).toContain("strata-held-at-zero");
  });

  test("results scale with the unit of the values", async () => {
    const given = survey(80, 10, toCatch);
    const at = { x: [10_000, 30_000], y: [20_000, 40_000] };
    const predicted = async (unit) => {
      const { prediction, high } = await predictAt(
        await fitKriging({ ...given, values: given.values.map((value) => value * unit) }),
        at,
      );
      return [...prediction, ...high].map((value) => value / unit);
    };
    expectClose(await predicted(1e-7), await predicted(1), 1e-5);
  });

  test("any few catches give a band that holds the prediction, and nothing below zero", async () => {
    const catches = fc.array(fc.oneof(fc.constant(0), fc.nat(5), fc.nat(1e6)), { minLength: 3, maxLength: 12 });
    const holds = fc.asyncProperty(catches, fc.nat(), async (values, seed) => {
      fc.pre(values.some((value) => value !== values[0]));
      const fit = await fitKriging({ ...survey(values.length, seed), values });
      const { prediction, low, high } = await predictAt(fit, { x: [25_000], y: [25_000] });
      expect(
        low[0] >= 0 && low[0] <= Math.max(0, prediction[0]) && prediction[0] <= high[0] && high[0] < Infinity,
      ).toBe(true);
    });
    await fc.assert(holds, { numRuns: 25 });
  });
});

test("local means are those of a search through all the points", () => {
  const { x, y, values } = survey(300, 11);
  const direct = (east, north, self) => {
    const others = upTo(300)
      .filter((i) => i !== self)
      .map((i) => ({ i, square: (x[i] - east) ** 2 + (y[i] - north) ** 2 }));
    const nearest = others.sort((a, b) => a.square - b.square).slice(0, 32);
    const weights = nearest.map(({ square }) => 1 - square / nearest[31].square);
    return (sum(nearest.map(({ i }, k) => weights[k] * values[i])) + 2 * mean(values)) / (sum(weights) + 2);
  };
  const targets = survey(200, 12);
  expectClose(
    localMeans({ x, y }, values, targets),
    targets.x.map((east, i) => direct(east, targets.y[i])),
  );
  expectClose(
    localMeans({ x, y }, values),
    x.map((east, i) => direct(east, y[i], i)),
  );
});

describe("calibration", () => {
  const leftOut = async (values) => {
    const fit = await fitKriging({ ...survey(values.length, 13), values }, { partialSill: 0, model: "spherical" });
    return { fit, misses: [...(await crossValidate(fit)).standardised].map(Math.abs).sort((a, b) => a - b) };
  };
  const AT = { x: [20_000], y: [20_000] };
  const halfWidth = ({ low, high, variance: errors }) => (high[0] - low[0]) / 2 / Math.sqrt(errors[0]);

  test("a band is Student's for short tails, and holds 95 of 99 errors for long ones", async () => {
    const even = await leftOut(upTo(21, -10));
    expect(halfWidth(await predictAt(even.fit, AT))).toBeCloseTo(2.085963, 5); // qt(0.975, 20)
    const long = await leftOut(upTo(99).map((i) => (i % 2 ? 1 : -1) * (i % 11 === 0 ? 50 + i : 1)));
    expect(long.misses[94]).toBeGreaterThan(2.1);
    expect(halfWidth(await predictAt(long.fit, AT))).toBeCloseTo(long.misses[94], 9);
  });

  test("far from the points, a sill that is too small is put right", async () => {
    const { x, y, values } = survey(60, 14);
    const fit = await fitKriging({ x, y, values }, { partialSill: 0, model: "spherical" });
    // Half the likelihood's sill, which the calibration must undo.
    const understated = { ...fit, kriger: new Kriger(fit.points, { ...fit.model, nugget: fit.model.nugget / 2 }) };
    understated.calibration = () => calibrate(understated.kriger, false, {});
    const far = await predictAt(understated, { x: [1e11], y: [0] });
    expect(far.variance[0]).toBeCloseTo(variance(values) * (1 + 1 / 60), 4);
  });

  test("a mean's variance is scaled by its points, as their squared weights, or by its ground if that is rougher", () => {
    const { x, y, values } = survey(100, 15);
    const standardised = values.map((value, i) => (x[i] < 25_000 ? 3 : 1) * value);
    const local = localMeans(
      { x, y },
      standardised.map((error) => error ** 2),
      { x, y },
    );
    const [calm, rough] = [Math.min(...local), Math.max(...local)].map((ratio) => local.indexOf(ratio));
    const weights = x.map((_, i) => (i === calm ? 0.75 : i === rough ? 0.25 : 0));
    const over = (i) =>
      localInflation({ x, y }, standardised, weights, {
        x: x.slice(i, i + 1),
        y: y.slice(i, i + 1),
        weights: Float64Array.of(7),
      });
    expectClose([over(calm), over(rough)], [0.9 * local[calm] + 0.1 * local[rough], local[rough]]);
  });
});
