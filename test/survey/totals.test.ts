import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { estimateSurvey } from "../../src/survey/estimate-survey.js";
import { lognormalTotal, stratifiedTotal, stratumTotal, withEfficiencyError } from "../../src/survey/stratified.js";
import { box } from "../support/box.js";

const Z = 1.959963984540054;
const codes = ({ doubts }) => doubts.map(({ code }) => code);
const polygon = (name, ring) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates: [ring] },
});
const collection = (...features) => ({ type: "FeatureCollection", features }) as never;

describe("the stratified total", () => {
  test("is Σ A m, with the variance Σ A² s² ÷ n and a lognormal interval", () => {
    // Means 3 and 10; variances 4 and 8.
    const total = stratifiedTotal([stratumTotal(100, [1, 3, 5]), stratumTotal(50, [8, 12])]);
    const variance = (100 ** 2 * 4) / 3 + (50 ** 2 * 8) / 2;
    const factor = Math.exp(Z * Math.sqrt(Math.log(1 + variance / 800 ** 2)));
    expect(total.value).toBeCloseTo(800, 9);
    expect(total.standardError).toBeCloseTo(Math.sqrt(variance), 9);
    expect(total.interval).toEqual([expect.closeTo(800 / factor, 9), expect.closeTo(800 * factor, 9)]);
  });

  test("takes no variance from a stratum of one haul, and nothing from one of none", () => {
    const total = stratifiedTotal([stratumTotal(50, [8, 12]), stratumTotal(10, [7]), stratumTotal(999, [])]);
    expect([total.value, total.standardError]).toEqual([570, 100]);
  });

  test("has no interval when no stratum has two hauls", () => {
    expect(stratifiedTotal([stratumTotal(10, [7])]).interval).toBeNull();
    expect(stratifiedTotal([stratumTotal(10, [0, 0])]).interval).toEqual([0, 0]);
  });

  test("covers a known total about 95 times in 100, with a doubtful efficiency too", () => {
    const random = randomStream(1);
    const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const covered = { plain: 0, widened: 0, unwidened: 0 };
    const holds = ({ interval }) => Number(interval[0] < 700 && 700 < interval[1]);
    for (let survey = 0; survey < 2000; survey++) {
      const draws = (mean) => Array.from({ length: 40 }, () => -mean * Math.log(1 - random()));
      const total = stratifiedTotal([stratumTotal(100, draws(2)), stratumTotal(50, draws(10))]);
      const error = Math.exp(0.2 * normal());
      const value = 0.5 * error;
      const raised = lognormalTotal(total.value / error, total.standardError / error);
      covered.plain += holds(total);
      covered.unwidened += holds(raised);
      covered.widened += holds(
        withEfficiencyError(raised, { value, interval: [value * Math.exp(-0.2 * Z), value * Math.exp(0.2 * Z)] }),
      );
    }
    for (const count of [covered.plain, covered.widened]) expect(Math.abs(count / 2000 - 0.95)).toBeLessThan(0.017);
    expect(covered.unwidened / 2000).toBeLessThan(0.75);
  });
});

describe("the efficiency's error", () => {
  // A log standard deviation of 0.3.
  const total = lognormalTotal(100, 100 * Math.sqrt(Math.exp(0.09) - 1));

  test("adds in quadrature on the log scale", () => {
    const { interval, standardError } = withEfficiencyError(total, {
      value: 0.4,
      interval: [0.4 * Math.exp(-0.4 * Z), 0.4 * Math.exp(0.4 * Z)],
    });
    expect(interval).toEqual([expect.closeTo(100 * Math.exp(-0.5 * Z), 8), expect.closeTo(100 * Math.exp(0.5 * Z), 8)]);
    expect(standardError).toBeCloseTo(100 * Math.sqrt(Math.exp(0.25) - 1), 8);
  });

  test("raises the high limit by the efficiency's low one", () => {
    const { interval } = withEfficiencyError(total, { value: 0.4, interval: [0, 0.4] });
    expect(interval).toEqual([expect.closeTo(total.interval[0], 8), null]);
  });
});

describe("estimateSurvey", () => {
  const hauls = { haul: ["a", "b", "c", "d"], stratum: [1, 1, 1, 1], sweptArea: [10, 10, 20, 20] };
  const strata = [{ name: "01", area: 1000 }];
  const caught = async (catches, options = {}, log = hauls) =>
    Object.fromEntries(
      (await estimateSurvey(log, catches, { strata, ...options })).hauls.map((haul) => [haul.haul, haul.catch]),
    );

  test("adds a haul's records, and counts one with none as a zero", async () => {
    const catches = { haul: ["a", "a", "b", "c"], species: ["Cod", "cod ", "dab", "COD"], weight: [1, 2, 9, 4] };
    const estimate = await estimateSurvey(hauls, catches, { strata, species: "cod", efficiency: 0.5 });
    expect(estimate.hauls.map(({ density }) => density)).toEqual([0.6, 0, 0.4, 0]);
    expect([estimate.zeroHauls, estimate.stratifiedTotal.value]).toEqual([2, 250]);
    expect(await caught(catches, { species: "cod|dab" })).toEqual({ a: 3, b: 9, c: 4, d: 0 });
  });

  test("doubts a species that is one letter from the chosen one", async () => {
    const catches = {
      haul: ["a", "b", "c", "d"],
      species: ["snow crab", "Snow-crab", "snow crabb", "toad crab"],
      weight: [1, 1, 1, 1],
    };
    const { doubts } = await estimateSurvey(hauls, catches, { species: "snow crab" });
    expect(doubts).toContainEqual({ code: "species-spelt-alike", names: ["Snow-crab", "snow crabb"] });
  });

  test("converts by the ratio of sums, and leaves out a haul with neither value", async () => {
    const catches = {
      haul: ["a", "b", "b", "c", "c", "d", "d"],
      weight: [2, 10, 0, Number.NaN, 6, 99, Number.NaN],
      number: [2, 4, 5, 3, 0, 1, Number.NaN],
    };
    expect(await caught(catches)).toEqual({ a: 2, b: 20, c: 12 });
    expect(await caught(catches, { measure: "number" })).toEqual({ a: 2, b: 9, c: 6 });
  });

  test("gives no total, and not zero, when every catch lacks its weight", async () => {
    const estimate = await estimateSurvey(hauls, { haul: ["a"], weight: [Number.NaN], number: [5] }, { strata });
    expect(estimate.stratifiedTotal).toBeNull();
    expect(estimate.doubts).toContainEqual({ code: "catches-unknown", hauls: ["a"], leavesOnlyZeros: true });
  });

  test("never takes a species that is not there for a survey of zeros", () =>
    fc.assert(
      fc.asyncProperty(fc.string(), async (species) => {
        fc.pre(!/cod|dab/i.test(species));
        const catches = { haul: ["a", "b"], species: ["cod", "dab"], weight: [1, 2] };
        await expect(estimateSurvey(hauls, catches, { species })).rejects.toThrow(/`species`.*"cod"/s);
      }),
      { numRuns: 30 },
    ));

  test("gives the same total in any order of the rows, and in proportion to the catches", () =>
    fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
        fc.integer({ min: 1, max: 1000 }),
        async (order, factor) => {
          const log = Object.fromEntries(
            Object.entries(hauls).map(([key, values]) => [key, order.map((row) => values[row])]),
          );
          const catches = { haul: order.map((row) => "abcc"[row]), weight: order.map((row) => factor * (row + 1)) };
          const { stratifiedTotal } = await estimateSurvey(log as never, catches, { strata });
          expect(stratifiedTotal.value / factor).toBeCloseTo((1000 * (0.1 + 0.2 + 0.35)) / 4, 8);
        },
      ),
      { numRuns: 20 },
    ));

  test("keeps periods apart, in the order of their dates, though their hauls are numbered alike", async () => {
    const log = {
      ...hauls,
      haul: [1, 2, 1, 2],
      season: ["fall", "fall", "spring", "spring"],
      startTime: ["2020-10-01", "2020-10-02", "2020-04-01", "2020-04-02"],
    };
    const catches = { haul: [1, 1], season: ["Fall", "Spring"], weight: [1, 8] };
    const estimate = await estimateSurvey(log, catches, { strata });
    expect(estimate.series.map(({ name, stratifiedTotal }) => [name, stratifiedTotal.value])).toEqual([
      ["2020 spring", 200],
      ["2020 fall", 50],
    ]);
    expect([estimate.period, codes(estimate)[0]]).toEqual(["2020 fall", "several-periods"]);
    expect((await estimateSurvey(log, catches, { strata, period: "2020 Spring" })).stratifiedTotal.value).toBe(200);
    await expect(estimateSurvey(log, { haul: [1], weight: [1] })).rejects.toThrow(/do not say which/);
  });

  test("bounds a stratum below and not above, and lets a haul's own stratum win", async () => {
    const log = {
      ...hauls,
      stratum: ["", "", "", "shallow"],
      depth: [55, 183, 549, 300],
      lat: [45, 45, 45, 45],
      lon: [-125, -125, -125, -125],
    };
    const limited = [
      { name: "shallow", area: 1, depth: [55, 183], lat: [45, 49] },
      { name: "deep", area: 1, depth: [183, 549] },
    ] as const;
    const estimate = await estimateSurvey(log, { haul: ["a"], weight: [1] }, { strata: limited });
    expect(estimate.hauls.map(({ stratum }) => stratum)).toEqual(["shallow", "deep", "", "shallow"]);
  });

  test("measures clipped strata on the ellipsoid, and stands when kriging cannot", async () => {
    const log = { haul: [1, 2, 3], lon: [0.2, 0.4, 1.2], lat: [0.2, 0.7, 0.5], sweptArea: [1e4, 1e4, 1e4] };
    const drawn = collection(
      polygon("west", box(0, 0, 1, 1)),
      polygon("east", box(1, 0, 3, 1)),
      polygon("far", box(4, 0, 5, 1)),
    );
    const estimate = await estimateSurvey(
      log,
      { haul: [1, 2, 3], weight: [1, 1, 1] },
      { strata: drawn, area: collection(polygon("", box(0, 0, 2, 1))) },
    );
    // A square degree on the equator is 12,308.46 km² on WGS 84.
    expect(estimate.strata.map(({ name, area }) => [name, area / 12_308.46e6])).toEqual([
      ["west", expect.closeTo(1, 3)],
      ["east", expect.closeTo(1, 3)],
    ]);
    expect(estimate.stratifiedTotal.value / (2 * 1_230_846)).toBeCloseTo(1, 3);
    expect(estimate.krigedTotal).toBeNull();
    expect(codes(estimate)).toEqual(["strata-with-one-haul", "kriging-failed"]);
  });

  test.each([
    [{ ...hauls, sweptArea: [1, 2] }, {}, /hauls.haul has 4 values, but hauls.sweptArea has 2/],
    [{ ...hauls, sweptArea: [1, 2, -9, 4] }, {}, /hauls.sweptArea\[2\] is -9/],
    [{ ...hauls, swept: [1, 2, 3, 4] }, {}, /no option "swept"/],
    [{ ...hauls, haul: ["a", "b", "a", "d"] }, {}, /Two different hauls have the id "a"/],
    [{ ...hauls, haul: [1, 2, 3, 4] }, {}, /No catch is of a haul in the log/],
    [{ ...hauls, lon: [1, 1, 1, 1], lat: [95, 1, 1, 1] }, {}, /hauls.lat\[0\] is 95/],
    [hauls, { efficiency: 50 }, /not a percentage/],
    [hauls, { strata: [{ name: "other", area: 1 }] }, /No haul is in any stratum/],
    [hauls, { period: 2020 }, /no dates/],
  ])("refuses bad input %#", (log, options, message) =>
    expect(estimateSurvey(log, { haul: ["a"], weight: [1] }, options)).rejects.toThrow(message),
  );
});
