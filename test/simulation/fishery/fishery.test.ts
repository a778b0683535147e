import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { mean, median, sum, variance } from "../../../src/numerics/statistics.js";
import { HOUR, KNOT, NAUTICAL_MILE } from "../../../src/numerics/units.js";
import { clumpField } from "../../../src/simulation/fishery/clumps.js";
import { TACTICS } from "../../../src/simulation/fishery/design.js";
import { simulateFishery } from "../../../src/simulation/fishery/season.js";
import { SMALL_FISHERY } from "./small-fishery.js";

const simulate = (changes, seed = 1) => simulateFishery({ ...SMALL_FISHERY, ...changes }, seed);
const EXACT = { catchError: 0, vesselSpread: 0, observerCoverage: 1, loggedShare: 1 };
const ROUGH = { roughness: 0.9, tactic: "learning" };
const milesOf = ({ start, end }) => ((end.time - start.time) * SMALL_FISHERY.towSpeed) / NAUTICAL_MILE;

test("the first tow on an even stock catches density × efficiency × distance", () => {
  const [first] = simulate({ ...EXACT, patchiness: 0, vessels: 1, tactic: "lanes" }).tows;
  expect(first.catch / (13 * 0.45 * milesOf(first))).toBeCloseTo(1, 2);
});

test.each(TACTICS)("what a %s fleet lands is what the seabed loses, and what the observers log", (tactic) => {
  const { stock, initialAbundance, landed, tows, areaSwept } = simulate({ ...EXACT, vessels: 4, tactic });
  expect((initialAbundance - stock.abundance()) / landed).toBeCloseTo(1, 9);
  expect(sum(tows.map((tow) => tow.catch)) / landed).toBeCloseTo(1, 9);
  expect((sum(tows.map(milesOf)) * NAUTICAL_MILE * 9.144) / areaSwept).toBeCloseTo(1, 6);
});

test("fishing at random leaves exp(−efficiency × times swept)", () => {
  const { stock, initialAbundance, areaSwept } = simulate({ patchiness: 0, targeting: 0, tactic: "roaming" });
  expect(stock.abundance() / initialAbundance).toBeCloseTo(Math.exp((-0.45 * areaSwept) / 24_000 ** 2), 1.7);
});

test("the stock, the survey and the pings are as asked", () => {
  const { initialDensity, survey, pings } = simulate({ vessels: 2, surveyStations: 20_000, pingInterval: 2 * HOUR });
  expect(mean(initialDensity)).toBeCloseTo(13, 9);
  expect(Math.sqrt(variance(initialDensity.map(Math.log)))).toBeCloseTo(0.7, 9);
  expect(mean(survey.map((station) => station.catchRate)) / 13).toBeCloseTo(0.5, 1.7);
  expect(median(pings[0].slice(1).map((ping, i) => ping.time - pings[0][i].time)) / HOUR).toBeCloseTo(2, 1);
});

test("a seed fixes the season, however it is watched", () => {
  const { landed } = simulate({ vessels: 3 });
  expect(simulate({ vessels: 3, pingInterval: 600, observerCoverage: 0.1, wildShare: 0.5 }).landed).toBe(landed);
  expect(simulate({ vessels: 3 }, 2).landed).not.toBe(landed);
});

test.each([0.05, 0.4, 0.9])("clumps of roughness %d have the mean and variance of Campbell's theorem", (roughness) => {
  const field = clumpField(900, 6, roughness, randomStream(1));
  expect(mean(field)).toBeCloseTo(1, 1.5);
  expect(Math.log1p(variance(field)) / roughness).toBeCloseTo(1, 1);
});

test("a rough bed keeps the mean density that was asked for", () => {
  const { initialDensity } = simulate({ vessels: 1, trips: 1, patchiness: 0, roughness: 0.9 });
  expect(mean(initialDensity)).toBeCloseTo(13, 9);
  expect(variance(initialDensity) / 13 ** 2).toBeGreaterThan(0.7);
});

test("learning skippers tow again after a good catch, and move after a poor one", () => {
  const { tows, landed, initialAbundance, stock } = simulate({
    ...EXACT,
    ...ROUGH,
    side: 60_000,
    vessels: 6,
    trips: 1,
  });
  expect((initialAbundance - stock.abundance()) / landed).toBeCloseTo(1, 9);
  const pairs = tows.flatMap((tow, i) => {
    const next = tows.find((other, j) => j > i && other.vessel === tow.vessel);
    if (!next) return [];
    const [east, north] = ["x", "y"].map((axis) => next.end[axis] - tow.start[axis]);
    const [alongEast, alongNorth] = ["x", "y"].map((axis) => tow.end[axis] - tow.start[axis]);
    const offLine = Math.abs(east * alongNorth - north * alongEast) / Math.hypot(alongEast, alongNorth);
    return { rate: tow.catch / milesOf(tow), returned: Number(offLine < 700 && Math.hypot(east, north) < 3500) };
  });
  const returns = pairs.sort((a, b) => a.rate - b.rate).map(({ returned }) => returned);
  expect(mean(returns.slice(-150))).toBeGreaterThan(0.7);
  expect(mean(returns.slice(0, 150))).toBeLessThan(0.5);
});

test("a slow crew drifts for as long as its shucking takes, and reports the tide's speed meanwhile", () => {
  const design = { vessels: 3, trips: 1, shuckingRate: 4, patchiness: 0, side: 100_000 };
  const { landed, timeAdrift, pings, areaSwept } = simulate(design);
  // Every catch fills the deck, and is shucked while the vessel hauls (a third of the towing) and then drifts.
  const hoursTowing = areaSwept / 9.144 / (5 * NAUTICAL_MILE);
  expect((timeAdrift / HOUR + hoursTowing / 3) / (landed / 4)).toBeCloseTo(1, 1);
  const knots = pings.flat().map((ping) => Math.hypot(ping.eastSpeed, ping.northSpeed) / KNOT);
  const pingsAt = (speed) => knots.filter((reported) => Math.abs(reported - speed) < 0.4).length;
  expect(pingsAt(0.8) / (timeAdrift / HOUR)).toBeCloseTo(1, 0.7);
  expect(pingsAt(5) / hoursTowing).toBeCloseTo(1, 0.5);
});

test("logbooks hold every catch, in the trip and on the day of its haul, unseen vessels' too", () => {
  const fishery = simulate({ ...EXACT, vessels: 4, trips: 2, unseenShare: 0.25 });
  const { tows, logbooks, pings, unseenAreaSwept } = fishery;
  expect(logbooks.trip).toHaveLength(8);
  for (const lines of [logbooks.trip, logbooks.day]) {
    expect(sum(lines.map((line) => line.catch)) / fishery.landed).toBeCloseTo(1, 9);
    for (const { vessel, start, end, catch: logged } of lines) {
      const own = tows.filter((tow) => tow.vessel === vessel && tow.end.time >= start && tow.end.time < end);
      expect(logged).toBeCloseTo(sum(own.map((tow) => tow.catch)), 6);
    }
  }
  const unseen = tows.filter(({ vessel }) => pings[vessel].length === 0);
  expect(new Set(unseen.map(({ vessel }) => vessel)).size).toBe(1);
  expect((sum(unseen.map(milesOf)) * NAUTICAL_MILE * 9.144) / unseenAreaSwept).toBeCloseTo(1, 6);
  const noisy = simulate({ ...EXACT, vessels: 4, trips: 2, logbookError: 0.2 }).logbooks.day;
  expect(Math.sqrt(variance(noisy.map((line, i) => line.catch / logbooks.day[i].catch)))).toBeCloseTo(0.2, 1);
});
