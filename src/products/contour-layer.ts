import { contourLevels, contourLines } from "../geo/contours.js";
import type { RasterProduct, VectorProduct } from "./layer.js";
import { rowsOf } from "./table.js";

/** The contour lines of a raster's first band, one feature a level. None for a flat surface. */
export function contourLayer({ name, title, group, crs, hidden, grid, bands: [band] }: RasterProduct): VectorProduct[] {
  const contours = contourLevels(band.values)
    .map((level) => ({ level, lines: contourLines(grid, band.values, level) }))
    .filter(({ lines }) => lines.length > 0);
  if (contours.length === 0) return [];
  return [
    {
      kind: "vector",
      name: `${name}-contours`,
      title: `${title}, contours`,
      group,
      crs,
      hidden,
      geometryType: "line",
      geometry: (row) => ({ type: "MultiLineString", coordinates: contours[row].lines }),
      style: { type: "plain", colour: "#ffffff" },
      ...rowsOf(contours, [{ name: "level", type: "number", title: band.name, unit: band.unit }]),
    },
  ];
}
