import { describe, expect, test } from "vitest";
import { estimateJointly, fishingEffort } from "../../../dist/index.js";
import { randomStream } from "../../../src/numerics/random.js";
import { mean, variance } from "../../../src/numerics/statistics.js";
import { DAY, HOUR, KNOT } from "../../../src/numerics/units.js";
import { season } from "./season.js";

const usual = season();
const estimate = (catches, options = {}, { effort, area } = usual) =>
  estimateJointly(effort, catches, area, { cellSize: 500, ...options });
const codes = ({ doubts }) => doubts.map(({ code }) => code);
const withCatch = (table, change) => ({ ...table, catch: table.catch.map(change) });
const rowsOf = (table, keep) =>
  Object.fromEntries(Object.entries(table).map(([name, column]) => [name, column.filter((_, i) => keep(i))]));
const byTows = estimate({ tows: usual.tows });
const byDays = estimate({ logbook: usual.days });

function expectTruth({ efficiency, total }, { truth }, tolerance) {
  for (const [{ value, interval }, right] of [
    [efficiency, 0.45],
    [total, truth.initialAbundance],
  ]) {
    expect(Math.abs(value / right - 1)).toBeLessThan(tolerance);
    expect(interval[0]).toBeLessThan(right);
    expect(interval[1]).toBeGreaterThan(right);
    expect(interval[1] - interval[0]).toBeLessThan(0.6 * right);
  }
}

describe("on a rough bed with skippers who learn", () => {
  test("tows give the truth, and so does a daily logbook alone, without a doubt", () => {
    expectTruth(byTows, usual, 0.15);
    expectTruth(byDays, usual, 0.12);
    expect([...codes(byTows), ...codes(byDays)]).toEqual([]);
  });

  test("the map follows the bed, and its errors are of the size of its misses", () => {
    // The bed has 128 cells a side, from the south; the map has 32, from the north.
    const truth = new Float64Array(32 * 32);
    for (const [cell, density] of usual.truth.initialDensity.entries()) {
      truth[(31 - (cell >> 9)) * 32 + ((cell % 128) >> 2)] += density / 16;
    }
    const cells = byDays.map.features.map(({ properties }, cell) => ({
      ...properties,
      miss: properties.density - truth[cell],
    }));
    expect(mean(cells.map(({ miss }) => miss ** 2))).toBeLessThan(variance(truth) / 2);
    expect(mean(cells.map(({ miss, standardError }) => Number(Math.abs(miss) < 2 * standardError)))).toBeGreaterThan(
      0.5,
    );
  });

  test("removals put right a fleet that shucks, reports no speeds and is a quarter unseen", () => {
    const hard = season({ shuckingRate: 25, unseenShare: 0.25 });
    const blind = { ...hard, effort: fishingEffort({ ...hard.pings, speed: undefined }, { gearWidth: 9.144 }) };
    const byLogbook = estimate({ tows: hard.tows, logbook: hard.trips }, {}, hard);
    expectTruth(byLogbook, hard, 0.15);
    const { areaSwept, unseenAreaSwept, landed } = hard.truth;
    expect(byLogbook.effortScale / (areaSwept / (areaSwept - unseenAreaSwept))).toBeCloseTo(1, 0.7);
    expect(codes(byLogbook)).toEqual(expect.arrayContaining(["effort-scale", "untracked-vessels"]));
    expect(byLogbook.doubts.find(({ code }) => code === "untracked-vessels").vessels).toHaveLength(4);
    const byTotal = estimate({ tows: hard.tows }, { removals: landed }, blind);
    expect(Math.abs(byTotal.total.value / hard.truth.initialAbundance - 1)).toBeLessThan(0.15);
  });

  test("a logbook by haul needs no positions", () => {
    const { tows, ...logged } = season({
      observerCoverage: 1,
      loggedShare: 1,
      vessels: 8,
      tripLength: 4 * DAY,
      side: 10_000,
      pingInterval: HOUR / 4,
    });
    const { vessel, startTime, endTime } = tows;
    expectTruth(estimate({ logbook: { vessel, startTime, endTime, catch: tows.catch } }, {}, logged), logged, 0.15);
  });
});

test("the order of the tows and the unit of catch do not matter, and the allowance adds in quadrature", () => {
  const reversed = Object.fromEntries(Object.entries(usual.tows).map(([name, column]) => [name, column.toReversed()]));
  const other = estimate({ tows: withCatch(reversed, (value) => 1000 * value) }, { sweptAreaError: 0.2 });
  expect(other.efficiency.value).toBeCloseTo(byTows.efficiency.value, 3);
  expect(other.total.value / byTows.total.value / 1000).toBeCloseTo(1, 2);
  // Student's t on one fewer than the vessels with tows, from a table.
  const multiplier = { 13: 2.179, 14: 2.16, 15: 2.145, 16: 2.131 }[new Set(usual.tows.vessel).size];
  const squared = (margin) =>
    ((margin(other) / multiplier) ** 2 - (margin(byTows) / multiplier) ** 2) / (0.2 ** 2 - 0.04 ** 2);
  expect(squared(({ efficiency }) => efficiency.interval[1] / efficiency.value - 1)).toBeCloseTo(1, 2);
  expect(squared(({ total }) => Math.log(total.interval[1] / total.value))).toBeCloseTo(1, 2);
  const relativeVariance = ({ map }) =>
    Math.log1p((map.features[500].properties.standardError / map.features[500].properties.density) ** 2);
  expect(relativeVariance(other) - relativeVariance(byTows)).toBeCloseTo(0.2 ** 2 - 0.04 ** 2, 2);
});

test("each vessel's width counts, and so do curved tracks", () => {
  const withEffort = (options) =>
    estimate({ tows: usual.tows }, {}, { ...usual, effort: fishingEffort(usual.pings, options) });
  const wide = withEffort({ gearWidth: Object.fromEntries(usual.pings.vessel.map((vessel) => [vessel, "60ft"])) });
  expect(wide.efficiency.value / byTows.efficiency.value).toBeCloseTo(0.5, 1.3);
  expect(wide.total.value / byTows.total.value).toBeCloseTo(1, 1);
  const curved = withEffort({ gearWidth: "30ft", interpolation: "hermite" }).efficiency.value / byTows.efficiency.value;
  expect(curved).toBeCloseTo(1, 0.7);
  expect(curved).not.toBeCloseTo(1, 3);
});

test("empty tows are data: catches rounded to large baskets leave the answer", () => {
  const random = randomStream(1);
  const basket = 1.5 * mean(usual.tows.catch);
  const rounded = withCatch(usual.tows, (value) => basket * Math.floor(value / basket + random()));
  expect(rounded.catch.filter((value) => value === 0).length).toBeGreaterThan(rounded.catch.length / 3);
  expect(Math.abs(estimate({ tows: rounded }).total.value / usual.truth.initialAbundance - 1)).toBeLessThan(0.2);
});

test("wild catches, and tows with a mistaken place or date, change next to nothing", () => {
  const tows = structuredClone(usual.tows);
  tows.catch[3] *= 1e6;
  tows.catch[300] /= 1000;
  tows.startLat[0] = tows.endLat[0] = 2;
  tows.startTime[2] += 365 * DAY;
  tows.endTime[2] += 365 * DAY;
  const found = estimate({ tows });
  expect(found.efficiency.value / byTows.efficiency.value).toBeCloseTo(1, 1.3);
  expect(found.doubts.find(({ code }) => code === "unfitted-catches").reasons).toEqual({
    "far from the area and the fishing": 1,
    "outside the period of the fishing pings": 1,
  });
});

describe("what the catches cannot support", () => {
  const { days, pings } = usual;

  test("a logbook of half the fleet is said to be sparse, and the rest of the catch is modelled", () => {
    const half = estimate({ logbook: rowsOf(days, (i) => days.vessel[i] % 2 === 0) });
    expect(codes(half)).toContain("sparse-logbook");
    expect(half.total.value / byDays.total.value).toBeCloseTo(1, 0.5);
  });

  test("vessels that never land the stock are no part of its fishery", () => {
    const twice = (table) =>
      Object.fromEntries(Object.entries(table).map(([name, column]) => [name, [...column, ...column]]));
    const renamed = (table) => ({
      ...twice(table),
      vessel: [...table.vessel, ...table.vessel.map((name) => `trawler ${name}`)],
    });
    const logbook = withCatch(renamed(days), (value, i) => (i < days.catch.length ? value : 0));
    const mixed = estimate({ logbook }, {}, { ...usual, effort: fishingEffort(renamed(pings), { gearWidth: 9.144 }) });
    expect(mixed.doubts.find(({ code }) => code === "other-fisheries").vessels).toHaveLength(16);
    expect(mixed.efficiency.value / byDays.efficiency.value).toBeCloseTo(1, 1);
  });

  test("a towing speed that nothing gives is said to be a guess", () => {
    const effort = fishingEffort({ ...pings, speed: undefined }, { gearWidth: 9.144 });
    const few = { logbook: rowsOf(days, (i) => i < 9) };
    expect(codes(estimate(few, {}, { ...usual, effort }))).toContain("guessed-tow-speed");
    expect(codes(estimate(few, { towSpeed: "5kn" }, { ...usual, effort }))).not.toContain("guessed-tow-speed");
  });

  test("recruitment shows as a trend", () => {
    const growing = withCatch(days, (value, i) => value * Math.exp(days.startTime[i] / (150 * DAY)));
    const { change } = estimate({ logbook: growing }).doubts.find(({ code }) => code === "seasonal-trend");
    expect(Math.log1p(change)).toBeGreaterThan(0.5);
    expect(Math.log1p(change)).toBeLessThan(1.5);
  });

  /** Daily catches from an even bed of 1 km cells, into which animals move back at some rate a day. */
  function replayed(efficiency, refillPerDay) {
    const cells = new Map();
    const caught = new Map();
    const random = randomStream(2);
    for (const i of [...pings.time.keys()].sort((a, b) => pings.time[a] - pings.time[b])) {
      if (Math.abs(pings.speed[i] / KNOT - 5) > 2) continue;
      const key = [pings.lon[i] * 111.32, pings.lat[i] * 110.57].map(Math.floor).join();
      const { density = 1, time = 0 } = cells.get(key) ?? {};
      const now = 1 - (1 - density) * Math.exp((-refillPerDay * (pings.time[i] - time)) / DAY);
      const swept = (pings.speed[i] * HOUR * 9.144) / 1e6;
      cells.set(key, { density: now * Math.exp(-efficiency * swept), time: pings.time[i] });
      const day = `${pings.vessel[i]} ${Math.floor(pings.time[i] / DAY)}`;
      caught.set(day, (caught.get(day) ?? 0) + now * swept * (0.5 + random()));
    }
    return withCatch(days, (_, i) => caught.get(`${days.vessel[i]} ${Math.floor(days.startTime[i] / DAY)}`) ?? 0);
  }

  test("animals that move back onto fished ground are noticed", () => {
    expect(codes(estimate({ logbook: replayed(0.6, 0.02) }))).toContain("ground-recovers");
  });

  test.each([
    ["too-little-depletion", () => ({ logbook: replayed(0, 0) })],
    [
      "fall-apart-from-fishing",
      () => ({ logbook: withCatch(replayed(0, 0), (value, i) => value * Math.exp(-days.startTime[i] / (150 * DAY))) }),
    ],
    ["too-few-catches", () => ({ tows: rowsOf(usual.tows, (i) => i < 29) })],
    [
      "removals-in-another-unit",
      () => ({ tows: usual.tows, logbook: withCatch(usual.trips, (value) => 2.2046 * value) }),
    ],
  ])("there is no estimate, and the reason is %s", (code, catches) => {
    const found = estimate(catches());
    expect([found.efficiency, found.total, codes(found)[0]]).toEqual([null, null, code]);
  });

  test("a logbook of another year, and columns that do not match, are refused", () => {
    const later = (times) => times.map((time) => time + 365 * DAY);
    const logbook = { ...days, startTime: later(days.startTime), endTime: later(days.endTime) };
    expect(() => estimate({ logbook })).toThrow(/do not overlap in time: the logbook runs from 1971/);
    expect(() => estimate({ logbook: { ...days, catch: [1] } })).toThrow(/logbook\.catch/);
    expect(() => estimate({})).toThrow(/no catches/);
  });
});
