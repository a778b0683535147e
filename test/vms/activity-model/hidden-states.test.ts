import { randomNormal } from "d3-random";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { sum } from "../../../src/numerics/statistics.js";
import { forwardBackward } from "../../../src/vms/activity-model/forward-backward.js";
import { fitStates, type State } from "../../../src/vms/activity-model/hidden-states.js";
import { SPEED_BIN, SPEED_BINS } from "../../../src/vms/speed-histogram.js";

const STATES = 3;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test("the two passes give what a sum over every path gives", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 0, max: 1 }), between(0, 0.99)), { minLength: 1, maxLength: 5 });
  const positive = (length: number) => fc.array(between(0.01, 1), { minLength: length, maxLength: length });
  fc.assert(
    fc.property(steps, positive(2 * STATES), positive(STATES), (observed, densities, weights) => {
      const shares = weights.map((weight) => weight / sum(weights));
      const expected = new Float64Array(observed.length * STATES);
      for (let number = 0; number < STATES ** observed.length; number++) {
        const path = observed.map((_, i) => Math.floor(number / STATES ** i) % STATES);
        const likelihood = path.reduce((product, state, i) => {
          const memory = i === 0 ? 0 : observed[i][1];
          const move = memory * Number(state === path[i - 1]) + (1 - memory) * shares[state];
          return product * move * densities[observed[i][0] * STATES + state];
        }, 1);
        for (const [i, state] of path.entries()) expected[i * STATES + state] += likelihood;
      }
      const found = new Float64Array(expected.length);
      const chain = {
        symbols: Uint16Array.from(observed, ([symbol]) => symbol),
        memory: Float64Array.from(observed, ([, memory]) => memory),
        densities: Float64Array.from(densities),
        shares: Float64Array.from(shares),
      };
      expect(sum(forwardBackward(chain, found))).toBeCloseTo(observed.length, 9);
      const total = sum(expected.subarray(0, STATES));
      for (const [at, value] of expected.entries()) expect(found[at]).toBeCloseTo(value / total, 9);
    }),
  );
});

test("a fit recovers the chain that made the speeds, and its probabilities come true as often as they say", () => {
  const random = randomStream(1, "chain");
  const normal = randomNormal.source(random)();
  const truth = [
    { mean: 2, deviation: 0.3 },
    { mean: 3.2, deviation: 0.6 },
  ];
  const elapsed = Float64Array.from({ length: 50_000 }, () => 300 + 1500 * random());
  let state = 0;
  const path = elapsed.map((seconds) => {
    if (random() > Math.exp(-seconds / 1200)) state = Number(random() > 0.7);
    return state;
  });
  // The model has 3% of strays, from an exponential curve with a mean of 3 m/s.
  const speedIn = (k: number) =>
    random() < 0.03 ? -3 * Math.log(random()) : truth[k].mean + truth[k].deviation * normal();
  const bins = Uint16Array.from(path, (k) => Math.min(SPEED_BINS - 1, Math.round(speedIn(k) / SPEED_BIN)));
  const start = [1.7, 4].map(
    (mean): State => ({ activity: "moving", mean, deviation: 0.5, share: 0.5, means: [0, 9], deviations: [0.1, 2] }),
  );
  const { states, probabilities } = fitStates(start, { bins, elapsed }, { persistence: 1200, correlation: 60 });
  expect(states[0].share).toBeCloseTo(0.7, 1);
  for (const [k, { mean, deviation }] of truth.entries()) {
    expect(states[k].mean).toBeCloseTo(mean, 1);
    expect(states[k].deviation).toBeCloseTo(deviation, 1);
  }
  const unsure = [...path.keys()].filter((i) => probabilities[2 * i + 1] > 0.1 && probabilities[2 * i + 1] < 0.4);
  const meanOf = (of: (i: number) => number) => sum(unsure.map(of)) / unsure.length;
  expect(meanOf((i) => path[i])).toBeCloseTo(
    meanOf((i) => probabilities[2 * i + 1]),
    1,
  );
});
