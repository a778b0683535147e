import { cellAt, type Grid, gridCovering } from "../../geo/grid.js";
import { extent, sum } from "../../numerics/statistics.js";
import type { Band, RasterProduct } from "../../products/layer.js";
import type { Result } from "../../products/result.js";
import { metricCells, tallyCells } from "../../vms/cell-schemes.js";
import { effortBeyond } from "../../vms/confidentiality.js";
import { sweepsOf } from "../../vms/sweeps.js";
import type { CellTotals } from "../../vms/tally.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { EFFORT_GRID, FISHING_EFFORT, PUBLISHED_CELLS } from "./kinds.js";
import { withholdSmallCells } from "./withhold.js";

export default defineStep({
  summary: "Sums fishing effort on a raster, with the swept-area ratio and the catch where they are known.",
  inputs: { effort: FISHING_EFFORT, published: optional(PUBLISHED_CELLS) },
  options: {
    cellSize: option.quantity("length", { help: "The side of a cell of the effort raster.", min: 0.1, default: "1km" }),
    minutesOnly: option.switch({ help: "Leaves out the swept area and the catch." }),
    hidden: option.switch({ help: "Lists the rasters in QGIS and the report, but switched off." }),
  },
  output: EFFORT_GRID,
  run({ effort, published }, { cellSize, minutesOnly, hidden }, context) {
    const { crs, minVessels } = effort;
    const sweeps = sweepsOf(effort);
    const hasSweptArea = sweeps.hasGearWidths && !minutesOnly;
    const hasCatch = sweeps.catch && !minutesOnly;
    const scheme = metricCells(crs, cellSize);
    const all = tallyCells(sweeps, scheme);
    // Only a table of the same cells can be taken from the raster exactly.
    const remainders =
      published?.cellSize === cellSize ? tallyCells(effortBeyond(sweeps, published), scheme) : undefined;
    const { cells, withheldMinutes } = withholdSmallCells(
      all,
      { minVessels, outputs: "the rasters", remainders },
      context,
    );
    const results: Record<string, Result> = {};
    if (minVessels > 1) {
      results.withheldMinutes = { value: withheldMinutes, unit: "min", label: "Effort withheld from the rasters" };
    }
    if (hasSweptArea) {
      results.sweptArea = { value: sum(all.map((cell) => cell.sweptArea)), unit: "m²", label: "Area swept" };
    }
    if (hasCatch) {
      results.sharedCatch = {
        value: sum(all.map((cell) => cell.catch)),
        unit: effort.catchUnit,
        label: "Catch shared among the pings kept",
      };
    }
    if (cells.length === 0) return { value: null, results };

    // The raster ends at the cells that are published, since even its size could place a withheld one.
    const grid = gridAround(cells, cellSize);
    const fill = <T extends Band["values"]>(values: T, of: (cell: CellTotals) => number): T => {
      values.fill(Number.NaN);
      for (const cell of cells)
        values[cellAt(grid, (cell.column + 0.5) * cellSize, (cell.row + 0.5) * cellSize)] = of(cell);
      return values;
    };
    const size = grid.columns * grid.rows;
    const raster = (name: string, band: Band, ramp: "viridis" | "magma" | "cividis"): RasterProduct => ({
      kind: "raster",
      name,
      title: band.name,
      group: "Effort",
      crs,
      grid,
      bands: [band],
      scale: { ramp, breaks: "skewed" },
      hidden: hidden || name !== "effort",
    });
    const minutes = fill(new Float64Array(size), (cell) => cell.minutes);
    const products = [raster("effort", { name: "Fishing effort", unit: "min", values: minutes }, "magma")];
    if (hasSweptArea) {
      const values = fill(new Float32Array(size), (cell) => cell.sweptArea / scheme.trueArea(cell.column, cell.row));
      products.push(raster("swept-area-ratio", { name: "Swept-area ratio", values }, "viridis"));
    }
    if (hasCatch) {
      const values = fill(new Float32Array(size), (cell) => cell.catch);
      products.push(raster("catch", { name: "Catch", unit: effort.catchUnit, values }, "cividis"));
    }
    return { value: { crs, grid, minutes, isPartial: withheldMinutes > 0 }, results, products };
  },
});

function gridAround(cells: CellTotals[], cellSize: number): Grid {
  const [west, east] = extent(cells.map((cell) => (cell.column + 0.5) * cellSize));
  const [south, north] = extent(cells.map((cell) => (cell.row + 0.5) * cellSize));
  return gridCovering([west, south, east, north], cellSize);
}
