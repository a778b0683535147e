import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { sum } from "../../../src/numerics/statistics.js";
import { surveyEfficiency } from "../../../src/vms-depletion/survey-comparison/survey-efficiency.js";

// Nodes so far apart that each is a block of its own. The survey's error does not grow with the density.
const random = randomStream(5);
const each = (value) => Float64Array.from({ length: 400 }, (_, i) => value(i));
const nodes = {
  x: each((i) => 100 * (i % 20) + 0.1),
  y: each((i) => 100 * Math.floor(i / 20) + 0.1),
  values: each(() => 1 + 30 * random() ** 3),
};
const rates = nodes.values.map((density) => 0.5 * density + random() - 0.5);
const compare = (settings = {}, stations = nodes, at = nodes) =>
  surveyEfficiency(
    at,
    { stations, krigeAt: async () => rates },
    { fleetWidth: 9, surveyWidth: 9, radius: 1, replicates: 2000, seed: 1, ...settings },
  );
const codes = ({ doubts }) => doubts.map(({ code }) => code);

const squares = sum(nodes.values.map((density) => density ** 2));
const slope = sum(rates.map((rate, i) => rate * nodes.values[i])) / squares;

test("the efficiency is the slope through zero, with White's interval", async () => {
  const { efficiency, ratioOfMeans, doubts } = await compare();
  expect([efficiency.value, ratioOfMeans, doubts]).toEqual([
    expect.closeTo(slope, 12),
    expect.closeTo(sum(rates) / sum(nodes.values), 12),
    [],
  ]);
  const scores = rates.map((rate, i) => (nodes.values[i] * (rate - slope * nodes.values[i])) ** 2);
  const halfWidth = (1.96 * Math.sqrt(sum(scores))) / squares;
  expect((slope - efficiency.interval[0]) / halfWidth).toBeCloseTo(1, 0.8);
  expect((efficiency.interval[1] - slope) / halfWidth).toBeCloseTo(1, 0.8);
});

test("the same catch from a gear a third as wide is three times the efficiency", async () => {
  const narrow = await compare({ surveyWidth: 3 });
  expect([narrow.efficiency.value, codes(narrow)]).toEqual([
    expect.closeTo(3 * slope, 12),
    ["survey-efficiency-over-one"],
  ]);
});

test("an error in the total adds in quadrature, and a larger total means a lower efficiency", async () => {
  const [below, above] = (await compare()).efficiency.interval.map((limit) => Math.abs(Math.log(limit / slope)));
  // Triangles of 3, 4, 5 and of 5, 12, 13.
  const level = { value: 1000, interval: [1000 * Math.exp((-12 / 5) * above), 1000 * Math.exp((4 / 3) * below)] };
  const { interval } = (await compare({ level })).efficiency;
  expect(interval).toEqual(
    [(-5 / 3) * below, (13 / 5) * above].map((log) => expect.closeTo(slope * Math.exp(log), 12)),
  );
  expect((await compare({ level: { ...level, interval: [level.interval[0], null] } })).efficiency.interval).toEqual([
    0,
    interval[1],
  ]);
  expect((await compare({ level: { value: null, interval: null } })).efficiency.interval).toEqual([0, null]);
});

test("too little ground, too few nodes and distant stations are doubted", async () => {
  expect(codes(await compare({ radius: 500 }))).toEqual(["survey-without-interval"]);
  const two = { x: nodes.x.slice(0, 2), y: nodes.y.slice(0, 2), values: nodes.values.slice(0, 2) };
  expect(await compare({}, nodes, two)).toMatchObject({ efficiency: null, doubts: [{ code: "too-few-densities" }] });
  const shifted = (metres) => ({ x: nodes.x.map((x, i) => x + (i < 100 ? metres : 1.9)), y: nodes.y });
  expect((await compare({}, shifted(2.1))).doubts).toEqual([{ code: "nodes-far-from-survey", share: 0.25 }]);
  await expect(compare({ radius: 0.5 }, shifted(2))).rejects.toThrow(/do not overlap/);
});
