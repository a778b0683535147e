import { contours } from "d3-contour";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contourLines } from "../../src/geo/contours.js";
import { cellCentres, gridCovering } from "../../src/geo/grid.js";
import { colourClasses } from "../../src/products/colour-classes.js";
import { contourLayer } from "../../src/products/contour-layer.js";
import { cellValue } from "../../src/products/table.js";
import { raster } from "../report/examples.js";

const grid = gridCovering([-50, -50, 49, 49], 1);
const { x, y } = cellCentres(grid, [...Array(grid.columns * grid.rows).keys()]);
const cone = x.map((east, i) => Math.hypot(east, y[i]));

test("the contours of a cone are closed circles", () => {
  const levels = [10, 30];
  for (const [i, lines] of contourLines(grid, cone, levels).entries()) {
    expect(lines).toHaveLength(1);
    expect(lines[0].at(-1)).toEqual(lines[0][0]);
    for (const [east, north] of lines[0]) expect(Math.hypot(east, north)).toBeCloseTo(levels[i], 1);
  }
});

test("a contour stops where the data stops", () => {
  const half = cone.map((value, i) => (x[i] < 0 ? Number.NaN : value));
  const [lines] = contourLines(grid, half, [30]);
  expect(lines).toHaveLength(1);
  expect(Math.abs(lines[0][0][1] - lines[0].at(-1)[1])).toBeCloseTo(60, 1);
});

test("at a saddle the centre decides which corners are cut off", () => {
  const square = { west: -0.5, north: 1.5, cellSize: 1, columns: 2, rows: 2 };
  const [low, high] = contourLines(square, [4, 0, 0, 4], [1, 3]).map((lines) =>
    lines.map((line) => line.sort().join(" ")).sort(),
  );
  expect(low).toEqual(["0,0.25 0.25,0", "0.75,1 1,0.75"]);
  expect(high).toEqual(["0,0.75 0.25,1", "0.75,0 1,0.25"]);
});

test("on rough ground within a low border, every line closes and has d3's vertices", () => {
  const square = { west: 0, north: 0, cellSize: 1, columns: 7, rows: 7 };
  const vertices = (lines: number[][][]) =>
    new Set(lines.flat().map(([u, v]) => `${u.toFixed(6)} ${Math.abs(v).toFixed(6)}`));
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 49, maxLength: 49 }), (heights) => {
      const values = heights.map((height, i) => (i < 7 || i >= 42 || i % 7 === 0 || i % 7 === 6 ? 0 : height));
      const levels = [2.5, 6.5];
      for (const [i, lines] of contourLines(square, values, levels).entries()) {
        for (const line of lines) expect(line.at(-1)).toEqual(line[0]);
        expect(vertices(lines)).toEqual(
          vertices(contours().size([7, 7]).contour(values, levels[i]).coordinates.flat()),
        );
      }
    }),
  );
});

test("a raster's contours lie on the edges of its colours, and a flat one has none", () => {
  const surface = raster({ grid, bands: [{ name: "Height", values: cone }] });
  const [layer] = contourLayer(surface);
  const levels = Array.from({ length: layer.rowCount }, (_, row) => cellValue(layer.columns[0], row));
  expect([...levels, null]).toEqual(colourClasses(cone, surface.scale).map(({ upTo }) => upTo));
  expect(contourLayer(raster({ bands: [{ name: "Height", values: new Float32Array(6).fill(3) }] }))).toEqual([]);
});
