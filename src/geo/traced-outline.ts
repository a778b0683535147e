import type { Position } from "geojson";
import type { Grid } from "./grid.js";
import { type Polygons, signedRingArea } from "./polygons.js";

/** East, north, west and south as steps of column and row. */
const STEPS = [
  [1, 0],
  [0, -1],
  [-1, 0],
  [0, 1],
];
/** For each direction, the cell on the left of an edge that leaves a corner, from that corner's column and row. */
const LEFT_CELL = [
  [0, -1],
  [-1, -1],
  [-1, 0],
  [0, 0],
];

/** What `maskOutline` gives, in time that grows only with the number of cells. It is tested against Turf. */
export function tracedOutline(mask: Uint8Array, grid: Grid): Polygons {
  const { west, north, cellSize, columns, rows } = grid;
  const { patches, count } = labelPatches(mask, grid);
  const leftOf = (column: number, row: number, direction: number): number => {
    const [c, r] = [column + LEFT_CELL[direction][0], row + LEFT_CELL[direction][1]];
    return c >= 0 && c < columns && r >= 0 && r < rows ? patches[r * columns + c] : 0;
  };
  const southSideTraced = new Uint8Array(mask.length);

  /** Walks with the patch on the left. Turning right where it can keeps a ring from touching itself. */
  const trace = (startColumn: number, startRow: number, patch: number): Position[] => {
    const ring: Position[] = [];
    let [column, row, direction] = [startColumn, startRow, 0];
    do {
      ring.push([west + column * cellSize, north - row * cellSize]);
      if (direction === 0) southSideTraced[(row - 1) * columns + column] = 1;
      column += STEPS[direction][0];
      row += STEPS[direction][1];
      direction = (direction + 3) % 4;
      while (leftOf(column, row, direction) !== patch) direction = (direction + 1) % 4;
    } while (column !== startColumn || row !== startRow || direction !== 0);
    return [...ring, ring[0]];
  };

  const polygons: Polygons = Array.from({ length: count }, () => []);
  for (let cell = 0; cell < mask.length; cell++) {
    if (!mask[cell] || mask[cell + columns] || southSideTraced[cell]) continue;
    const ring = trace(cell % columns, Math.floor(cell / columns) + 1, patches[cell]);
    if (signedRingArea(ring) > 0) polygons[patches[cell] - 1].unshift(ring);
    else polygons[patches[cell] - 1].push(ring);
  }
  return polygons;
}

/** Numbers the patches from 1, by flood fill. */
function labelPatches(mask: Uint8Array, { columns }: Grid): { patches: Uint32Array; count: number } {
  const patches = new Uint32Array(mask.length);
  let count = 0;
  const pending: number[] = [];
  const reach = (cell: number): void => {
    if (!mask[cell] || patches[cell]) return;
    patches[cell] = count;
    pending.push(cell);
  };
  for (let start = 0; start < mask.length; start++) {
    if (!mask[start] || patches[start]) continue;
    count++;
    reach(start);
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      if (cell % columns > 0) reach(cell - 1);
      if ((cell + 1) % columns > 0) reach(cell + 1);
      if (cell >= columns) reach(cell - columns);
      if (cell + columns < mask.length) reach(cell + columns);
    }
  }
  return { patches, count };
}
