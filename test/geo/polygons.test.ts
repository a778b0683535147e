import * as turf from "@turf/turf";
import fc from "fast-check";
import { expect, test } from "vitest";
import { coreHull } from "../../src/geo/core-hull.js";
import { cellAt, cellCentres, gridCovering } from "../../src/geo/grid.js";
import { containsTest, maskGrid, polygonsArea, polygonsBounds, toXY } from "../../src/geo/polygons.js";
import { ringsConflict } from "../../src/geo/ring-contact.js";
import { randomStream } from "../../src/numerics/random.js";

const close = (ring) => [...ring, ring[0]];
const star = (radii) =>
  close(
    radii.map((r, i) => [
      r * Math.cos((7 * i) / radii.length / 1.12 + 0.1),
      r * Math.sin((7 * i) / radii.length / 1.12 + 0.1),
    ]),
  );
const everyCell = (grid) => Array.from({ length: grid.columns * grid.rows }, (_, cell) => cell);

test("masks and the inside test agree with Turf on stars with a hole", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 40, max: 100 }), { minLength: 6, maxLength: 20 }), (radii) => {
      const polygons = [[star(radii), star([11, 12, 13, 14])]];
      const grid = gridCovering(polygonsBounds(polygons), 9.3);
      const { x, y } = cellCentres(grid, everyCell(grid));
      const byTurf = Array.from(x, (_, i) => turf.booleanPointInPolygon([x[i], y[i]], turf.multiPolygon(polygons)));
      const contains = containsTest(polygons);
      expect(Array.from(maskGrid(polygons, grid), Boolean)).toEqual(byTurf);
      expect(Array.from(x, (_, i) => contains(x[i], y[i]))).toEqual(byTurf);
    }),
    { numRuns: 30 },
  );
});

test("rings conflict exactly when Turf finds a kink", () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 3, max: 7 }), (seed, count) => {
      const random = randomStream(seed);
      const ring = close(Array.from({ length: count }, () => [random(), random()]));
      expect(ringsConflict([ring])).toBe(turf.kinks(turf.polygon([ring])).features.length > 0);
    }),
  );
});

test("two rings may share a corner, but not an edge, and a ring may not touch itself", () => {
  const square = (x, y) =>
    close([
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
    ]);
  expect(ringsConflict([square(0, 0), square(1, 1)])).toBe(false);
  expect(ringsConflict([square(0, 0), square(1, 0)])).toBe(true);
  expect(
    ringsConflict([
      close([
        [0, 0],
        [1, 1],
        [2, 0],
        [2, 2],
        [1, 1],
        [0, 2],
      ]),
    ]),
  ).toBe(true);
});

test("a cell owns its west and south edges, on both sides of zero", () => {
  const grid = gridCovering([-10, -10, 10, 10], 10);
  expect(cellCentres(grid, [cellAt(grid, -10, 0), cellAt(grid, 10, -10)])).toEqual(
    toXY([
      [-5, 5],
      [15, -5],
    ]),
  );
  expect(() => gridCovering([0, 0, 1e6, 1e6], 1)).toThrow(/Raise `cellSize`/);
});

test("the core hull leaves out the strays", () => {
  const lattice = Array.from({ length: 400 }, (_, i) => [i % 20, Math.floor(i / 20)]);
  expect(polygonsArea(coreHull(toXY([...lattice, [9000, 5], [60, 60], [5, -40], [-30, 2]]), 0.99))).toBe(19 * 19);
});
