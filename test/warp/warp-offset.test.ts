import fc from "fast-check";
import { expect, test } from "vitest";
import { raisingFactor, relativeOffset, solveWarpLoss, warpLoss, warpTotals } from "../../src/warp/warp-offset.js";

test("the maximum offset of 5.55 m is reached at 414 m", () => {
  expect(relativeOffset(414.18, { offsetPerDepth: 0.0134, maxOffset: 5.55 })).toBeCloseTo(1, 5);
});

test("equations 3 and 6", () => {
  expect(raisingFactor(0.5, warpLoss("linear", 0.4))).toBeCloseTo(1.25, 12);
  expect(raisingFactor(0.25, warpLoss("power", 0.5))).toBeCloseTo(2, 12);
});

test("a tow that is wholly lost leaves both sums", () => {
  const totals = warpTotals({ catches: [10, 70, 900], relativeOffsets: [0.5, 1, 1.2] }, warpLoss("power", 1));
  expect(totals).toEqual({ uncorrectable: 2, observed: 10, corrected: 20, ratio: 2 });
});

test("solving for the ratio that a parameter gives returns that parameter", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const tow = fc.record({ caught: between(0.1, 1000), r: between(0.05, 0.99) });
  fc.assert(
    fc.property(fc.array(tow, { minLength: 1 }), between(0.01, 0.99), between(0.05, 4), (list, effect, theta) => {
      const tows = { catches: list.map(({ caught }) => caught), relativeOffsets: list.map(({ r }) => r) };
      const solved = (model: "linear" | "power", parameter: number) =>
        solveWarpLoss(tows, model, warpTotals(tows, warpLoss(model, parameter)).ratio).loss;
      expect(solved("linear", effect)?.maxEffect).toBeCloseTo(effect, 7);
      expect(solved("power", theta)?.theta).toBeCloseTo(theta, 7);
    }),
  );
});

test("the linear solution keeps a tow that lies past the maximum offset", () => {
  const tows = { catches: [10], relativeOffsets: [2] };
  expect(solveWarpLoss(tows, "linear", 5).loss?.maxEffect).toBeCloseTo(0.4, 10);
});

test.each([
  ["linear", [10], 3, "a ratio of only 2"],
  ["linear", [10], 0.8, "only raise"],
  ["power", [10], 1, "only nears 1"],
  ["power", [0], 2, "no tow with a catch"],
] as const)("the %s model says why catches of %j cannot reach %d", (model, catches, target, reason) => {
  expect(solveWarpLoss({ catches, relativeOffsets: [0.5] }, model, target)).toEqual({
    loss: null,
    reason: expect.stringContaining(reason),
  });
});
