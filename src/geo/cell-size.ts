import type { Bounds } from "./grid.js";

const CELLS_ALONG_THE_LONGER_SIDE = { usual: 200, fewest: 50 };
const ROUND_STEPS = [8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.25];

/** A round cell size that gives a smooth map of the bounds. Data with no detail below `finest` gets larger cells. */
export function roundCellSize([west, south, east, north]: Bounds, finest = 0): number {
  const side = Math.max(east - west, north - south);
  const { usual, fewest } = CELLS_ALONG_THE_LONGER_SIDE;
  const largest = Math.max(side / usual, Math.min(finest, side / fewest));
  const decade = 10 ** Math.floor(Math.log10(largest));
  return decade * (ROUND_STEPS.find((step) => step * decade <= largest) ?? 1);
}
