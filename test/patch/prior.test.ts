import { expect, test } from "vitest";
import { efficiencyPrior, findOutliers } from "../../src/patch/prior.js";
import { pooledRatio, ratioOf } from "../../src/patch/ratios.js";

test("the priors have the estimates' moments", () => {
  const prior = efficiencyPrior([0.4, 0.6, 0.8]);
  // Beta(3, 2) has mean 0.6 and variance 0.04. R: mean(log(x)); sd(log(x)).
  expect(prior?.beta).toEqual({ alpha: expect.closeTo(3, 9), beta: expect.closeTo(2, 9) });
  expect(prior?.lognormal).toEqual({ meanLog: expect.closeTo(-0.5500866, 6), sdLog: expect.closeTo(0.3482375, 6) });
  expect(efficiencyPrior([0.01, 0.99])?.beta).toBeNull();
  expect(efficiencyPrior([0.5])).toBeNull();
});

test("an outlier is far from the rest, and not merely imprecise", () => {
  const within = (reach: number) => (value: number) => ({
    value,
    interval: [value - reach, value + reach] as [number, number],
  });
  const values = [0.7, 0.72, 0.68, 0.75, 0.2];
  expect(findOutliers(values.map(within(0.1)), 3)).toEqual([false, false, false, false, true]);
  expect(findOutliers(values.map(within(0.6)), 3)).not.toContain(true);
});

test("a pooled catch rate weighs tows by area, and a ratio adds errors in quadrature", () => {
  expect(pooledRatio([10, 90], [100, 300]).value).toBe(0.25);
  // The standard error is 10 ÷ √3 on a mean of 20. R: qt(0.975, 2) = 4.302653.
  expect(pooledRatio([10, 20, 30], [1, 1, 1]).interval[1]).toBeCloseTo(
    20 * Math.exp((4.302653 * 0.5) / Math.sqrt(3)),
    3,
  );
  const spread = (value: number, reach: number) => ({
    value,
    interval: [value / Math.exp(reach), value * Math.exp(reach)] as [number, number],
  });
  expect(ratioOf(spread(1, 0.3), spread(4, 0.4)).interval).toEqual(
    spread(0.25, 0.5).interval.map((end) => expect.closeTo(end, 12)),
  );
});
