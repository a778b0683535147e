import { expect, test } from "vitest";
import { multiTrackLeslie, pooledEfficiency, trackClustering, trackEstimate } from "../../src/depletion/multi-track.js";

const FIRST = [30, 22, 27, 16, 11, 15, 8, 9, 5];
const SECOND = [61, 48, 35, 30, 12, 19];

test("the estimate is minus the slope on the earlier catch per track", () => {
  // x = (cumsum(y) - y) / 3; coef(summary(lm(y ~ x)))
  const { efficiency, standardError } = trackEstimate(FIRST, 3);
  expect(efficiency).toBeCloseTo(0.524425607852, 9);
  expect(standardError).toBeCloseTo(0.0682268226732, 9);
  const full = multiTrackLeslie(FIRST, 3);
  expect(full.catchability).toBeCloseTo(efficiency, 12);
  // 3 * intercept / -slope
  expect(full.abundance).toBeCloseTo(174.22642847, 6);
});

test("pooling gives the common slope, and passes over an experiment that caught nothing", () => {
  const estimates = [trackEstimate(FIRST, 3), trackEstimate(SECOND, 2), trackEstimate([0, 0, 0, 0], 2)];
  const { efficiency, standardError } = pooledEfficiency(estimates);
  // lm(y ~ experiment + x)
  expect(efficiency).toBeCloseTo(0.503964090782, 9);
  expect(standardError).toBeCloseTo(
    Math.hypot(estimates[0].standardError, estimates[1].standardError) / Math.SQRT2,
    12,
  );
});

test("equations 7 and 8", () => {
  // At an efficiency of 0.5 the tracks hold 20, 40 and 60: a mean of 40 and a variance of 400.
  expect(trackClustering([10, 20, 30], 0.5)).toEqual({ perTrack: 40, k: 1600 / 360 });
  expect(trackClustering([20, 21, 19], 0.5).k).toBeNull();
  expect(trackClustering([20], 0.5).k).toBeNull();
});
