import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import { extent } from "../numerics/statistics.js";
import type { XY } from "./projection.js";

/** A box, in the units of its CRS. */
export type Bounds = [west: number, south: number, east: number, north: number];

/** Square cells in metres, stored row by row from the north-west corner. A cell owns its west and south edges. */
export interface Grid {
  west: number;
  north: number;
  cellSize: number;
  columns: number;
  rows: number;
}

export const MAX_GRID_CELLS = 50_000_000;

export function boundsOf({ x, y }: XY): Bounds {
  const [[west, east], [south, north]] = [extent(x), extent(y)];
  return [west, south, east, north];
}

/** The smallest grid that covers the bounds with cell edges on multiples of the cell size. */
export function gridCovering([west, south, east, north]: Bounds, cellSize: number, sizeName = "`cellSize`"): Grid {
  const [firstColumn, firstRow] = [Math.floor(west / cellSize), Math.floor(south / cellSize)];
  const columns = Math.floor(east / cellSize) - firstColumn + 1;
  const rows = Math.floor(north / cellSize) - firstRow + 1;
  if (!(columns * rows <= MAX_GRID_CELLS)) {
    throw new InputError(
      `Cells of ${formatNumber(cellSize)} m over ${formatNumber((east - west) / 1000)} by ${formatNumber((north - south) / 1000)} km ` +
        `would make ${formatNumber(columns * rows)} cells; the limit is ${formatNumber(MAX_GRID_CELLS)}.`,
      `Raise ${sizeName}, or look for positions far from the rest.`,
    );
  }
  return { west: firstColumn * cellSize, north: (firstRow + rows) * cellSize, cellSize, columns, rows };
}

export function gridBounds({ west, north, cellSize, columns, rows }: Grid): Bounds {
  return [west, north - rows * cellSize, west + columns * cellSize, north];
}

/** The index of the cell that holds a point, or −1. The grid's edges are multiples of its cell size. */
export function cellAt(grid: Grid, x: number, y: number): number {
  const column = Math.floor(x / grid.cellSize) - Math.round(grid.west / grid.cellSize);
  const row = Math.round(grid.north / grid.cellSize) - 1 - Math.floor(y / grid.cellSize);
  return column >= 0 && column < grid.columns && row >= 0 && row < grid.rows ? row * grid.columns + column : -1;
}

/** The centres of the cells with the given indices. */
export function cellCentres({ west, north, cellSize, columns }: Grid, cells: ArrayLike<number>): XY {
  const [x, y] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let i = 0; i < cells.length; i++) {
    x[i] = west + ((cells[i] % columns) + 0.5) * cellSize;
    y[i] = north - (Math.floor(cells[i] / columns) + 0.5) * cellSize;
  }
  return { x, y };
}
