import { InputError } from "../../base/errors.js";
import type { Estimate } from "../../base/estimate.js";
import { cellCentres, type Grid } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { totalAbundance } from "../abundance.js";
import { type BootstrapSettings, intervalOverCells, MIN_BLOCKS } from "./block-bootstrap.js";
import type { CellEstimate } from "./estimate.js";
import { nearestShares } from "./nearest-shares.js";

/** Fewer nodes of a lattice may not lie at three different distances, which a variogram model needs. */
export const MIN_KRIGED_CELLS = 6;
/** The default map has at least this many cells between two nodes: 500 m for a nautical mile. */
export const MAP_CELLS_PER_SPACING = 3.5;
/** Enough places to share the area out among the cells. */
const MOST_PLACES = 4000;
const MAX_QUIET_UNSEEN = 0.15;

export interface DensityMap {
  grid: Grid;
  /** NaN outside the area. */
  prediction: Float64Array;
  mean: number;
  /** Square metres. */
  area: number;
}

export type TotalDoubt =
  | { code: "area-outside-cells"; share: number }
  | { code: "density-not-positive" }
  | { code: "too-few-blocks"; needed: number };

export function cellValues(cells: CellEstimate[], estimate: "density" | "efficiency"): XY & { values: Float64Array } {
  const [x, y, values] = (["x", "y", estimate] as const).map((key) => Float64Array.from(cells, (cell) => cell[key]));
  return { x, y, values };
}

/** Adds up a map that was kriged from cells. For the interval, each cell weighs as much as the area nearest to it. */
export function totalStock(
  { grid, prediction, mean, area }: DensityMap,
  { accepted, radius, gearWidth }: { accepted: CellEstimate[]; radius: number; gearWidth: number },
  bootstrap: BootstrapSettings,
): { total: Estimate | null; shareOutsideCells: number; doubts: TotalDoubt[] } {
  const densities = cellValues(accepted, "density");
  const inArea = indicesWhere(prediction.length, (cell) => !Number.isNaN(prediction[cell]));
  const stride = Math.max(1, inArea.length / MOST_PLACES);
  const sample = Array.from({ length: Math.floor(inArea.length / stride) }, (_, i) => inArea[Math.floor(i * stride)]);
  const { shares, beyondReach: shareOutsideCells } = nearestShares(densities, cellCentres(grid, sample), radius);
  if (shareOutsideCells === 1) {
    throw new InputError(
      "The area and the accepted cells do not overlap.",
      "Check `area`: its CRS, its signs, and the order of longitude and latitude.",
    );
  }
  const doubts: TotalDoubt[] = [];
  if (shareOutsideCells > MAX_QUIET_UNSEEN) doubts.push({ code: "area-outside-cells", share: shareOutsideCells });
  if (!(mean > 0)) return { total: null, shareOutsideCells, doubts: [...doubts, { code: "density-not-positive" }] };
  const value = totalAbundance(mean, area, gearWidth);
  const interval = intervalOverCells(value, { ...densities, weights: shares }, radius, bootstrap);
  if (!interval) doubts.push({ code: "too-few-blocks", needed: MIN_BLOCKS });
  return { total: { value, interval }, shareOutsideCells, doubts };
}
