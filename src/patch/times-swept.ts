import { type Bounds, type Grid, gridCovering } from "../geo/grid.js";
import { maskGrid, type Polygons } from "../geo/polygons.js";

const CELLS_PER_GEAR_WIDTH = 10;
const MOST_CELLS = 4e6;

/** A cell size that draws a gear's path clearly, or the finest that keeps a large site's map small. */
export function mapCellSize([west, south, east, north]: Bounds, gearWidth: number): number {
  return Math.max(gearWidth / CELLS_PER_GEAR_WIDTH, Math.sqrt(((east - west) * (north - south)) / MOST_CELLS));
}

/** How many tows swept each cell's centre; NaN where none did. This is a picture: no estimate depends on it. */
export function timesSwept(
  swept: readonly Polygons[],
  bounds: Bounds,
  cellSize: number,
): { grid: Grid; values: Float32Array } {
  const grid = gridCovering(bounds, cellSize);
  const counts = new Float32Array(grid.columns * grid.rows);
  for (const polygons of swept) {
    const mask = maskGrid(polygons, grid);
    for (let cell = 0; cell < mask.length; cell++) counts[cell] += mask[cell];
  }
  for (let cell = 0; cell < counts.length; cell++) counts[cell] ||= Number.NaN;
  return { grid, values: counts };
}
