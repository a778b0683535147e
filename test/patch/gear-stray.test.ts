import { randomPoisson } from "d3-random";
import { describe, expect, test } from "vitest";
import { normalCdf } from "../../src/numerics/distributions.js";
import { randomStream } from "../../src/numerics/random.js";
import { mean, median, variance } from "../../src/numerics/statistics.js";
import { estimatePatch } from "../../src/patch/estimate-patch.js";
import { fitPatch } from "../../src/patch/fit.js";
import { strayDrawer, strayOf } from "../../src/patch/gear-stray.js";
import { expectedCatches } from "../../src/patch/likelihood.js";
import { pointHitMatrix } from "../../src/patch/point-hits.js";
import { patchProfile, profileIntervals } from "../../src/patch/profile.js";
import { analyseDraws, drawHits, meanHits, strayInflation } from "../../src/patch/stray-hits.js";
import { strayProfile } from "../../src/patch/stray-profile.js";
import { track } from "./exact-overlay.js";

const lanes = (...offsets) => offsets.map((x) => track([x, 0], [x, 300]));
const recorded = (tracks) => ({ tracks, gearWidth: 3, hits: pointHitMatrix(tracks, 3, 0.1) });
const TOWS = lanes(0, 2, -2, 1, -1, 3, -3, 0.5, -0.5, 1.5, -1.5, 0);
const QUICK = { gearWidth: 3, pointSpacing: 0.1, trialStrays: [] };

test("a drawn path lies square to its track, with the deviation and the correlation that were asked for", () => {
  const draw = strayDrawer([track([0, 0], [300, 400])], { deviation: 4, distance: 50 });
  const random = randomStream(1);
  const paths = Array.from({ length: 3000 }, () => draw(random)[0][0]);
  const aside = (i) => paths.map(({ x, y }) => 0.6 * y[i] - 0.8 * x[i]);
  expect(0.6 * paths[0].x[20] + 0.8 * paths[0].y[20]).toBeCloseTo(200, 9);
  for (const i of [0, 20, 50]) expect(Math.sqrt(variance(aside(i))) / 4).toBeCloseTo(1, 1);
  // Positions are 10 m apart, so these are one distance apart.
  const [here, there] = [20, 25].map(aside);
  expect(mean(here.map((offset, i) => offset * there[i])) / Math.sqrt(variance(here) * variance(there))).toBeCloseTo(
    Math.exp(-0.5),
    1,
  );
});

test.each([0, 2, 6])("two tows recorded %d m apart overlap as two normal offsets do", (apart) => {
  // The gap between the gears is normal, with twice the variance of each, and they share 1 − |gap| ÷ width.
  const density = (from, to) =>
    normalCdf((to - apart) / (2 * Math.SQRT2)) - normalCdf((from - apart) / (2 * Math.SQRT2));
  const gaps = Array.from({ length: 600 }, (_, i) => -3 + i / 100);
  const shared = gaps.reduce((total, gap) => total + (1 - Math.abs(gap + 0.005) / 3) * density(gap, gap + 0.01), 0);
  const hits = meanHits(drawHits(recorded(lanes(0, apart)), strayOf(2), 3000, randomStream(1)));
  expect(hits.shares[3]).toBeCloseTo(shared, 1.6);
});

test("with no spread between the draws, nothing is added to the variances", () => {
  const { hits } = recorded(TOWS);
  const fit = fitPatch(hits, expectedCatches(hits, 0.35, 0.6));
  expect(Object.values(strayInflation([hits, hits], hits, fit))).toEqual([1, 1].map((one) => expect.closeTo(one, 9)));
});

test("an error that every tow shares goes whole into the variance of density, and none into efficiency's", () => {
  // Two tows fit exactly: D = c₁² ÷ a(c₁ − c₂). At 400 and 200, ln D changes with ln c₂ alone, whose variance is 1 ÷ 200.
  const hits = pointHitMatrix(lanes(0, 0), 3, 0.001);
  const scaled = (factor) => ({ ...hits, areaSwept: hits.areaSwept.map((area) => area * factor) });
  const fit = { density: 800 / 900, efficiency: 0.5, k: 1e12 };
  const { density, efficiency } = strayInflation([scaled(0.8), scaled(1.2)], hits, fit);
  expect(density).toBeCloseTo(1 + 0.2 ** 2 / (1 / 200), 2);
  expect(efficiency).toBeCloseTo(1, 6);
});

test("the part of 1 ÷ k that the stray explains is counted once", () => {
  // Independent errors of 20% in each tow are just what k = 25 supposes. With k = 50, the supposed variance is short.
  const hits = pointHitMatrix(lanes(0, 0), 3, 0.001);
  const draws = [0.8, 1.2].flatMap((first) =>
    [0.8, 1.2].map((second) => ({ ...hits, areaSwept: Float64Array.of(900 * first, 900 * second) })),
  );
  const inflationAt = (k) => strayInflation(draws, hits, { density: 800 / 900, efficiency: 0.5, k }).density;
  expect(inflationAt(25)).toBeCloseTo(1, 3);
  expect(inflationAt(50)).toBeCloseTo((1 / 200 + 0.04) / (1 / 200 + 0.02), 3);
});

test("an interval ends where the profile has fallen by 1.92 times its inflation", () => {
  const { hits } = recorded(TOWS);
  const catches = expectedCatches(hits, 0.35, 0.6);
  const fit = fitPatch(hits, catches);
  const inflation = { density: 2, efficiency: 3 };
  const intervals = profileIntervals(hits, catches, fit, {}, inflation);
  for (const [key, times] of Object.entries(inflation)) {
    expect(patchProfile(hits, catches, fit)({ [key]: intervals[key].limits[0] })).toBeCloseTo(1.9207 * times, 3);
  }
});

describe("experiments whose gear strays by 3 m", () => {
  const random = randomStream(2);
  const poisson = randomPoisson.source(random);
  // Each true path is a sine of its own, which is not how the fit draws them.
  const truePath = ({ x: [lane] }) => {
    const [rate, phase] = [random() / 60, 2 * Math.PI * random()];
    const amplitude = 3 * Math.sqrt(-2 * Math.log(1 - random()));
    return track(...Array.from({ length: 31 }, (_, i) => [lane + amplitude * Math.cos(rate * 10 * i + phase), 10 * i]));
  };
  const experiments = Array.from({ length: 150 }, () =>
    expectedCatches(pointHitMatrix(TOWS.map(truePath), 3, 0.2), 0.35, 0.6).map((expected) => poisson(expected)()),
  );
  const draws = drawHits(recorded(TOWS), strayOf(3), 200, random);

  test("give too high a density unless the fit is told, and then intervals that hold the truth", () => {
    const untold = experiments.map((catches) => fitPatch(recorded(TOWS).hits, catches).density);
    expect(median(untold) / 0.35).toBeGreaterThan(1.3);
    const told = experiments.map((catches) => analyseDraws(draws, catches, {}).analysis).filter(({ fit }) => fit);
    for (const [key, truth] of Object.entries({ density: 0.35, efficiency: 0.6 })) {
      expect(median(told.map((each) => each[key].value)) / truth).toBeCloseTo(1, 0.8);
      const held = told.filter(({ [key]: { interval } }) => interval[0] <= truth && truth <= (interval[1] ?? Infinity));
      expect(held.length / experiments.length).toBeGreaterThan(0.9);
    }
  });

  test("give one answer for one seed, and nearly that for another", () => {
    const fitWith = (seed) => estimatePatch(TOWS, experiments[0], { ...QUICK, gearStray: 3, seed }).density;
    const [first, again, other] = [1, 1, 2].map(fitWith);
    expect(again).toEqual(first);
    expect(other.value).not.toBe(first.value);
    expect(Math.abs(other.value - first.value) / (first.interval[1] - first.interval[0])).toBeLessThan(0.05);
  });

  test("are doubted unless the stray is given, even as 0", () => {
    const fitWith = (options) => estimatePatch(TOWS, experiments[1], { ...QUICK, trialStrays: [0, 3, 9], ...options });
    const sensitive = ({ doubts }) => doubts.filter(({ code }) => code === "sensitive-to-stray");
    const untold = fitWith({});
    expect(sensitive(untold)).toMatchObject([{ stray: 3, density: untold.strayTrials[1].density }]);
    expect(untold.strayTrials[0].density).toBe(untold.density.value);
    expect(sensitive(fitWith({ trialStrays: [0, 0.01, 9] }))).toEqual([]);
    expect(fitWith({ gearStray: 0 })).toMatchObject({ density: untold.density, gearStray: 0 });
    expect(sensitive(fitWith({ gearStray: 0 }))).toEqual([]);
  });
});

test("the likeliest stray of several experiments is the lowest point of their summed parabolas", () => {
  const trials = (strays, best) => strays.map((stray) => ({ stray, negativeLogLikelihood: (stray - best) ** 2 }));
  const { best, strays } = strayProfile([trials([0, 1, 3, 6], 1.5), trials([0, 2, 4, 8], 3.5), []]);
  expect([best, strays.at(-1)]).toEqual([expect.closeTo(2.5, 9), 6]);
  expect(strayProfile([[]])).toBeNull();
});

test.each([
  [{ gearStray: -1 }, /gearStray is -1/],
  [{ gearStray: "3" }, /no unit/],
  [{ gearStray: 30, strayDistance: 10 }, /swings aside so fast/],
  [{ trialStrays: [1, Number.NaN] }, /trialStrays\[1\] is NaN/],
])("%j is refused", (options, message) => {
  expect(() => estimatePatch(lanes(0, 0, 0), [9, 5, 2], { ...QUICK, ...options })).toThrow(message);
});
