import { expect, test } from "vitest";
import { fitLine, fitLineThroughOrigin } from "../../src/numerics/regression.js";
import { quantiles, robustDeviation } from "../../src/numerics/statistics.js";
import { estimateCell } from "../../src/vms-depletion/cells/estimate.js";

const x = Float64Array.of(1, 2, 4, 7, 11, 16);
const y = Float64Array.of(3.1, 2.7, 2.9, 2.0, 1.7, 0.4);
const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 9)]));

test("R: summary(lm(y ~ x))", () => {
  expect(fitLine(x, y)).toMatchObject(
    near({
      intercept: 3.291108891109,
      interceptSe: 0.1717068258651,
      slope: -0.169430569431,
      slopeSe: 0.0198934187116,
      p: 1.04261911423e-3,
      r2: 0.947738277554,
    }),
  );
});

test("R: summary(lm(y ~ 0 + x))", () => {
  const fit = fitLineThroughOrigin(x, y);
  expect(fit).toMatchObject(near({ slope: 0.132438478747, slopeSe: 0.104741381856, r2: 0.242285474099 }));
  expect(fit.p).toBeCloseTo(0.261809557258, 8); // jStat ends its continued fraction at a step of 3e-7.
});

test("R: dfbeta(lm(y ~ x)) is largest for the last point", () => {
  const cell = { tows: [0, 1, 2, 3, 4, 5], priorEffort: x, binEffort: Float64Array.of(1) };
  const found = estimateCell(cell, y.map(Math.exp), { radius: 1, sweptPerMinute: 1, effortShare: 1 });
  expect(found).toMatchObject(near({ influence: 0.03003663003663 / 0.169430569431, influentialTow: 5 }));
});

test("R: quantile(y, c(.1, .5, .75)) and mad(y), with NaN passed over", () => {
  expect(quantiles([Number.NaN, ...y], [0.1, 0.5, 0.75])).toEqual(
    [1.05, 2.35, 2.85].map((value) => expect.closeTo(value, 12)),
  );
  expect(robustDeviation(y)).toBeCloseTo(0.88956, 12);
});

test("rounding passes for neither a spread nor a trend", () => {
  expect(fitLine([0.1, 0.1, 0.1], [1, 2, 3]).slope).toBeNaN();
  expect(fitLine([1, 2, 4], [0.1, 0.1, 0.1])).toMatchObject({ slope: 0, p: 1 });
});
