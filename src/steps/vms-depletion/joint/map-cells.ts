import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber } from "../../../base/text.js";
import { roundCellSize } from "../../../geo/cell-size.js";
import type { Crs } from "../../../geo/crs.js";
import { cellCentres, type Grid, gridCovering } from "../../../geo/grid.js";
import { containsTest, maskGrid, polygonsArea, polygonsBounds } from "../../../geo/polygons.js";
import { indicesWhere } from "../../../numerics/arrays.js";
import type { Places } from "../../../vms-depletion/joint/estimate.js";
import type { Area } from "../../kinds.js";
import type { Surface } from "../../kriging/kinds.js";

const MAX_MAP_CELLS = 2_000_000;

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

/** The cells of the area that the mask leaves, and their centres. */
export async function mapCells(
  { crs, polygons, place }: Area,
  mask: Surface | undefined,
  cellSize: number | undefined,
): Promise<{ map: MapCells; places: Places }> {
  const bounds = polygonsBounds(polygons);
  const grid = gridCovering(bounds, cellSize ?? roundCellSize(bounds));
  const inside = maskGrid(polygons, grid);
  const all = indicesWhere(inside.length, (cell) => inside[cell] === 1);
  if (all.length === 0) throw new InputError("No cell's centre is inside the area.", "Lower --cell-size.", place);
  if (all.length > MAX_MAP_CELLS) {
    const problem = `The area holds ${countOf(all.length, "cell")}; the limit is ${formatNumber(MAX_MAP_CELLS)}.`;
    throw new InputError(problem, "Raise --cell-size.", place);
  }
  const masking = await mask?.valuesAt(cellCentres(grid, all), crs);
  const cells = masking ? all.filter((_, i) => !Number.isNaN(masking[i])) : all;
  if (cells.length === 0) {
    const cure = "Check that it covers the area, and --mask-range.";
    throw new InputError("The mask leaves no cell of the area.", cure, mask?.place);
  }
  const area = (polygonsArea(polygons) * cells.length) / all.length;
  return { map: { crs, grid, cells }, places: { ...cellCentres(grid, cells), area, contains: containsTest(polygons) } };
}
