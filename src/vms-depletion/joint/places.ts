import { InputError } from "../../base/errors.js";
import { countOf, formatNumber } from "../../base/text.js";
import { roundCellSize } from "../../geo/cell-size.js";
import { cellAt, type Grid, gridCovering } from "../../geo/grid.js";
import { maskGrid, type Polygons, polygonsBounds, toXY } from "../../geo/polygons.js";
import type { XY } from "../../geo/projection.js";
import { indicesWhere } from "../../numerics/arrays.js";

const MAX_MAP_CELLS = 2_000_000;

/** Some cells of a grid. */
export interface MapCells {
  grid: Grid;
  cells: Uint32Array;
}

/** The cells whose centres are in an area. By default about 200 lie along its longer side. */
export function cellsIn(area: Polygons, cellSize?: number): MapCells {
  const bounds = polygonsBounds(area);
  const grid = gridCovering(bounds, cellSize ?? roundCellSize(bounds));
  const inside = maskGrid(area, grid);
  const cells = indicesWhere(inside.length, (cell) => inside[cell] === 1);
  if (cells.length === 0) throw new InputError("No cell's centre is inside the area.", "Lower `cellSize`.");
  if (cells.length > MAX_MAP_CELLS) {
    const problem = `The area holds ${countOf(cells.length, "cell")}; the limit is ${formatNumber(MAX_MAP_CELLS)}.`;
    throw new InputError(problem, "Raise `cellSize`.");
  }
  return { grid, cells };
}

/** Values of some cells as a whole grid, with NaN elsewhere. */
export function onGrid({ grid, cells }: MapCells, values: ArrayLike<number>): Float64Array {
  const all = new Float64Array(grid.columns * grid.rows).fill(Number.NaN);
  for (let i = 0; i < values.length; i++) all[cells[i]] = values[i];
  return all;
}

/** A whole grid's values at the nodes, on multiples of `spacing`, that are nearest to some catches. */
export function valuesAtNodes(
  grid: Grid,
  values: Float64Array,
  catches: XY,
  spacing: number,
): XY & { values: Float64Array } {
  const nodes = new Map<string, number[]>();
  for (let i = 0; i < catches.x.length; i++) {
    const [x, y] = [catches.x[i], catches.y[i]].map((metres) => Math.round(metres / spacing) * spacing);
    const value = values[cellAt(grid, x, y)];
    if (value > 0) nodes.set(`${x} ${y}`, [x, y, value]);
  }
  const points = [...nodes.values()];
  return { ...toXY(points), values: Float64Array.from(points, ([, , value]) => value) };
}
