import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { outlineCapacity, traceOutline } from "../../../src/geo/swept-outline.js";
import { normalCdf } from "../../../src/numerics/distributions.js";
import { type Random, randomStream } from "../../../src/numerics/random.js";
import { extent, mean, sum, variance } from "../../../src/numerics/statistics.js";
import { expectedCatches } from "../../../src/patch/likelihood.js";
import { pointHitMatrix } from "../../../src/patch/point-hits.js";
import { medianInterval } from "../../../src/simulation/patch/accuracy.js";
import { dredgeClumps, scatterClumps, seabedOf, shiftClumps } from "../../../src/simulation/patch/clam-cells.js";
import { generateSite } from "../../../src/simulation/patch/generate-site.js";
import { dredgeClamBed } from "../../../src/simulation/patch/individual-clams.js";
import { drawWavelength, recordedTracks } from "../../../src/simulation/patch/position-error.js";
import { type Site, siteAround, siteTracks } from "../../../src/simulation/patch/site.js";
import { sweptGround, towsOver } from "../../../src/simulation/patch/swept-ground.js";
import { shardRange } from "../../../src/simulation/replicates.js";

const track = (x: number[], y: number[]) => ({ x: Float64Array.from(x), y: Float64Array.from(y) });
/** Tows of 3 m by 100 m, each over the same ground, from x = 8.5 to 11.5 and y = 10 to 110. */
const straight = (tows: number): Site => ({
  name: "straight",
  gearWidth: 3,
  width: 20,
  length: 120,
  tows: Array.from({ length: tows }, () => ({ x: [10, 10, 10], y: [10, 47, 110] })),
});
const RANGES = {
  tows: [4, 40],
  siteLength: [200, 600],
  siteWidth: [20, 110],
  gearWidth: [2.4, 3.7],
  positionSpacing: [2, 60],
} as const;
const EVEN = { spreadAcross: 1000, spreadAlong: 1000 };

const repeat = <T>(times: number, simulate: (random: Random) => T) =>
  Array.from({ length: times }, (_, i) => simulate(randomStream(5, i)));
/** Within four standard errors. */
function expectMean(values: number[], expected: number) {
  expect(Math.abs(mean(values) - expected)).toBeLessThan(4 * Math.sqrt(variance(values) / values.length));
}

describe("individual clams", () => {
  test("one straight tow catches D × e × a on average, and each repeat (1 − e) times the last", () => {
    const site = straight(3);
    const ground = sweptGround(site);
    const runs = repeat(300, (random) => dredgeClamBed(site, ground, { clams: 2 * 2400, ...EVEN }, 0.6, random));
    for (const tow of [0, 1, 2])
      expectMean(
        runs.map(({ catches }) => catches[tow]),
        2 * 0.6 * 300 * 0.4 ** tow,
      );
    expectMean(
      runs.map(({ sweptClams }) => sweptClams),
      2 * 300,
    );
  });

  test("in a patchy bed, the catch is binomial on the truncated normals' mass under the tow", () => {
    const site = straight(1);
    const ground = sweptGround(site);
    const mass = (half: number, side: number, share: number) =>
      (2 * normalCdf(half / (side * share)) - 1) / (2 * normalCdf(0.5 / share) - 1);
    const chance = 0.5 * mass(1.5, 20, 0.1) * mass(50, 120, 0.4);
    const bed = { clams: 500, spreadAcross: 0.1, spreadAlong: 0.4 };
    const catches = repeat(2000, (random) => dredgeClamBed(site, ground, bed, 0.5, random).catches[0]);
    expectMean(catches, 500 * chance);
    expectMean(
      catches.map((caught) => (caught - 500 * chance) ** 2),
      500 * chance * (1 - chance),
    );
  });

  test("on crossing tracks, evenly spread clams give the catches that the Patch model expects", () => {
    const site = generateSite("a", { ...RANGES, tows: [8, 8], siteWidth: [20, 20] }, randomStream(6));
    const ground = sweptGround(site);
    const bed = { clams: 5000, ...EVEN };
    const runs = repeat(200, (random) => dredgeClamBed(site, ground, bed, 0.7, random).catches);
    const hits = pointHitMatrix(siteTracks(site), site.gearWidth);
    const expected = expectedCatches(hits, bed.clams / (site.width * site.length), 0.7);
    for (const [tow, value] of expected.entries())
      expectMean(
        runs.map((catches) => catches[tow]),
        value,
      );
  });

  test("a point is under a tow exactly where the tow's outline winds around it", () => {
    const position = fc.tuple(fc.integer({ min: 0, max: 30 }), fc.integer({ min: 0, max: 30 }));
    const tracks = fc.array(fc.array(position, { minLength: 2, maxLength: 6 }), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(tracks, (paths) => {
        const site = siteAround(
          "a",
          paths.map((path) =>
            track(
              path.map(([x]) => x),
              path.map(([, y]) => y),
            ),
          ),
          3,
          "compass",
        );
        const rings = siteTracks(site).map((tow) => {
          const ring = new Float64Array(outlineCapacity(tow));
          return ring.subarray(0, traceOutline(tow, 3, ring));
        });
        const [ground, found, random] = [sweptGround(site), new Int32Array(3), randomStream(7)];
        const points = Array.from({ length: 300 }, () => [random() * site.width, random() * site.length]);
        expect(points.map(([x, y]) => [...found.subarray(0, towsOver(ground, x, y, found))])).toEqual(
          points.map(([x, y]) => [...rings.keys()].filter((tow) => winding(rings[tow], x, y) !== 0)),
        );
      }),
      { numRuns: 40 },
    );
  });
});

function winding(ring: Float64Array, x: number, y: number) {
  let turns = 0;
  for (let i = 0; i < ring.length; i += 2) {
    const [x0, y0, x1, y1] = [0, 1, 2, 3].map((offset) => ring[(i + offset) % ring.length]);
    if (y0 <= y !== y1 <= y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) turns += Math.sign(y1 - y0);
  }
  return turns;
}

describe("cells of clams", () => {
  test("a cell's count is negative binomial, with mean and k in proportion to its area", () => {
    const seabed = { margin: 0, cellSize: 0.5, columns: 200, rows: 200 };
    const counts = new Array(200 * 200).fill(0);
    for (const { column, row, clams } of scatterClumps(seabed, 8, 2, randomStream(8)))
      counts[row * 200 + column] += clams;
    const [mu, k] = [8 * 0.25, 2 * 0.25];
    expectMean(counts, mu);
    expectMean(
      counts.map((count) => (count - mu) ** 2),
      mu + mu ** 2 / k,
    );
    expectMean(
      counts.map((count) => Number(count === 0)),
      (k / (k + mu)) ** k,
    );
  });

  test("one straight tow catches D × e × a on average, with the dispersion k of a tow", () => {
    const site = straight(1);
    const [ground, seabed] = [sweptGround(site), seabedOf(site, 0.25)];
    const catches = repeat(
      1500,
      (random) => dredgeClumps(scatterClumps(seabed, 0.3, 6 / 300, random), seabed, ground, 0.7, random)[0],
    );
    const mu = 0.3 * 0.7 * 300;
    expectMean(catches, mu);
    expectMean(
      catches.map((caught) => (caught - mu) ** 2),
      mu + mu ** 2 / 6,
    );
  });

  test("a partly covered cell loses e × its cover to each tow, since its clams mix between tows", () => {
    const seabed = { margin: 0, cellSize: 1.25, columns: 16, rows: 96 };
    // The cell spans x = 11.25 to 12.5, of which the tows cover a fifth.
    const catches = dredgeClumps(
      [{ column: 9, row: 40, clams: 1e6 }],
      seabed,
      sweptGround(straight(2)),
      0.5,
      randomStream(9),
    );
    expect([...catches].map((caught) => caught / 1e6)).toEqual([expect.closeTo(0.1, 2), expect.closeTo(0.09, 2)]);
  });

  test.each([
    ["cross", "row"],
    ["parallel", "column"],
  ] as const)("a %s shift keeps every clam, and leaves a quarter in one half of the %ss", (shift, axis) => {
    const seabed = { margin: 0, cellSize: 1, columns: 100, rows: 100 };
    const random = randomStream(10);
    const before = scatterClumps(seabed, 4, 4, random);
    const after = shiftClumps(before, seabed, shift, 0.5, random);
    const total = (clumps: typeof before) => sum(clumps.map(({ clams }) => clams));
    expect(total(after)).toBe(total(before));
    expect(Math.abs(total(after.filter((clump) => clump[axis] < 50)) / total(after) - 0.5)).toBeCloseTo(0.25, 1.7);
  });
});

describe("tracks", () => {
  test("position error is a sine of the distance towed, across the site", () => {
    const error = { amplitude: 5, wavelength: 40, phase: "zero" } as const;
    const [{ x, y }] = recordedTracks([track([7, 7, 7, 7], [100, 90, 80, 70])], error, randomStream(1));
    expect([...x]).toEqual([7, 12, 7, 2].map((value) => expect.closeTo(value, 9)));
    expect([...y]).toEqual([100, 90, 80, 70]);
  });

  test("wavelengths of 36 to 360 m come from 1 to 10 degrees a metre, evenly", () => {
    expectMean(
      repeat(2000, (random) => 360 / drawWavelength(random, [36, 360])),
      5.5,
    );
  });

  test("a site is the smallest rectangle around the tows, with its length along them", () => {
    const eastward = [track([500, 600], [20, 20]), track([600, 500], [30, 30])];
    expect(siteAround("a", eastward, 2, "compass")).toMatchObject({ width: 12, length: 102 });
    const diagonal = [track([0, 30], [0, 40]), track([34, 4], [37, -3])];
    expect(siteAround("a", diagonal, 2, "compass")).toMatchObject({ width: 36, length: 45 });
    expect(siteAround("a", diagonal, 2, "tows")).toMatchObject({
      width: expect.closeTo(7),
      length: expect.closeTo(52),
    });
  });

  test("generated sites keep within their ranges", () => {
    const sites = repeat(300, (random) => generateSite("a", RANGES, random));
    expect(extent(sites.map(({ tows }) => tows.length))).toEqual([4, 40]);
    for (const { width, length, gearWidth } of sites) {
      expect(width - gearWidth).toBeLessThan(110);
      expect(length - gearWidth).toBeLessThan(600);
      expect(length).toBeGreaterThan(0.8 * 200);
    }
  });
});

test("the interval of a median of 100 values runs from the 40th to the 61st", () => {
  // qbinom(0.025, 100, 0.5) is 40.
  expect(medianInterval(Float64Array.from({ length: 100 }, (_, i) => 100 - i))).toEqual([40, 61]);
  expect(medianInterval(Float64Array.of(1, 2, 3))).toBeNull();
});

test("shards hold every replicate once, and none is empty", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 50 }), fc.nat(1e7), (count, more) => {
      const ranges = Array.from({ length: count }, (_, i) => shardRange(count + more, { index: i + 1, count }));
      expect([...ranges.map(([first]) => first), count + more]).toEqual([0, ...ranges.map(([, end]) => end)]);
      expect(ranges.every(([first, end]) => end > first)).toBe(true);
    }),
  );
});
