import { expect, test } from "vitest";
import { mean, median, sum, variance } from "../../../src/numerics/statistics.js";
import { HOUR, NAUTICAL_MILE } from "../../../src/numerics/units.js";
import { TACTICS } from "../../../src/simulation/fishery/design.js";
import { simulateFishery } from "../../../src/simulation/fishery/season.js";
import { SMALL_FISHERY } from "./small-fishery.js";

const simulate = (changes, seed = 1) => simulateFishery({ ...SMALL_FISHERY, ...changes }, seed);
const EXACT = { catchError: 0, vesselSpread: 0, observerCoverage: 1, loggedShare: 1 };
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
