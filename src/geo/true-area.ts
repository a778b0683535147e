import { indicesWhere } from "../numerics/arrays.js";
import { mean } from "../numerics/statistics.js";
import { areaScale } from "./choose-crs.js";
import type { Crs } from "./crs.js";
import { cellCentres, gridCovering } from "./grid.js";
import { maskGrid, type Polygons, polygonsArea, polygonsBounds } from "./polygons.js";
import { projector } from "./projection.js";

const SAMPLES_PER_SIDE = 8;

/** The area on the ellipsoid of polygons in a CRS: each one's area there, over the CRS's mean scale inside it. */
export function truePolygonsArea(polygons: Polygons, crs: Crs): number {
  const { inverse } = projector(crs);
  let area = 0;
  for (const rings of polygons) {
    const bounds = polygonsBounds([rings]);
    const [west, south, east, north] = bounds;
    const grid = gridCovering(bounds, Math.max(east - west, north - south, 1) / SAMPLES_PER_SIDE);
    const mask = maskGrid([rings], grid);
    const { x, y } = cellCentres(
      grid,
      indicesWhere(mask.length, (cell) => mask[cell] === 1),
    );
    // A sliver may hold no sample.
    const samples =
      x.length > 0 ? Array.from(x, (easting, i) => [easting, y[i]]) : [[(west + east) / 2, (south + north) / 2]];
    area += polygonsArea([rings]) * mean(samples.map(([u, v]) => 1 / areaScale(crs, ...inverse(u, v))));
  }
  return area;
}
