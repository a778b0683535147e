import { describe, expect, test } from "vitest";
import { areaMeans } from "../../src/kriging/area-means.js";
import { crossValidate } from "../../src/kriging/cross-validation.js";
import { fitKriging } from "../../src/kriging/fit-kriging.js";
import { withInterval } from "../../src/kriging/polygon-mean.js";
import { predictAt } from "../../src/kriging/predict.js";
import { box } from "../support/box.js";

// Under a pure nugget, kriging is the plain mean, so every figure has a closed form.
const SQUARE = { x: [0, 1000, 0, 1000], y: [0, 0, 1000, 1000], values: [2, 4, 6, 8] };
const pureNugget = (nugget) => ({ model: "spherical", nugget, partialSill: 0, range: 100 });
const codes = ({ doubts }) => doubts.map(({ code }) => code);
const close = (values) => values.map((value) => expect.closeTo(value, 6));
const rectangle = (...edges) => [[box(...edges)]];
const Z = 1.959963985;

describe("cross-validation", () => {
  test("each point is predicted by the mean of the other three", async () => {
    const validation = await crossValidate(await fitKriging(SQUARE, pureNugget(6)));
    // The errors are 4/3 of the deviations, ±1 and ±3, and their variance is 6 × (1 + 1/3).
    expect(validation.rmse).toBeCloseTo((4 / 3) * Math.sqrt(5), 9);
    expect([...validation.variance]).toEqual(close([8, 8, 8, 8]));
    expect([...validation.standardised]).toEqual(close([4, 4 / 3, -4 / 3, -4].map((error) => error / Math.sqrt(8))));
    expect(validation.varianceRatio).toBeCloseTo(80 / 9 / 8, 9);
  });

  test("the bias is the mean of predicted − observed", async () => {
    const line = { x: [0, 1000, 3000], y: [0, 0, 0], values: [2, 4, 10] };
    // Each takes the value of its nearest neighbour: 4, 2 and 4.
    const { bias } = await crossValidate(await fitKriging(line, pureNugget(1)), { neighbours: 1 });
    expect(bias).toBeCloseTo(-2, 9);
  });

  test.each([
    [1, "variances-too-small"],
    [60, "variances-too-large"],
  ])("a nugget of %d is doubted", async (nugget, code) => {
    expect(codes(await crossValidate(await fitKriging(SQUARE, pureNugget(nugget))))).toContain(code);
  });
});

describe("area means", () => {
  const strata = [
    { name: "west", polygons: rectangle(-500, -500, 500, 1500) },
    { name: "east", polygons: rectangle(500, -500, 2500, 1500) },
  ];

  test("the mean has the variance σ² ÷ n, and the total is the mean × the area ÷ the area of a value", async () => {
    const means = await areaMeans(await fitKriging(SQUARE, pureNugget(9)), { strata }, { perArea: 2e5 });
    expect([means.area, means.standardError, means.totalStandardError]).toEqual(close([6e6, 1.5, 45]));
    expect([means.mean.value, ...means.mean.interval]).toEqual(close([5, 5 - 1.5 * Z, 5 + 1.5 * Z]));
    expect([means.total.value, ...means.total.interval]).toEqual(close([150, 150 - 45 * Z, 150 + 45 * Z]));
    expect(means.strata.map(({ total }) => total.value)).toEqual(close([50, 100]));
    expect(means.doubts).toEqual([]);
  });

  test("a sill that was not given is widened to what cross-validation finds", async () => {
    const fit = { ...(await fitKriging(SQUARE, pureNugget(1))), sillIsGiven: false };
    const { standardError, varianceInflation } = await areaMeans(fit, { area: rectangle(-500, -500, 1500, 1500) });
    // Which is the sample variance, 20/3.
    expect([varianceInflation, standardError]).toEqual(close([20 / 3, Math.sqrt(20 / 3 / 4)]));
  });

  test("it is never narrowed, and is widened to the errors of the points within the area", async () => {
    const fit = { ...(await fitKriging(SQUARE, pureNugget(8))), sillIsGiven: false };
    const inflation = async (area) => (await areaMeans(fit, { area })).varianceInflation;
    expect(await inflation(rectangle(-500, -500, 1500, 1500))).toBe(1);
    // The first point errs by 4, with a variance of 8 × 4/3.
    expect(await inflation(rectangle(-500, -500, 500, 500))).toBeCloseTo(1.5, 9);
  });

  test("strata are weighted by their areas", async () => {
    const fit = await fitKriging(SQUARE, { model: "spherical", nugget: 0, partialSill: 1, range: 3000 });
    const { total, strata: parts } = await areaMeans(fit, { strata });
    expect(parts[1].mean.value).toBeGreaterThan(parts[0].mean.value + 0.5);
    expect(total.value).toBeCloseTo(parts[0].total.value + parts[1].total.value, 3);
  });

  test("with logarithms, the interval is lognormal about the offset mean", () => {
    // A coefficient of variation of √(e − 1) is a standard deviation of 1 in the logarithm.
    const { interval } = withInterval(8, 10 * Math.sqrt(Math.E - 1), { points: { values: [-9], logOffset: 2 } });
    expect(interval).toEqual(close([10 * Math.exp(-Z) - 2, 10 * Math.exp(Z) - 2]));
  });

  test("a bare ring is no list of polygons", async () => {
    const fit = await fitKriging(SQUARE, pureNugget(9));
    await expect(areaMeans(fit, { area: box(0, 0, 9, 9) })).rejects.toThrow("coordinates of a MultiPolygon");
  });

  test("a mask, and strata that overlap, lack points or miss the area", async () => {
    const fit = await fitKriging(SQUARE, pureNugget(9));
    const maskAt = ({ x }) => Array.from(x, (easting) => (easting < 1000 ? 1 : Number.NaN));
    expect((await areaMeans(fit, { area: rectangle(0, 0, 4000, 1000) }, { maskAt })).area / 1e6).toBeCloseTo(1, 1);
    const odd = [
      { name: "gap", polygons: rectangle(100, 100, 900, 900) },
      { name: "away", polygons: rectangle(9000, 0, 9900, 900) },
    ];
    const means = await areaMeans(fit, { area: rectangle(-500, -500, 3500, 1500), strata: [...strata, ...odd] });
    expect(means.doubts).toEqual([
      { code: "strata-without-ground", strata: ["away"] },
      { code: "strata-without-points", strata: ["gap"] },
      { code: "strata-cover-part", share: expect.closeTo(0.75, 6) },
      { code: "strata-overlap" },
    ]);
  });
});

describe("logarithms under a pure nugget of 2", () => {
  // The logarithms are 2, 4, 6 and 8. Their mean, 5, has a variance of 2/4.
  const fitted = () =>
    fitKriging(
      { ...SQUARE, values: SQUARE.values.map((value) => Math.exp(value) - 3) },
      { ...pureNugget(2), logOffset: 3 },
    );
  const unbiased = Math.exp(5 + (2 - 0.5) / 2);

  test("a place has the lognormal mean and variance", async () => {
    const { prediction, variance } = await predictAt(await fitted(), { x: [500], y: [500] });
    expect([prediction[0], variance[0] / unbiased ** 2]).toEqual(close([unbiased - 3, Math.expm1(2.5)]));
  });

  test("over an area, only the error of the mean is left", async () => {
    const { mean, standardError } = await areaMeans(await fitted(), { area: rectangle(0, 0, 1000, 1000) });
    expect([mean.value, standardError / unbiased]).toEqual(close([unbiased - 3, Math.sqrt(Math.expm1(0.5))]));
  });

  test("the bias of the way back is measured", async () => {
    const skewed = { ...SQUARE, values: [1, 1, 1, Math.exp(3)] };
    const { doubts } = await crossValidate(await fitKriging(skewed, { ...pureNugget(6), logOffset: 0 }));
    // Three points are predicted at 1 and one at 0, each with a variance of 8.
    expect(doubts).toContainEqual({
      code: "biased-back-transform",
      meanPrediction: expect.closeTo((3 * Math.exp(5) + Math.exp(4)) / 4, 6),
      meanValue: expect.closeTo((3 + Math.exp(3)) / 4, 6),
    });
  });
});

test("doubts come as codes with their figures", async () => {
  const twice = { x: [...SQUARE.x, 0], y: [...SQUARE.y, 0], values: [...SQUARE.values, 0] };
  const fit = await fitKriging(twice, { ...pureNugget(1), logOffset: 1 });
  expect(fit.doubts).toContainEqual({ code: "coincident-points", points: 5, places: 4 });
  expect(fit.doubts).toContainEqual({ code: "many-zeros", share: 0.2 });
  expect(codes(await predictAt(fit, { x: [9000], y: [0] }))).toEqual(["far-from-points"]);
});

test.each([
  [{ ...SQUARE, values: [1, 2, 3] }, {}, "points.x has 4 values, but points.values has 3."],
  [{ ...SQUARE, y: [0, 0, Number.NaN, 1] }, {}, "points.y[2] is NaN."],
  [{ ...SQUARE, covariate: [1] }, {}, "points.covariate has 1."],
  [{ ...SQUARE, values: [0, 1, 2, 3] }, { logOffset: 0 }, "has no logarithm"],
  [SQUARE, { model: "sperical" }, 'Did you mean "spherical"?'],
  [SQUARE, { cutof: 5 }, 'Did you mean "cutoff"?'],
  [SQUARE, { range: 500 }, "Name one `model`."],
  [SQUARE, { nugget: -1 }, "nugget is -1."],
  [SQUARE, { lags: 2.5 }, "lags is 2.5."],
])("%j with %j is refused", async (points, options, message) => {
  await expect(fitKriging(points, options)).rejects.toThrow(message);
});
