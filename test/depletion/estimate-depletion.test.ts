import { expect, test } from "vitest";
import { catchEffortLikelihood } from "../../src/depletion/catch-effort.js";
import { estimateDepletion } from "../../src/depletion/estimate-depletion.js";
import { delury, leslie } from "../../src/depletion/leslie-delury.js";
import { carleStrub, zippin } from "../../src/depletion/removal.js";

const close = (values) => values.map((value) => expect.closeTo(value, 9));
const figures = ({ value, interval }) => [value, ...interval];

test.each([leslie, delury, catchEffortLikelihood, estimateDepletion])("%o refuses what is no series", (estimate) => {
  expect(() => estimate({ catches: [9, 5, 2], effort: [1, 1] })).toThrow(
    "series.catches has 3 values, but series.effort has 2.",
  );
  expect(() => estimate({ catches: [9, -5, 2], effort: [1, 1, 1] })).toThrow("series.catches[1] is -5.");
  expect(() => estimate({ catches: [9, 5, 2], effort: [1, 0, 1] })).toThrow("was taken with no effort");
});

test.each([zippin, carleStrub])("%o refuses a negative or missing catch", (estimate) => {
  expect(() => estimate([9, -5, 2])).toThrow("catches[1] is -5.");
  expect(() => estimate([9, Number.NaN, 2])).toThrow("catches[1] is NaN.");
});

test.each([
  [{ method: "lesly" }, 'Did you mean "leslie"?'],
  [{ method: "ml", ricker: true }, "has no use for ricker"],
  [{ method: "carle-strub", alpha: 0 }, "alpha is 0."],
  [{ method: "multi-track" }, "needs the track of each tow"],
  [{ sweptArea: 5 }, "only with the area of the site"],
])("%j is refused", (options, message) => {
  expect(() => estimateDepletion({ catches: [9, 5, 2] }, options)).toThrow(message);
});

// Each period sweeps 2 × 250 of the 1,000 m², and takes about half of the animals: the gear misses almost nothing.
test.each([
  ["leslie", 4],
  ["removal", 2],
])("%s: density is abundance ÷ site area, and efficiency is %d times the catchability", (method, factor) => {
  const series = { catches: [100, 52, 24, 13], effort: [2, 2, 2, 2] };
  const fit = estimateDepletion(series, { method, siteArea: 1000, sweptArea: 250 });
  expect(figures(fit.density)).toEqual(close(figures(fit.abundance).map((figure) => figure / 1000)));
  expect(figures(fit.efficiency)).toEqual(close(figures(fit.catchability).map((figure) => figure * factor)));
  expect(fit.efficiency.value).toBeCloseTo(1, 1);
});

test("a weak decline has an open end, and an efficiency that stops at zero", () => {
  const fit = estimateDepletion({ catches: [10, 12, 7] }, { siteArea: 10, sweptArea: 5 });
  expect(fit.doubts).toEqual([{ code: "no-upper-limit" }]);
  expect([fit.density.interval[1], fit.efficiency.interval[0]]).toEqual([null, 0]);
});

test("DeLury's shortfall is 1 − (1 − exp(−qf)) ÷ qf", () => {
  const { doubts } = estimateDepletion({ catches: [80, 40, 20], effort: [2, 2, 2] }, { method: "delury" });
  expect(doubts[0]).toEqual({ code: "delury-understates", shortfall: expect.closeTo(1 - 0.5 / Math.LN2, 9) });
});

test("tracks may be named", () => {
  const series = { catches: [40, 30, 22, 18], tracks: ["a", "a", "b", "b"] };
  expect(estimateDepletion(series, { method: "multi-track" }).doubts[0]).toEqual({
    code: "track-repeated",
    firstTow: 1,
    lastTow: 2,
    tracks: 2,
  });
});
