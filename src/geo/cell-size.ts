import type { Bounds } from "./grid.js";

const CELLS_ALONG_THE_LONGER_SIDE = 200;

/** The largest round cell size that gives a smooth map of the bounds. */
export function roundCellSize([west, south, east, north]: Bounds): number {
  const largest = Math.max(east - west, north - south) / CELLS_ALONG_THE_LONGER_SIDE;
  const decade = 10 ** Math.floor(Math.log10(largest));
  return decade * ([8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.25].find((step) => step * decade <= largest) ?? 1);
}
