import { randomNormal } from "d3-random";
import { expect, test } from "vitest";
import { randomStream } from "../../src/numerics/random.js";
import { KNOT } from "../../src/numerics/units.js";
import { SPEED_BINS } from "../../src/vms/speed-histogram.js";
import { fitSpeedMixture } from "../../src/vms/speed-mixture.js";
import { fitFishingSpeeds } from "../../src/vms/speed-modes.js";

const LIMITS = { restingSpeed: 0.8 * KNOT, minSteamingSpeed: 4.5 * KNOT, maxFishingSpeed: 7.5 * KNOT, minPings: 50 };

/** Draws speeds for states of pings, mean and deviation in knots, and whether the state is fishing. */
function draw(states: number[][], step = 0.1, seed = 1) {
  const normal = randomNormal.source(randomStream(seed, "speeds"))();
  const pings = states.flatMap(([count, mean, deviation, fishing]) =>
    Array.from({ length: count }, () => ({
      knots: step * Math.round(Math.abs(mean + deviation * normal()) / step),
      fishing: fishing === 1,
    })),
  );
  const counts = new Float64Array(SPEED_BINS);
  for (const { knots } of pings) counts[Math.round(10 * knots)]++;
  return { pings, counts };
}

test("the mixture recovers the components that made the speeds", () => {
  const components = fitSpeedMixture(
    draw([
      [6000, 3, 0.5],
      [4000, 9, 1.2],
    ]).counts,
  );
  expect(components).toHaveLength(2);
  expect(components.map(({ weight }) => weight)).toEqual([expect.closeTo(0.6, 2), expect.closeTo(0.4, 2)]);
  expect(components.map(({ mean }) => mean)).toEqual([expect.closeTo(30, 0), expect.closeTo(90, 0)]);
  expect(components.map(({ deviation }) => deviation)).toEqual([expect.closeTo(5, 0), expect.closeTo(12, 0)]);
});

const FLEETS = {
  "otter trawlers": [
    [300, 0, 0.3],
    [900, 3, 0.5, 1],
    [500, 9, 1.2],
  ],
  "beam trawlers that tow faster than 5.5 kn": [
    [100, 0, 0.3],
    [1200, 6.5, 0.5, 1],
    [250, 11, 0.8],
  ],
  "dredgers that steam slower than 5.5 kn": [
    [1000, 1.3, 0.4, 1],
    [400, 5.2, 0.5],
  ],
  "potters that haul and set": [
    [500, 1.2, 0.3, 1],
    [700, 3.3, 0.5, 1],
    [600, 7.5, 0.7],
  ],
  "vessels that mostly lie in port": [
    [6000, 0, 0.1],
    [600, 3.5, 0.5, 1],
    [400, 10, 1],
  ],
  "vessels with two steaming speeds": [
    [900, 3, 0.5, 1],
    [400, 8, 0.5],
    [300, 11.5, 0.6],
  ],
  "vessels that mostly steam": [
    [300, 2.8, 0.5, 1],
    [1500, 9, 1.3],
  ],
  "seiners that fish at rest": [
    [700, 0, 0.4, 1],
    [600, 9, 1],
  ],
  "a vessel with few pings": [
    [60, 3, 0.5, 1],
    [40, 9, 1],
  ],
};

test.each(Object.entries(FLEETS))("the range separates fishing for %s", (_, states) => {
  // Speeds in tenths of a knot, and in whole km/h.
  for (const step of [0.1, 0.54]) {
    for (const seed of [1, 2, 3]) {
      const { pings, counts } = draw(states, step, seed);
      const [low, high] = (fitFishingSpeeds(counts, LIMITS).range ?? [0, 0]).map((speed) => speed / KNOT);
      const right = pings.filter(({ knots, fishing }) => (knots >= low && knots < high) === fishing);
      expect(right.length / pings.length, `step ${step}, seed ${seed}`).toBeGreaterThan(0.95);
    }
  }
});

test("a trawler's few slow pings do not pull its range down to rest", () => {
  const { counts } = draw([
    [120, 1.2, 0.6],
    [200, 4, 2],
    [2500, 3.6, 0.15],
    [500, 10, 0.4],
  ]);
  expect((fitFishingSpeeds(counts, LIMITS).range?.[0] ?? 0) / KNOT).toBeGreaterThan(2);
});

test.each([
  ["one hump", draw([[2000, 4, 1.5]]).counts],
  ["even speeds", new Float64Array(SPEED_BINS).fill(50, 0, 120)],
  ["one value", new Float64Array(SPEED_BINS).fill(500, 30, 31)],
  ["only rest", new Float64Array(SPEED_BINS).fill(500, 0, 1)],
  [
    "no steaming",
    draw([
      [500, 0, 0.2],
      [1500, 3, 0.4],
    ]).counts,
  ],
  [
    "too few pings",
    draw([
      [20, 3, 0.3],
      [20, 9, 0.5],
    ]).counts,
  ],
])("there is no range for %s", (_, counts) => {
  expect(fitFishingSpeeds(counts, LIMITS).range).toBeUndefined();
});
