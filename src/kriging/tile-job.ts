import type { ThreadJob } from "../base/threads.js";
import { globalSolver } from "./global.js";
import { localSolver } from "./local.js";
import type { PlaneSites, Problem } from "./problem.js";
import { loadTile, type Tiles } from "./tiles.js";

/** Global kriging works from the inverse of the correlations; local kriging from a count of neighbours. */
export type Method = { inverted: Float64Array } | { neighbours: number; leaveOut: boolean };

export interface TileWork {
  problem: Problem;
  method: Method;
  /** Overwritten, as in the kernel: x with the prediction, y with its error variance, and the covariate with its own. */
  targets: PlaneSites;
  tiles: Tiles;
  tilesPerTask: number;
}

export default {
  moduleUrl: import.meta.url,
  prepare({ problem, method, targets, tiles: { order, starts }, tilesPerTask }) {
    const { space, solve } =
      "inverted" in method
        ? globalSolver(problem, method.inverted)
        : localSolver(problem, method.neighbours, method.leaveOut);
    return (task) => {
      for (let t = task * tilesPerTask; t < Math.min(starts.length - 1, (task + 1) * tilesPerTask); t++) {
        const tile = order.subarray(starts[t], starts[t + 1]);
        solve(tile, loadTile(space, targets, tile));
        unloadTile(space.targets, targets, tile);
      }
    };
  },
} satisfies ThreadJob<TileWork, void>;

function unloadTile(results: Float64Array, { x, y, covariate }: PlaneSites, tile: Uint32Array): void {
  for (let i = 0; i < tile.length; i++) {
    x[tile[i]] = results[4 * i];
    y[tile[i]] = results[4 * i + 1];
    covariate[tile[i]] = results[4 * i + 2];
  }
}
