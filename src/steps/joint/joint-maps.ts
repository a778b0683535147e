import type { StockEstimate } from "../../depletion/joint/stock.js";
import type { Crs } from "../../geo/crs.js";
import type { Grid } from "../../geo/grid.js";
import type { RasterProduct } from "../../products/layer.js";

/** The cells of a grid whose centres are in the prediction area. */
export interface MapCells {
  crs: Crs;
  grid: Grid;
  cells: Uint32Array;
}

/** Values of the area's cells as a whole grid, with NaN elsewhere. */
export function onGrid({ grid, cells }: MapCells, values: ArrayLike<number>): Float64Array {
  const all = new Float64Array(grid.columns * grid.rows).fill(Number.NaN);
  for (let i = 0; i < values.length; i++) all[cells[i]] = values[i];
  return all;
}

export function jointMaps(map: MapCells, stock: StockEstimate, left: Float64Array, unit: string): RasterProduct[] {
  const raster = (name: string, title: string, values: Float64Array, bandUnit?: string): RasterProduct => ({
    kind: "raster",
    name,
    title,
    group: "Estimates",
    crs: map.crs,
    grid: map.grid,
    bands: [{ name: title, unit: bandUnit, values: onGrid(map, values) }],
    scale: { ramp: "viridis" },
    hidden: true,
  });
  const density = raster("density", "Density before the season", stock.density, unit);
  density.bands.push({
    name: "Variance of the density",
    unit: `(${unit})²`,
    values: onGrid(map, stock.densityVariance),
    scale: { ramp: "cividis", breaks: "skewed" },
  });
  return [
    { ...density, hidden: false, contours: true },
    raster("remaining-density", "Density after the season", left, unit),
    { ...raster("exploitation", "Share of the stock taken", stock.exploitation), scale: { ramp: "magma" } },
  ];
}
