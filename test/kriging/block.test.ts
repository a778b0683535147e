import { expect, test } from "vitest";
import { polygonNodes } from "../../src/geo/polygon-nodes.js";
import { blockMean, lognormalBlockMean } from "../../src/kriging/block.js";
import { Kriger } from "../../src/kriging/krige.js";
import { randomStream } from "../../src/numerics/random.js";
import { mean, sum } from "../../src/numerics/statistics.js";
import { box } from "../support/box.js";
import { expectClose, fieldSampler, gstat, MODELS, points, pointsWithDepth } from "./survey.js";

const block = polygonNodes([[box(10000, 8000, 26000, 20000)]], 300);

test.each([
  ["spherical", points, MODELS.spherical, block],
  ["anisotropic", points, MODELS.anisotropic, block],
  ["drift", pointsWithDepth, MODELS.spherical, { ...block, covariate: block.x.map(() => 75) }],
])("block kriging is gstat's: %s", (name, data, model, nodes) => {
  const found = blockMean(new Kriger(data, model), nodes);
  // gstat keeps the weights of a block's nodes in single precision.
  expectClose([found.mean, found.variance], [...gstat.block[name].prediction, ...gstat.block[name].variance], 1e-6);
});

test("with pure nugget, the variance of a mean is the nugget over the count", () => {
  const found = blockMean(new Kriger(points, { ...MODELS.spherical, partialSill: 0 }), block);
  expectClose([found.mean, found.variance], [mean(points.values), 0.5 / points.x.length]);
});

test("a local block mean is the mean of the local map, and is a little less precise than the global one", async () => {
  const kriger = new Kriger(points, MODELS.spherical);
  const local = blockMean(kriger, block, { neighbours: 8 });
  expectClose([local.mean], [mean((await kriger.predict(block, { neighbours: 8 })).prediction)]);
  expect(local.variance / gstat.block.spherical.variance[0]).toBeGreaterThan(1);
  expect(local.variance / gstat.block.spherical.variance[0]).toBeLessThan(1.3);
});

test("over simulated lognormal fields, the mean is unbiased and its variance is that of its errors", async () => {
  const model = { model: "exponential", nugget: 0.2, partialSill: 0.7, range: 4000 } as const;
  const random = randomStream(8);
  const nodes = polygonNodes([[box(0, 0, 30000, 30000)]], 144);
  const [x, y] = [0, 1].map(() => Float64Array.from({ length: 60 }, () => 30000 * random()));
  const draw = fieldSampler(
    Float64Array.of(...x, ...nodes.x),
    Float64Array.of(...y, ...nodes.y),
    (dx, dy) => 0.7 * Math.exp(-Math.hypot(dx, dy) / 4000),
  );
  const noise = fieldSampler(x, y, (dx) => (dx === 0 ? 0.2 : 0));
  const runs = [];
  for (let run = 0; run < 600; run++) {
    const field = draw(random);
    const truth = mean(field.subarray(60).map((value) => Math.exp(value + 0.1)));
    const values = noise(random).map((value, i) => value + field[i]);
    runs.push({ truth, ...(await lognormalBlockMean(new Kriger({ x, y, values }, model), nodes, 0)) });
  }
  expect(Math.abs(sum(runs.map((run) => run.mean)) / sum(runs.map((run) => run.truth)) - 1)).toBeLessThan(0.015);
  expect(
    Math.abs(sum(runs.map((run) => (run.mean - run.truth) ** 2)) / sum(runs.map((run) => run.variance)) - 1),
  ).toBeLessThan(0.2);
});

test("nodes carry the exact area of polygons with holes, far parts and slivers", () => {
  const sliver = [
    [0, 2000],
    [1000, 3000],
    [1000.5, 3000],
    [0, 2000],
  ];
  const nodes = polygonNodes(
    [[box(0, 0, 1000, 1000), box(100, 100, 600, 600)], [box(9e6, 0, 9e6 + 10, 10)], [sliver]],
    400,
  );
  expect(sum(nodes.weights)).toBeCloseTo(750_000 + 100 + 250, 3);
  expect(nodes.x.some((x, i) => x > 100 && x < 600 && nodes.y[i] > 100 && nodes.y[i] < 600)).toBe(false);
});
