import fc from "fast-check";
import { expect, test } from "vitest";
import { coveredGround, dissolvePolygons, intersectPolygons } from "../../src/geo/overlay.js";
import { polygonsArea } from "../../src/geo/polygons.js";
import { ringsConflict } from "../../src/geo/ring-contact.js";
import { sweptPolygons } from "../../src/geo/swept.js";
import { randomStream } from "../../src/numerics/random.js";
import { pointHitMatrix } from "../../src/patch/point-hits.js";
import { anyTrack, exactArea, exactSwept, sweptPieces, track } from "../patch/exact-overlay.js";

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

test("our tracing covers the ground that Turf unites from the same rectangles and bevels", () => {
  fc.assert(
    fc.property(anyTrack(7), (path) => {
      const shapeOf = (ring) => [[...ring, ring[0]].map((point) => point.map((metres) => Number(metres.toFixed(7))))];
      const byTurf = dissolvePolygons(sweptPieces(path, 3.05).map(shapeOf));
      const ours = sweptPolygons(path, 3.05);
      const shared = polygonsArea(intersectPolygons(ours, byTurf));
      expect(shared / polygonsArea(byTurf)).toBeCloseTo(1, 2.7);
      expect(shared / polygonsArea(ours)).toBeCloseTo(1, 2.7);
    }),
    { numRuns: 25 },
  );
});

test("Turf's overlay of some tows has the areas that the scanlines measure", () => {
  const tows = [0, 1, 2.5, 7, -3].map((offset) => track([0, offset], [50, offset / 2], [100, -offset]));
  const { once, again } = coveredGround(tows.map((tow) => sweptPolygons(tow, 3)));
  const { unionArea, shares } = pointHitMatrix(tows, 3, 0.005);
  const sweptTwice = tows.map((tow, i) => shares[i * tows.length + 1] * polygonsArea(sweptPolygons(tow, 3)));
  expect(polygonsArea(once) / unionArea).toBeCloseTo(1, 3);
  expect(polygonsArea(again) / sweptTwice.reduce((a, b) => a + b)).toBeCloseTo(1, 3);
});

test("a vessel lying still amid GPS noise gives a valid polygon of the area that a scan measures", () => {
  const random = randomStream(1);
  const path = track(...Array.from({ length: 900 }, () => [500_000 + 3 * random(), 4_400_000 + 3 * random()]));
  const polygons = sweptPolygons(path, 9);
  expect(ringsConflict(polygons.flat())).toBe(false);
  expect(polygonsArea(polygons) / pointHitMatrix([path], 9, 0.05).unionArea).toBeCloseTo(1, 2);
});
