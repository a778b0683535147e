import type { Position } from "geojson";
import { type Bounds, boundsOf, type Grid } from "./grid.js";
import type { XY } from "./projection.js";

/** The coordinates of a GeoJSON MultiPolygon, here in metres: polygons, each a closed outer ring and then its holes. */
export type Polygons = Position[][][];

/** The shoelace formula: positive for an anticlockwise ring. Turf's `area` assumes degrees, so it cannot serve. */
export function signedRingArea(ring: readonly Position[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [origin, a, b] = [ring[0], ring[i - 1], ring[i]];
    twice += (a[0] - origin[0]) * (b[1] - origin[1]) - (b[0] - origin[0]) * (a[1] - origin[1]);
  }
  return twice / 2;
}

/** The area of polygons that do not overlap, less their holes. */
export function polygonsArea(polygons: Polygons): number {
  let area = 0;
  for (const rings of polygons) {
    for (const [i, ring] of rings.entries()) area += (i === 0 ? 1 : -1) * Math.abs(signedRingArea(ring));
  }
  return area;
}

export function toXY(positions: readonly Position[]): XY {
  return { x: Float64Array.from(positions, (p) => p[0]), y: Float64Array.from(positions, (p) => p[1]) };
}

export function polygonsBounds(polygons: Polygons): Bounds {
  return boundsOf(toXY(polygons.flatMap((rings) => rings[0])));
}

/** 1 for each cell whose centre is inside polygons that do not overlap. */
export function maskGrid(polygons: Polygons, { west, north, cellSize, columns, rows }: Grid): Uint8Array {
  const crossings: number[][] = Array.from({ length: rows }, () => []);
  for (const ring of polygons.flat()) {
    for (let i = 1; i < ring.length; i++) {
      const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
      const [row0, row1] = [(north - y0) / cellSize - 0.5, (north - y1) / cellSize - 0.5];
      const end = Math.min(rows, Math.ceil(Math.max(row0, row1)));
      for (let row = Math.max(0, Math.ceil(Math.min(row0, row1))); row < end; row++) {
        crossings[row].push((x0 + ((x1 - x0) * (row - row0)) / (row1 - row0) - west) / cellSize - 0.5);
      }
    }
  }
  const mask = new Uint8Array(columns * rows);
  const clamp = (column: number): number => Math.max(0, Math.min(columns, Math.ceil(column)));
  for (const [row, edges] of crossings.entries()) {
    edges.sort((a, b) => a - b);
    for (let i = 1; i < edges.length; i += 2) {
      mask.fill(1, row * columns + clamp(edges[i - 1]), row * columns + clamp(edges[i]));
    }
  }
  return mask;
}

/** A fast test of whether a point is inside polygons that do not overlap. Edges are filed by horizontal strip. */
export function containsTest(polygons: Polygons): (x: number, y: number) => boolean {
  const [west, south, east, north] = polygonsBounds(polygons);
  const rings = polygons.flat();
  const stripCount = Math.max(1, Math.min(4096, rings.reduce((count, ring) => count + ring.length, 0) >> 1));
  const stripOf = (y: number): number =>
    Math.min(stripCount - 1, Math.floor(((y - south) / (north - south)) * stripCount));
  const strips: number[][] = Array.from({ length: stripCount }, () => []);
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [low, high] = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
      if (low[1] === high[1]) continue;
      for (let strip = Math.max(0, stripOf(low[1])); strip <= stripOf(high[1]); strip++) {
        strips[strip].push(low[1], high[1], low[0], (high[0] - low[0]) / (high[1] - low[1]));
      }
    }
  }
  return (x, y) => {
    if (!(x >= west && x < east && y >= south && y < north)) return false;
    const edges = strips[stripOf(y)];
    let inside = false;
    for (let i = 0; i < edges.length; i += 4) {
      if (y >= edges[i] && y < edges[i + 1] && x < edges[i + 2] + (y - edges[i]) * edges[i + 3]) inside = !inside;
    }
    return inside;
  };
}
