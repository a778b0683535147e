import type { RasterProduct } from "../../../products/layer.js";
import type { StockEstimate } from "../../../vms-depletion/joint/stock.js";
import { type MapCells, onGrid } from "./map-cells.js";

export function jointMaps(map: MapCells, stock: StockEstimate, left: Float64Array, unit: string): RasterProduct[] {
  const raster = (name: string, title: string, values: Float64Array, bandUnit?: string): RasterProduct => ({
    kind: "raster",
    name,
    title,
    group: "Estimates",
    crs: map.crs,
    grid: map.grid,
    bands: [{ name: title, unit: bandUnit, values: onGrid(map, values) }],
    scale: { ramp: "blues" },
    hidden: true,
  });
  const density = raster("density", "Density before the season", stock.density, unit);
  density.bands.push({
    name: "Variance",
    title: "Variance of the density before the season",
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
