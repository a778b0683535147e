import type { Crs } from "../../../geo/crs.js";
import type { RasterProduct } from "../../../products/layer.js";
import { type MapCells, onGrid } from "../../../vms-depletion/joint/places.js";
import type { Stock } from "../../../vms-depletion/joint/stock.js";

export function jointMaps(crs: Crs, map: MapCells, stock: Stock, unit: string): RasterProduct[] {
  const raster = (name: string, title: string, values: Float64Array, bandUnit?: string): RasterProduct => ({
    kind: "raster",
    name,
    title,
    group: "Estimates",
    crs,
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
  const left = stock.density.map((value, i) => value * (1 - stock.exploitation[i]));
  const relativeError = stock.density.map((value, i) => Math.sqrt(stock.densityVariance[i]) / value);
  return [
    { ...density, hidden: false, contours: true },
    { ...raster("density-error", "Relative standard error of the density", relativeError), scale: { ramp: "cividis" } },
    raster("remaining-density", "Density after the season", left, unit),
    { ...raster("exploitation", "Share of the stock taken", stock.exploitation), scale: { ramp: "magma" } },
  ];
}
