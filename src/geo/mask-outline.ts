import type { Position } from "geojson";
import type { Grid } from "./grid.js";
import { dissolvePolygons } from "./overlay.js";
import type { Polygons } from "./polygons.js";
import { tracedOutline } from "./traced-outline.js";

/** Turf is some fifty times slower than tracing (bench/outlines.mjs), and a fleet's map can have a million. */
const MAX_RECTANGLES_FOR_TURF = 100;

/**
 * The outlines of a grid's marked cells, valid by the rules of simple features: one polygon for each patch of cells
 * joined by their sides. Every corner of a cell on an outline is a vertex, so that it stays valid in another CRS.
 */
export function maskOutline(mask: Uint8Array, grid: Grid, maxRectangles = MAX_RECTANGLES_FOR_TURF): Polygons {
  const rectangles = rowRectangles(mask, grid, maxRectangles);
  if (!rectangles) return tracedOutline(mask, grid);
  const { west, north, cellSize } = grid;
  const patches = dissolvePolygons(rectangles).map(([outer, ...holes]) => [
    throughCorners(outer),
    ...holes.map(throughCorners).sort(([a], [b]) => inReadingOrder(a, b)),
  ]);
  const firstCorner = ([outer]: Position[][]): Position => outer.reduce((a, b) => (inReadingOrder(a, b) <= 0 ? a : b));
  return patches
    .sort((a, b) => inReadingOrder(firstCorner(a), firstCorner(b)))
    .map((rings) => rings.map((ring) => ring.map(([x, y]) => [west + x * cellSize, north + y * cellSize])));
}

/** Each run of marked cells in a row, in whole cells east and north of the grid's corner. Undefined past a limit. */
function rowRectangles(mask: Uint8Array, { columns }: Grid, limit: number): Polygons | undefined {
  const rectangles: Polygons = [];
  for (let cell = 0; cell < mask.length; cell++) {
    if (!mask[cell]) continue;
    if (rectangles.length === limit) return undefined;
    const top = -Math.floor(cell / columns);
    const left = cell % columns;
    while ((cell + 1) % columns > 0 && mask[cell + 1]) cell++;
    const right = (cell % columns) + 1;
    rectangles.push([
      [
        [left, top - 1],
        [right, top - 1],
        [right, top],
        [left, top],
        [left, top - 1],
      ],
    ]);
  }
  return rectangles;
}

/** Puts back the corners that Turf drops from straight edges, and begins the ring at its first eastward edge. */
function throughCorners(ring: Position[]): Position[] {
  const corners = ring.slice(1).flatMap(([toX, toY], edge) => {
    const [x, y] = ring[edge];
    const length = Math.abs(toX - x) + Math.abs(toY - y);
    return Array.from({ length }, (_, step) => [x + step * Math.sign(toX - x), y + step * Math.sign(toY - y)]);
  });
  const eastward = corners.filter(([x], i) => corners[(i + 1) % corners.length][0] > x);
  const start = corners.indexOf(eastward.sort(inReadingOrder)[0]);
  return [...corners.slice(start), ...corners.slice(0, start + 1)];
}

function inReadingOrder(a: Position, b: Position): number {
  return b[1] - a[1] || a[0] - b[0];
}
