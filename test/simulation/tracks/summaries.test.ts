import { expect, test } from "vitest";
import { summariseDesign } from "../../../src/simulation/tracks/designs.js";
import { estimatePilotExperiment } from "../../../src/simulation/tracks/pilot.js";

test("a design's bias, error and share of failures are those worked by hand", () => {
  const estimates = [0.2, 0.6, Number.NaN].map((efficiency) => ({ efficiency, standardError: 0.1, weight: 1 }));
  const { bias, rmse, failed } = summariseDesign({}, estimates, 0.5);
  expect([bias, rmse, failed]).toEqual([-0.1, Math.sqrt(0.05), 1 / 3].map((value) => expect.closeTo(value, 9)));
});

test("a pilot's density is its abundance over the area of all its tracks", () => {
  const pilot = (catches, tracks) => ({
    name: "",
    catches: Float64Array.from(catches),
    tracks: Uint32Array.from(tracks),
  });
  // Each catch is half of 400 less the earlier catches ÷ 2 tracks, as the estimator assumes.
  const { estimate } = estimatePilotExperiment(pilot([200, 150, 112.5, 84.375], [0, 1, 0, 1]), 2, 100);
  expect([estimate.efficiency, estimate.density]).toEqual([0.5, 4].map((value) => expect.closeTo(value, 9)));
});
