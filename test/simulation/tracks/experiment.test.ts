import { describe, expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { mean, variance } from "../../../src/numerics/statistics.js";
import { type DesignSummary, designsWithin, recommendDesign } from "../../../src/simulation/tracks/designs.js";
import {
  simulateTrackCatches,
  type TrackExperiment,
  type TrackSite,
} from "../../../src/simulation/tracks/experiment.js";

const SITE: TrackSite = {
  density: 0.3,
  efficiency: 0.4,
  k: 2,
  kArea: 1,
  trackArea: 200,
  subtracks: 10,
  errorSides: "two",
  capture: "redraw",
};
const EXACT: TrackExperiment = { distribution: "poisson", towError: 0, tracks: 1, runs: 2 };
const FIRST_CATCH = 0.3 * 0.4 * 200;
const REPLICATES = 4000;

/** One tow's catch in many experiments. */
function catchesOfTow(tow: number, site: Partial<TrackSite>, experiment: Partial<TrackExperiment> = {}) {
  const random = randomStream(1995, tow);
  return Array.from(
    { length: REPLICATES },
    () => simulateTrackCatches({ ...SITE, ...site }, { ...EXACT, ...experiment }, random)[tow],
  );
}

function expectMean(values: number[], expected: number) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan(4 * Math.sqrt(variance(values) / values.length));
}

describe.each(["redraw", "binomial"] as const)("with %s capture", (capture) => {
  test("the first tow catches D × e × a", () => {
    expectMean(catchesOfTow(0, { capture }, { towError: 2, distribution: "negative-binomial" }), FIRST_CATCH);
  });

  test("each run tows every track once", () => {
    expectMean(catchesOfTow(2, { capture }, { tracks: 3, runs: 3 }), FIRST_CATCH);
    expectMean(catchesOfTow(6, { capture }, { tracks: 3, runs: 3 }), FIRST_CATCH * 0.6 ** 2);
  });

  test.each(["one", "two"] as const)("a %s-sided error of 100%% spans one track width in all", (errorSides) => {
    // Two offsets, each uniform on 11 positions, lie (11² − 1) ÷ 33 subtracks apart on average.
    const overlap = 1 - 120 / 33 / 10;
    expectMean(catchesOfTow(1, { capture, errorSides }, { towError: 1 }), FIRST_CATCH * (1 - 0.4 * overlap));
  });
});

test.each([
  // A track holds 60 animals. As 200 negative binomial units, its variance is 60 + 60² ÷ (200 k).
  ["Poisson", {}, "poisson", 0.16 * 60],
  ["negative binomial units", {}, "negative-binomial", 0.16 * (60 + 3600 / 400)],
  ["negative binomial tracks", { kArea: 200 }, "negative-binomial", 0.16 * (60 + 3600 / 2)],
  ["Poisson, caught by chance", { capture: "binomial" }, "poisson", FIRST_CATCH],
] as const)("the first catch has the variance of %s", (_name, site, distribution, expected) => {
  expect(Math.abs(variance(catchesOfTow(0, site, { distribution })) / expected - 1)).toBeLessThan(0.1);
});

test("a tow error between whole subtracks is a mixture of the two beside it", () => {
  // With half a subtrack, a tow is shifted one time in four. Of two tows, just one is shifted 3 times in 8.
  const second = catchesOfTow(1, { efficiency: 1 }, { towError: 0.05 });
  expectMean(second, (3 / 8) * (60 / 10));
});

test("a design has at least two runs and three tows", () => {
  expect(designsWithin({ ...EXACT, runs: 4 }).map(({ tows }) => tows)).toEqual([3, 4]);
  expect(designsWithin({ ...EXACT, tracks: 4, runs: 3 }).map(({ tows }) => tows)).toEqual([8, 12]);
});

test("the recommendation takes the worst case, keeps to the limit, and saves tows where it can", () => {
  const design = (tracks: number, runs: number, ...errors: number[]) =>
    errors.map((rmse) => ({ tracks, runs, tows: tracks * runs, rmse }) as DesignSummary);
  const designs = [
    design(2, 5, 0.01, 0.2),
    design(3, 5, 0.104, 0.09),
    design(4, 5, 0.1, 0.1),
    design(5, 6, 0.02, 0.02),
  ].flat();
  expect(recommendDesign(designs, 20, 0.05)).toMatchObject({ tracks: 3, tows: 15, rmse: 0.104 });
  expect(recommendDesign(designs, 20, 0)?.tracks).toBe(4);
  expect(recommendDesign(designs, 30, 0.05)?.tracks).toBe(5);
  expect(recommendDesign(designs, 9, 0.05)).toBeNull();
});
