import fc from "fast-check";
import { expect, test } from "vitest";
import { polygonsArea } from "../../src/geo/polygons.js";
import { ringsConflict } from "../../src/geo/ring-contact.js";
import { sweptPolygons } from "../../src/geo/swept.js";
import { randomStream } from "../../src/numerics/random.js";
import { pointHitMatrix } from "../../src/patch/point-hits.js";
import { anyTrack, exactArea, exactSwept, track } from "../patch/exact-overlay.js";

test.each([
  [
    "a straight tow has flat ends",
    [
      [0, 0],
      [30, 40],
    ],
    100,
  ],
  [
    "a repeated position adds nothing",
    [
      [0, 0],
      [0, 0],
      [10, 0],
      [10, 0],
      [50, 0],
    ],
    100,
  ],
  [
    "a right angle loses a square and gains a bevel",
    [
      [0, 0],
      [10, 0],
      [10, 10],
    ],
    40 - 1 + 0.5,
  ],
  [
    "a hairpin counts its ground once",
    [
      [0, 0],
      [50, 0],
      [20, 0],
    ],
    100,
  ],
  [
    "a track that never moves sweeps nothing",
    [
      [5, 5],
      [5, 5],
    ],
    0,
  ],
])("%s", (_, points, area) => {
  expect(polygonsArea(sweptPolygons(track(...points), 2))).toBeCloseTo(area, 6);
});

test("a loop leaves a hole", () => {
  const [rings, ...others] = sweptPolygons(track([0, 0], [20, 0], [20, 20], [10, 20], [10, -10]), 2);
  expect(others).toEqual([]);
  expect(polygonsArea([[rings[1]]])).toBeCloseTo(8 * 18, 6);
});

test("any track gives rings that do not cross, around the union of its rectangles and bevels", () => {
  fc.assert(
    fc.property(anyTrack(110), fc.constantFrom(0.5, 3.05, 30), (path, width) => {
      const polygons = sweptPolygons(path, width);
      expect(ringsConflict(polygons.flat())).toBe(false);
      expect(polygonsArea(polygons) / exactArea(exactSwept(path, width))).toBeCloseTo(1, 2);
    }),
    { numRuns: 20 },
  );
});

test("a vessel lying still amid GPS noise gives a valid polygon of the area that a scan measures", () => {
  const random = randomStream(1);
  const path = track(...Array.from({ length: 900 }, () => [500_000 + 3 * random(), 4_400_000 + 3 * random()]));
  const polygons = sweptPolygons(path, 9);
  expect(ringsConflict(polygons.flat())).toBe(false);
  expect(polygonsArea(polygons) / pointHitMatrix([path], 9, 0.05).unionArea).toBeCloseTo(1, 2);
});
