import { cellAt, type Grid, gridCovering } from "../../geo/grid.js";
import { extent, sum } from "../../numerics/statistics.js";
import { HOUR, MINUTE } from "../../numerics/units.js";
import type { Band, RasterProduct } from "../../products/layer.js";
import type { Result } from "../../products/result.js";
import { metricCells, tallyCells } from "../../vms/cell-schemes.js";
import { effortBeyond } from "../../vms/confidentiality.js";
import { type Sweeps, sweepsOf } from "../../vms/sweeps.js";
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
    minutesOnly: option.switch({ help: "Leaves out the swept area, the catch and all else but the minutes." }),
    hidden: option.switch({ help: "Lists the rasters in QGIS and the report, but switched off." }),
  },
  output: EFFORT_GRID,
  run({ effort, published }, { cellSize, minutesOnly, hidden }, context) {
    const { crs, minVessels } = effort;
    const sweeps = sweepsOf(effort);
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
    const measures = minutesOnly ? [] : measuresOf(sweeps, effort.catchUnit);
    for (const { key, label, unit, of } of measures) results[key] = { value: sum(all.map(of)), unit, label };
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
    const raster = (name: string, band: Band, ramp: Measure["ramp"]): RasterProduct => ({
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
    for (const { file, title, unit, ramp, isRatio, of } of measures) {
      const values = fill(new Float32Array(size), (cell) =>
        isRatio ? of(cell) / scheme.trueArea(cell.column, cell.row) : of(cell),
      );
      products.push(raster(file, { name: title, unit: isRatio ? undefined : unit, values }, ramp));
    }
    return { value: { crs, grid, minutes, isPartial: withheldMinutes > 0 }, results, products };
  },
});

/** Something beside minutes that is summed: its result, and its raster, which may be a ratio to the cell's area. */
interface Measure extends Record<"key" | "label" | "file" | "title", string> {
  unit?: string;
  ramp: "viridis" | "magma" | "cividis";
  isRatio?: boolean;
  of(cell: CellTotals): number;
}

function measuresOf(sweeps: Sweeps, catchUnit: string | undefined): Measure[] {
  const ratio = { unit: "m²", ramp: "viridis", isRatio: true } as const;
  const measures: [isKnown: unknown, Measure][] = [
    [
      sweeps.hasGearWidths,
      {
        ...ratio,
        key: "sweptArea",
        label: "Area swept",
        file: "swept-area-ratio",
        title: "Swept-area ratio",
        of: (cell) => cell.sweptArea,
      },
    ],
    [
      sweeps.subsurfaceArea,
      {
        ...ratio,
        key: "subsurfaceArea",
        label: "Area swept below the surface",
        file: "subsurface-ratio",
        title: "Subsurface swept-area ratio",
        of: (cell) => cell.subsurfaceArea,
      },
    ],
    [
      sweeps.catch,
      {
        key: "sharedCatch",
        label: "Catch shared among the pings kept",
        file: "catch",
        title: "Catch",
        unit: catchUnit,
        ramp: "cividis",
        of: (cell) => cell.catch,
      },
    ],
    [
      sweeps.value,
      {
        key: "sharedValue",
        label: "Its landed value",
        file: "value",
        title: "Landed value",
        unit: "€",
        ramp: "cividis",
        of: (cell) => cell.value,
      },
    ],
    [
      sweeps.kilowattMinutes,
      {
        key: "kWHours",
        label: "Power × time",
        file: "kw-hours",
        title: "Power × time",
        unit: "kWh",
        ramp: "magma",
        of: (cell) => (cell.kilowattMinutes * MINUTE) / HOUR,
      },
    ],
  ];
  return measures.filter(([isKnown]) => isKnown).map(([, measure]) => measure);
}

function gridAround(cells: CellTotals[], cellSize: number): Grid {
  const [west, east] = extent(cells.map((cell) => (cell.column + 0.5) * cellSize));
  const [south, north] = extent(cells.map((cell) => (cell.row + 0.5) * cellSize));
  return gridCovering([west, south, east, north], cellSize);
}
