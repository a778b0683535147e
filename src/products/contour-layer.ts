import { contourLines } from "../geo/contours.js";
import { colourClasses } from "./colour-classes.js";
import type { RasterProduct, VectorProduct } from "./layer.js";
import { OUTLINE_COLOUR } from "./ramps.js";
import { readingUnit } from "./reading-unit.js";
import { rowsOf } from "./table.js";

/** The contour lines of a raster's first band, one feature for each limit of its colours. None for a flat surface. */
export function contourLayer(raster: RasterProduct): VectorProduct[] {
  const { name, title, group, crs, hidden, grid, scale } = raster;
  const [band] = raster.bands;
  const levels = colourClasses(band.values, scale, readingUnit(band.unit, band.values).size).flatMap(
    ({ upTo }) => upTo ?? [],
  );
  const contours = contourLines(grid, band.values, levels)
    .map((lines, i) => ({ level: levels[i], lines }))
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
      contoursOf: name,
      geometryType: "line",
      geometry: (row) => ({ type: "MultiLineString", coordinates: contours[row].lines }),
      style: { type: "plain", colour: OUTLINE_COLOUR, labelColumn: "level" },
      ...rowsOf(contours, [{ name: "level", type: "number", title: band.name, unit: band.unit }]),
    },
  ];
}
