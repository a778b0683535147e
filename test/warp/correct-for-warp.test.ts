import { expect, test } from "vitest";
import { correctForWarp } from "../../src/warp/correct-for-warp.js";

// The relative offsets are 1/4, 1/2 and 5/4.
const TOWS = { catches: [30, 10, 7], depthsMetres: [100, 200, 500] };
const GEOMETRY = { offsetPerDepth: 0.01, maxOffset: 4 };

test("each catch is divided by the share that is kept, and a tow that keeps none is left out", () => {
  const surveys = [{ name: "shallow", rows: [0] }];
  const { correctedCatches, totals, bySurvey, doubts } = correctForWarp(
    { ...TOWS, surveys },
    { ...GEOMETRY, theta: 2 },
  );
  expect([...correctedCatches]).toEqual([32, expect.closeTo(40 / 3, 9), Number.NaN]);
  expect(totals.ratio).toBeCloseTo((32 + 40 / 3) / 40, 9);
  expect(bySurvey[0].totals.ratio).toBeCloseTo(16 / 15, 9);
  expect(doubts).toEqual([{ code: "too-deep-to-correct", tows: 1, depth: 400 }]);
});

test("the defaults are those of the NEFSC", () => {
  const { raisingFactors } = correctForWarp(TOWS);
  expect(raisingFactors[0]).toBeCloseTo(1 / (1 - (0.99 * 1.34) / 5.55), 9);
});

test.each([
  [{ ...TOWS, catches: [1, -2, 3] }, {}, "tows.catches[1] is -2."],
  [{ ...TOWS, depthsMetres: [1] }, {}, "tows.depthsMetres has 1."],
  [{ ...TOWS, surveys: [{ name: "a", rows: [3] }] }, {}, "a tow that is not there"],
  [TOWS, { model: "power" }, "either theta or targetRatio"],
  [TOWS, { maxEffect: 0.5, theta: 2 }, "either theta or targetRatio"],
  [TOWS, { maxEffect: 0.5, targetRatio: 2 }, "either maxEffect or targetRatio"],
  [TOWS, { maxEffect: 99 }, "Give a number from 0 to 1."],
])("%j with %j is refused", (tows, options, message) => {
  expect(() => correctForWarp(tows, options)).toThrow(message);
});
