import { expect, test } from "vitest";
import { mean } from "../../../src/numerics/statistics.js";
import { DAY, HOUR, KNOT, NAUTICAL_MILE } from "../../../src/numerics/units.js";
import { simulateFishery } from "../../../src/simulation/fishery/season.js";
import { pickRows } from "../../../src/vms-depletion/joint/data.js";
import { estimateJointly } from "../../../src/vms-depletion/joint/estimate.js";
import { SMALL_FISHERY } from "../../simulation/fishery/small-fishery.js";

const { side, towSpeed, gearWidth } = SMALL_FISHERY;
const PLACES = {
  x: Float64Array.from({ length: 24 * 24 }, (_, i) => 500 + 1000 * (i % 24)),
  y: Float64Array.from({ length: 24 * 24 }, (_, i) => 500 + 1000 * Math.floor(i / 24)),
  area: side ** 2,
  contains: (x, y) => Math.min(x, y) >= 0 && Math.max(x, y) <= side,
};

function season(changes = {}) {
  const truth = simulateFishery({ ...SMALL_FISHERY, ...changes }, 1);
  const seconds = ({ start, end }) => end.time - start.time;
  const speed = (leg) => Math.hypot(leg.end.x - leg.start.x, leg.end.y - leg.start.y) / seconds(leg);
  const paths = (legs, shareTowing) => ({
    startX: Float64Array.from(legs, ({ start }) => start.x),
    startY: Float64Array.from(legs, ({ start }) => start.y),
    endX: Float64Array.from(legs, ({ end }) => end.x),
    endY: Float64Array.from(legs, ({ end }) => end.y),
    time: Float64Array.from(legs, ({ start }) => start.time),
    distance: Float64Array.from(legs, (leg) => shareTowing * towSpeed * seconds(leg)),
  });
  const legs = truth.pings.flatMap((track) => track.slice(1).map((end, i) => ({ start: track[i], end })));
  const tows = {
    ...paths(truth.tows, 1),
    catchRate: Float64Array.from(truth.tows, (tow) => (tow.catch * NAUTICAL_MILE) / (towSpeed * seconds(tow))),
    vessel: Uint32Array.from(truth.tows, (tow) => tow.vessel),
  };
  return {
    truth,
    tows,
    sweeps: paths(
      legs.filter((leg) => seconds(leg) < 3 * HOUR && speed(leg) < 5.5 * KNOT),
      0.75,
    ),
  };
}

const estimate = ({ sweeps, tows }) =>
  estimateJointly(sweeps, tows, PLACES, { gearWidth, wildLimit: 4, sweptAreaError: 0.03 });
const usual = season();
const usualFit = estimate(usual).fit;
const withTows = (change) => {
  const tows = structuredClone(usual.tows);
  change(tows);
  return estimate({ ...usual, tows });
};

test.each([
  [0.25, "lanes"],
  [0.65, "circling"],
])("an efficiency of %f, the stock and its map are recovered from a %s fleet", (efficiency, tactic) => {
  const simulated = season({ efficiency, tactic, catchError: 0.15, vesselSpread: 0.03 });
  const { initialAbundance, initialDensity } = simulated.truth;
  const { efficiency: found, stock } = estimate(simulated).fit;
  expect(Math.abs(found.value / efficiency - 1)).toBeLessThan(0.1);
  expect(Math.abs(stock.total / initialAbundance - 1)).toBeLessThan(0.1);
  expect(found.interval[0]).toBeLessThan(efficiency);
  expect(found.interval[1]).toBeGreaterThan(efficiency);
  expect(stock.interval[0]).toBeLessThan(initialAbundance);
  expect(stock.interval[1]).toBeGreaterThan(initialAbundance);
  const trueDensity = PLACES.x.map((x, i) => initialDensity[(PLACES.y[i] / 250) * 96 + x / 250]);
  expect(mean(stock.density.map((value, i) => Math.abs(Math.log(value / trueDensity[i]))))).toBeLessThan(0.2);
});

test("a catch a million times too large, and one too small, are found and change next to nothing", () => {
  const { fit } = withTows(({ catchRate }) => {
    catchRate[3] *= 1e6;
    catchRate[1500] /= 1000;
  });
  expect([fit.wild[3], fit.wild[1500]]).toEqual([1, 1]);
  expect(fit.efficiency.value / usualFit.efficiency.value).toBeCloseTo(1, 2);
  expect(fit.stock.total / usualFit.stock.total).toBeCloseTo(1, 2);
});

test("the order of the tows and the unit of catch do not matter", () => {
  const { fit } = withTows((tows) => {
    for (const column of Object.values(tows)) column.reverse();
    tows.catchRate = tows.catchRate.map((rate) => 1000 * rate);
  });
  expect(fit.efficiency.value).toBeCloseTo(usualFit.efficiency.value, 5);
  expect(fit.stock.total / usualFit.stock.total).toBeCloseTo(1000, 2);
});

test("tows with a mistaken place or date are set aside with the reason", () => {
  const { unusable, fit } = withTows((tows) => {
    tows.startX[0] = tows.endX[0] = 7e6;
    tows.endY[1] += 111_000;
    tows.time[2] += 365 * DAY;
  });
  expect(unusable.slice(0, 4)).toEqual([
    expect.stringContaining("no fishing ping"),
    expect.stringContaining("ends"),
    expect.stringContaining("period"),
    undefined,
  ]);
  expect(fit.efficiency.value).toBeCloseTo(usualFit.efficiency.value, 2);
});

test("a fall that has nothing to do with fishing shows as a trend", () => {
  const { fit } = withTows((tows) => {
    tows.catchRate = tows.catchRate.map((rate, i) => rate * Math.exp((-0.8 * tows.time[i]) / (150 * DAY)));
  });
  expect(fit.seasonal.trend.value - usualFit.seasonal.trend.value).toBeCloseTo(-0.8, 0.7);
  expect(fit.seasonal.efficiency.value).toBeCloseTo(usualFit.seasonal.efficiency.value, 1);
});

test("there is no stock estimate without depletion, from equal catch rates, or from a handful of tows", () => {
  expect(estimate(season({ efficiency: 0.001 })).fit.stock).toBeUndefined();
  expect(withTows(({ catchRate }) => catchRate.fill(3)).fit?.stock).toBeUndefined();
  expect(estimate({ ...usual, tows: pickRows(usual.tows, [1, 200, 400, 800]) }).fit).toBeUndefined();
});
