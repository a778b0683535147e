import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { leslie as leslieOf } from "../../src/depletion/leslie-delury.js";
import { sweptPolygons } from "../../src/geo/swept.js";
import { sizeWeights } from "../../src/patch/catch-numbers.js";
import { cellHitMatrix } from "../../src/patch/cell-hits.js";
import { compareExperiments } from "../../src/patch/compare.js";
import { estimatePatch } from "../../src/patch/estimate-patch.js";
import { fitPatch } from "../../src/patch/fit.js";
import { expectedCatches } from "../../src/patch/likelihood.js";
import { pointHitMatrix } from "../../src/patch/point-hits.js";
import { patchIntervals } from "../../src/patch/profile.js";
import { inverse, pooledRatio, ratioOf } from "../../src/patch/ratios.js";
import { stockAbundance, surveyGearEfficiency } from "../../src/patch/stock.js";

const lineAt = (x) => ({ x: [x, x, x, x, x, x], y: [0, 20, 40, 60, 80, 100] });
const TOWS = [0, 0, 0, 0].map(lineAt);
const CATCHES = [400, 200, 100, 50];
const HITS = pointHitMatrix(TOWS, 2);
const closeTo = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const codes = ({ doubts }) => doubts.map(({ code }) => code);

describe("tows over the very same ground", () => {
  const found = estimatePatch(TOWS, CATCHES, { gearWidth: 2, maxK: 1e6 });

  test("have the areas, catchability and classical answers of a closed population of 800 on 200 m²", () => {
    expect([found.unionArea, found.siteArea, found.overlap]).toEqual(closeTo([200, 204, 0.75], 1));
    expect(found.siteCatchability).toBeCloseTo((0.5 * 200) / 204, 4);
    expect(found.estimates.kPerArea).toBeCloseTo(1e6 / 200, 6);
    expect([found.leslie.density, found.leslie.efficiency]).toEqual(closeTo([4, 0.5], 2));
    // DeLury's slope is ln 2 for each tow.
    expect(found.delury.efficiency).toBeCloseTo(Math.LN2, 2);
  });

  test("have Leslie's interval for the abundance, divided by that ground", () => {
    const catches = [410, 190, 105, 48];
    const { leslie, unionArea } = estimatePatch(TOWS, catches, { gearWidth: 2 });
    const { abundanceInterval } = leslieOf({ catches, effort: [1, 1, 1, 1] });
    expect(leslie.densityInterval).toEqual(closeTo(abundanceInterval.map((limit) => limit / unionArea)));
  });

  test("have the limits of efficiency at which a Poisson likelihood ratio is 3.84", () => {
    // With density profiled out, the catches are multinomial, in shares of (1 − e)ⁱ.
    const logLikelihood = (e) => {
      const shares = CATCHES.map((_, tow) => (1 - e) ** tow);
      const total = shares.reduce((a, b) => a + b);
      return CATCHES.reduce((sum, caught, tow) => sum + caught * Math.log(shares[tow] / total), 0);
    };
    const ratios = found.efficiency.interval.map((limit) => 2 * (logLikelihood(0.5) - logLikelihood(limit)));
    expect(ratios).toEqual(closeTo([3.8415, 3.8415], 2));
  });

  test("have Pearson residuals with the negative binomial's variance", () => {
    const catches = [500, 120, 160, 30];
    const { fit, expected, residuals } = estimatePatch(TOWS, catches, { gearWidth: 2 }).estimates;
    const variances = catches.map((caught, tow) => ((caught - expected[tow]) / residuals[tow]) ** 2);
    expect(variances).toEqual(closeTo([...expected].map((mean) => mean * (1 + mean / fit.k))));
  });
});

test.each([
  [[0, 10, 20, 30].map(lineAt), CATCHES, ["no-estimate", "few-tows", "little-overlap"]],
  [TOWS, [400, 320, 256, 205], ["few-tows", "low-efficiency", "k-on-bound"]],
  [TOWS.map(() => ({ x: [0, 0], y: [0, 100] })), CATCHES, ["sparse-positions", "few-tows", "k-on-bound"]],
  [TOWS.map((tow) => ({ ...tow, time: [0, 1, 2, 3, 4, 5] })), CATCHES, ["tows-at-once", "few-tows", "k-on-bound"]],
])("experiment %# has its doubts as codes", (tows, catches, expected) => {
  expect(codes(estimatePatch(tows, catches, { gearWidth: 2 }))).toEqual(expect.arrayContaining(expected));
});

test("lengths may have units, and a cell is twice the gear's width", () => {
  const { hits } = estimatePatch(TOWS, CATCHES, { gearWidth: "10ft", hitMatrix: "cells" });
  expect([hits.areaSwept[0], hits.gamma]).toEqual(closeTo([304.8, 0.5]));
});

test("the ground that cells cover is their number times their area", () => {
  // The track is 100 m long, and starts 1 m inside the first cell.
  expect(cellHitMatrix(TOWS, 2, 4).unionArea).toBe(26 * 16);
});

test("a length sample weighs each size by its count", () => {
  const sample = [
    { length: 0.1, count: 6 },
    { length: 0.2, count: 2 },
  ];
  expect(sizeWeights([sample, []], { minLength: 0.15, minSelectivity: 0.1 }, "mean")).toEqual([0.25, 0.25]);
});

test("plain arrays give what typed ones do", () => {
  const typed = TOWS.map(({ x, y }) => ({ x: Float64Array.from(x), y: Float64Array.from(y) }));
  expect(pointHitMatrix(typed, 2)).toEqual(HITS);
  expect(cellHitMatrix(typed, 2, 4)).toEqual(cellHitMatrix(TOWS, 2, 4));
  const plain = { ...HITS, shares: [...HITS.shares], areaSwept: [...HITS.areaSwept] };
  expect(fitPatch(plain, CATCHES)).toEqual(fitPatch(HITS, Float64Array.from(CATCHES)));
  expect(expectedCatches(plain, 4, 0.5)).toEqual(expectedCatches(HITS, 4, 0.5));
});

test.each([
  [() => estimatePatch(TOWS, [400, 200, 100], { gearWidth: 2 }), /3 catches for 4 tows/],
  [() => estimatePatch(TOWS, [400, -1, 100, 50], { gearWidth: 2 }), /catches\[1\] is -1/],
  [() => estimatePatch(TOWS, CATCHES), /gearWidth is missing/],
  [() => estimatePatch(TOWS, CATCHES, { gearWidth: 2, maxk: 3 }), /no option "maxk"/],
  [() => estimatePatch(TOWS, CATCHES, { gearWidth: 2, hitMatrix: "cell" }), /hitMatrix is the text "cell"/],
  [() => estimatePatch(TOWS, CATCHES, { gearWidth: 2, gamma: 1 }), /for a hit matrix of cells/],
  [() => estimatePatch([], [], { gearWidth: 2 }), /holds no tow/],
  [() => estimatePatch([{ x: [1, 1], y: [2, 2] }], [1], { gearWidth: 2 }), /tows\[0\] never moves/],
  [() => pointHitMatrix([{ x: [0, 1], y: [0] }], 2), /tracks\[0\].x has 2 values/],
  [() => pointHitMatrix([{ x: [0, Number.NaN], y: [0, 1] }], 2), /tracks\[0\].x\[1\] is NaN/],
  [() => pointHitMatrix(TOWS, -2), /gearWidth is -2/],
  [() => cellHitMatrix(TOWS, 2, 0), /cellSize is 0/],
  [() => fitPatch(HITS, [1, 2, Number.NaN, 4]), /catches\[2\] is NaN/],
  [() => fitPatch({ ...HITS, towCount: 3 }, [1, 2, 3]), /16 shares and 4 areas for 3 tows/],
  [() => fitPatch(HITS, CATCHES, { maxK: -1 }), /maxK is -1/],
  [() => expectedCatches(HITS, 4, 50), /efficiency is 50/],
  [() => patchIntervals(HITS, CATCHES, null), /fit.density is missing/],
  [() => sweptPolygons({ x: [0, 1], y: [0, 1] }, Number.NaN), /width is NaN/],
  [() => compareExperiments([{ density: { value: 1 }, efficiency: { value: 60 } }]), /efficiency.value is 60/],
])("bad input %# is refused, without the name of a flag", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
  expect(call).not.toThrow(/--/);
});

describe("what is derived from the estimates", () => {
  const within = (value, low, high) => ({ value, interval: [low, high] });

  test("a ratio's lower limit takes the top's lower and the bottom's upper, and an open end stays open", () => {
    const top = within(1, Math.exp(-0.3), Math.exp(0.5));
    expect(ratioOf(top, within(1, Math.exp(-1.2), Math.exp(0.4))).interval).toEqual(
      closeTo([Math.exp(-0.5), Math.exp(1.3)]),
    );
    expect(ratioOf(top, within(1, 0, null)).interval).toEqual([0, null]);
    expect(inverse(6, within(2, 0, 3))).toEqual(within(3, 2, null));
  });

  test("a pooled rate has the standard error of a ratio estimator", () => {
    // Residuals about 0.25 per m² are −15 and 15, so the error is 15 on a mean of 50. R: qt(0.975, 1) = 12.7062.
    const factor = Math.exp(12.7062 * 0.3);
    expect(pooledRatio([10, 90], [100, 300]).interval).toEqual(closeTo([0.25 / factor, 0.25 * factor], 3));
  });

  test("a stock has q = ae ÷ A, and the limits of the estimate that it rests on", () => {
    const sites = { density: within(0.3, 0.2, 0.5), efficiency: within(0.5, 0.25, 0.8) };
    const stock = { habitatArea: 1000, towArea: 100 };
    expect(stockAbundance(sites, stock).abundance).toEqual(within(300, 200, 500));
    const { catchability, abundance } = stockAbundance(sites, { ...stock, meanCatch: 4 });
    expect([catchability.value, ...catchability.interval]).toEqual(closeTo([0.05, 0.025, 0.08]));
    expect([abundance.value, ...abundance.interval]).toEqual(closeTo([80, 50, 160]));
  });

  test("an outlier is 3 deviations out, counting its own error toward the median as its interval ÷ 1.96", () => {
    // The median is 0.7 and the scaled deviation 0.01483, so an error of 0.0989 puts 0.4 on the limit.
    const compare = (error, options) =>
      compareExperiments(
        [0.69, 0.7, 0.71, 0.72, 0.4].map((value) => ({
          density: within(value, 0, 9),
          efficiency: within(value, 0, value + 1.96 * error),
        })),
        options,
      );
    expect(compare(0.098).outliers).toEqual(["5"]);
    expect(compare(0.0995).outliers).toEqual([]);
    const { efficiency, meanEfficiency, meanDensity } = compare(0.01, { dropOutliers: true });
    // R: sd(c(.69, .7, .71, .72)) = 0.01290994; qt(0.975, 3) = 3.182446.
    expect([efficiency.median, efficiency.prior.sd, efficiency.prior.cv]).toEqual(
      closeTo([0.705, 0.01290994, 0.01290994 / 0.705]),
    );
    expect(meanEfficiency.interval[1]).toBeCloseTo(0.705 * Math.exp((3.182446 * 0.01290994) / 2 / 0.705), 6);
    expect(meanDensity.value).toBeCloseTo(0.705, 9);
  });

  test("the mean of a few efficiencies has an upper limit of at most 1", () => {
    const experiments = [0.5, 0.9].map((value) => ({ density: within(1, 0, 9), efficiency: within(value, 0, 1) }));
    expect(compareExperiments(experiments).meanEfficiency.interval[1]).toBe(1);
  });

  test("a survey gear that takes a third of the density has that efficiency", () => {
    expect(surveyGearEfficiency([10, 30], [100, 300], within(0.3, 0.2, 0.4)).efficiency.value).toBeCloseTo(1 / 3, 9);
  });
});
