import { containsTest, type Polygons, polygonsArea, polygonsBounds } from "./polygons.js";
import type { XY } from "./projection.js";

/** Points that stand for an area, each for `weights[i]` square metres of it. */
export interface Nodes extends XY {
  weights: Float64Array;
}

/** How often a lattice that misses a thin polygon is made twice as fine. */
const REFINEMENTS = 6;

/** About `count` evenly spread nodes for integrating over polygons: the midpoints of a lattice fitted to each. */
export function polygonNodes(polygons: Polygons, count: number): Nodes {
  const spacing = Math.sqrt(polygonsArea(polygons) / count);
  const [x, y, weights]: number[][] = [[], [], []];
  for (const polygon of polygons) {
    const [west, south, east, north] = polygonsBounds([polygon]);
    const contains = containsTest([polygon]);
    const area = polygonsArea([polygon]);
    for (let level = 0; area > 0 && x.length === weights.length && level <= REFINEMENTS; level++) {
      const [columns, rows] = [east - west, north - south].map((side) =>
        Math.max(1, Math.round((side / spacing) * 2 ** level)),
      );
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const easting = west + ((column + 0.5) / columns) * (east - west);
          const northing = south + ((row + 0.5) / rows) * (north - south);
          if (!contains(easting, northing)) continue;
          x.push(easting);
          y.push(northing);
        }
      }
    }
    const share = area / (x.length - weights.length);
    while (weights.length < x.length) weights.push(share);
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y), weights: Float64Array.from(weights) };
}
