import type { ThreadJob } from "../base/threads.js";
import type { Bounds } from "../geo/grid.js";
import { asIntegers } from "../numerics/kernels.js";
import { globalSolver } from "./global.js";
import { localSolver } from "./local.js";
import { planeMatrix, sillOf } from "./model.js";
import type { Sites } from "./points.js";
import type { Problem } from "./problem.js";
import type { TileSpace, Tiles } from "./tiles.js";

/** From the inverse of all the correlations, or from a factor of those among a count of neighbours, which may be all. */
export type Method = { inverted: Float64Array } | { neighbours: number; leaveOut: boolean };

export interface TileWork {
  problem: Problem;
  method: Method;
  /** Overwritten, as in the kernel: x with the prediction, y with its error variance, and the covariate with its own. */
  targets: Required<Sites>;
  tiles: Tiles;
  tilesPerTask: number;
}

export default {
  moduleUrl: import.meta.url,
  prepare(work) {
    const { problem, method, tilesPerTask } = work;
    const { order, starts } = work.tiles;
    const { space, solve } =
      "inverted" in method
        ? globalSolver(problem, method.inverted)
        : localSolver(problem, method.neighbours, method.leaveOut);
    return (task) => {
      for (let t = task * tilesPerTask; t < Math.min(starts.length - 1, (task + 1) * tilesPerTask); t++) {
        const tile = order.subarray(starts[t], starts[t + 1]);
        solve(tile, loadTile(space, work, tile));
        unloadTile(space, work, tile);
      }
    };
  },
} satisfies ThreadJob<TileWork, void>;

/** Copies a tile's targets to the kernels in standard form, and returns their bounds there. */
function loadTile(
  space: TileSpace,
  { problem: { model, trend }, targets: { x, y, covariate } }: TileWork,
  tile: Uint32Array,
): Bounds {
  const [sites, order] = [space.targets, asIntegers(space.order)];
  const [a, b, c, d] = planeMatrix(model);
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < tile.length; i++) {
    const target = tile[i];
    const u = a * x[target] + b * y[target];
    const v = c * x[target] + d * y[target];
    sites[4 * i] = u;
    sites[4 * i + 1] = v;
    sites[4 * i + 2] = sites[4 * i + 3] = trend.scale * (covariate[target] - trend.centre);
    order[i] = i;
    if (u < west) west = u;
    if (u > east) east = u;
    if (v < south) south = v;
    if (v > north) north = v;
  }
  return [west, south, east, north];
}

/** The kernels leave a target's fourth number alone, so it still holds the covariate. */
function unloadTile(
  { targets: results }: TileSpace,
  { problem: { model, trend }, targets: { x, y, covariate } }: TileWork,
  tile: Uint32Array,
): void {
  const sill = sillOf(model);
  for (let i = 0; i < tile.length; i++) {
    x[tile[i]] = results[4 * i] + trend.level + trend.slope * results[4 * i + 3];
    y[tile[i]] = sill * Math.max(0, results[4 * i + 1]);
    covariate[tile[i]] = sill * results[4 * i + 2];
  }
}
