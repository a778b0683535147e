import fc from "fast-check";
import { expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { sum, variance } from "../../../src/numerics/statistics.js";
import { totalAbundance } from "../../../src/vms-depletion/abundance.js";
import { acceptanceTests, CRITERIA } from "../../../src/vms-depletion/cells/acceptance.js";
import { blockBootstrap } from "../../../src/vms-depletion/cells/block-bootstrap.js";
import { binsHolding, estimateCell } from "../../../src/vms-depletion/cells/estimate.js";
import { gatherCells } from "../../../src/vms-depletion/cells/gather.js";

const draw = (random, count, scale, offset = 0) =>
  Float64Array.from({ length: count }, () => offset + scale * random());

test("one pass over the pings gives what a search of every cell does", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 600, max: 2500 }), (seed, radius) => {
      const random = randomStream(seed);
      const points = (count) => ({
        x: draw(random, count, 6000, -3000),
        y: draw(random, count, 6000, -3000),
        time: draw(random, count, 20).map(Math.floor),
      });
      const [pings, tows] = [{ ...points(300), minutes: draw(random, 300, 60) }, points(60)];
      const cells = gatherCells(
        (add) =>
          pings.x.forEach((x, i) => {
            add(x, pings.y[i], pings.time[i], pings.minutes[i]);
          }),
        { ...tows, usable: Uint32Array.from(tows.x.keys()) },
        {
          nodeSpacing: 1000,
          radius,
          minTows: 3,
          binSize: 400,
          effortLag: 2,
          seasonSplit: 10,
        },
      );
      const inside = (of, x, y) => [...of.x.keys()].filter((i) => Math.hypot(of.x[i] - x, of.y[i] - y) <= radius);
      const axis = Array.from({ length: 13 }, (_, i) => 1000 * i - 6000);
      const nodes = axis.flatMap((x) => axis.filter((y) => inside(tows, x, y).length >= 3).map((y) => [x, y]));
      expect(cells.map(({ x, y }) => [x + 0, y + 0])).toEqual(nodes);
      for (const cell of cells) {
        const effortOf = (test) =>
          sum(
            inside(pings, cell.x, cell.y)
              .filter(test)
              .map((i) => pings.minutes[i]),
          );
        const last = cell.tows.length - 1;
        for (const k of [0, last])
          expect(cell.priorEffort[k]).toBeCloseTo(
            effortOf((i) => pings.time[i] <= tows.time[cell.tows[k]] + 2),
            8,
          );
        expect(cell.quadrantEffort[7]).toBeCloseTo(
          effortOf((i) => pings.time[i] >= 10 && pings.x[i] >= cell.x && pings.y[i] >= cell.y),
          8,
        );
      }
    }),
    { numRuns: 15 },
  );
});

test("an exact depletion of half a cell gives back its efficiency and density", () => {
  const [efficiency, density, radius, sweptPerMinute] = [0.4, 25, 3518.8, 1411.2];
  const priorEffort = Float64Array.of(0, 5000, 12_000, 30_000);
  const rates = priorEffort.map(
    (minutes) => efficiency * density * Math.exp((-efficiency * minutes * sweptPerMinute) / (38_899_054 / 2)),
  );
  const cell = { tows: [0, 1, 2, 3], priorEffort, binEffort: Float64Array.of(7, 7, 0, 0) };
  const found = estimateCell(cell, rates, { radius, sweptPerMinute, effortShare: 1 });
  expect([found.efficiency, found.nominalEfficiency, found.density]).toEqual(
    [0.4, 0.8, 25].map((value) => expect.closeTo(value, 5)),
  );
});

test("the last bin counts in part", () => {
  expect(binsHolding(Float64Array.of(50, 30, 20, 0), 0.9)).toBeCloseTo(2.5, 12);
  expect(binsHolding(Float64Array.of(0, 0), 0.9)).toBeNaN();
});

test("the paper's check: 13.3 bushels/nmi over 842 nmi² is 17 million lb", () => {
  expect((totalAbundance(13.3, 842 * 1852 ** 2, 9.144) * 7.5) / 1e6).toBeCloseTo(17.0, 1);
});

const good = {
  tows: new Array(30),
  effort: 40_000,
  priorEffort: [5000, 30_000],
  quadrantEffort: new Float64Array(8).fill(5000),
  efficiency: 0.4,
  q: 1e-5,
  p: 0.01,
};

test.each([
  [{}, undefined, undefined],
  [{ tows: new Array(29) }, /fewer than 30/, undefined],
  [{ effort: 14_999 }, /30,000 min/, /15,000 min/],
  [{ priorEffort: [5000, 24_000] }, /span/, undefined],
  [{ quadrantEffort: Float64Array.of(9, 9, 9, 9, 1, 3, 3, 3) }, /quadrant/, undefined],
  [{ quadrantEffort: Float64Array.of(9, 9, 9, 9, 0, 0, 0, 0) }, /quadrant/, undefined],
  [{ q: -1e-5 }, /did not fall/, /did not fall/],
  [{ p: 0.05 }, /not significant/, /not significant/],
])("Table 1: a good cell but for %o", (change, strict, relaxed) => {
  const reasons = [CRITERIA.strict, CRITERIA.relaxed].map(
    (criteria) => acceptanceTests(criteria).find((each) => !each.passes({ ...good, ...change }))?.reason,
  );
  expect(reasons).toEqual([strict, relaxed].map((reason) => reason && expect.stringMatching(reason)));
});

test("the block bootstrap gives the textbook interval for independent points, and is not fooled by copies", () => {
  const random = randomStream(3);
  const values = draw(random, 400, 10, 5);
  const lattice = (copies) => {
    const each = (value) => Float64Array.from({ length: 400 * copies }, (_, i) => value(i % 400));
    return {
      x: each((i) => (i % 20) + 0.1),
      y: each((i) => Math.floor(i / 20) + 0.1),
      values: each((i) => values[i]),
      weights: each(() => 1),
    };
  };
  const textbook = (2 * 1.96 * Math.sqrt(variance(values) / 400)) / (sum(values) / 400);
  for (const copies of [1, 9]) {
    const [low, high] = blockBootstrap(lattice(copies), 1, 1000, random);
    expect(Math.abs((high - low) / textbook - 1)).toBeLessThan(0.1);
  }
  expect(blockBootstrap(lattice(1), 15, 1000, random)).toBeNull();
});

test("a tow's influence is the change in the slope when the line is fitted without it", () => {
  const random = randomStream(8);
  const priorEffort = draw(random, 12, 30_000).sort();
  const rates = priorEffort.map((minutes) => Math.exp(3 - 5e-5 * minutes + random()));
  const estimate = (tows) =>
    estimateCell(
      { tows, priorEffort: Float64Array.from(tows, (tow) => priorEffort[tow]), binEffort: Float64Array.of(1) },
      rates,
      { radius: 1, sweptPerMinute: 1, effortShare: 1 },
    );
  const all = [...rates.keys()];
  const { q, influence, influentialTow, extrapolation, intercept } = estimate(all);
  const changes = all.map((tow) => Math.abs(estimate(all.toSpliced(tow, 1)).q / q - 1));
  expect([influence, influentialTow]).toEqual([
    expect.closeTo(Math.max(...changes), 10),
    changes.indexOf(Math.max(...changes)),
  ]);
  expect(extrapolation).toBeCloseTo(Math.exp(intercept) / Math.max(...rates), 10);
});
