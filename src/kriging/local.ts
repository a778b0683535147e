import { asIntegers } from "../numerics/kernels.js";
import { panelsFor } from "../numerics/panels.js";
import { neighbourIndex } from "./neighbours.js";
import { LEAST_PIVOT, type Problem, padSites, singularSystem } from "./problem.js";
import { MAX_TILE_TARGETS, type TileSolver, tileSpace } from "./tiles.js";

/**
 * Kriging from each target's `count` nearest points: the index finds those that could serve a tile, and
 * assembly/neighbours.ts shares them out. With `leaveOut`, the targets are the points, and none is its own neighbour.
 */
export function localSolver({ points, model }: Problem, count: number, leaveOut: boolean): TileSolver {
  const size = points.x.length;
  const space = tileSpace(model, panelsFor(count), {
    sites: 4 * size,
    list: Math.ceil(size / 2),
    least: size + 1,
    most: size + 1,
    spare: size + 1,
    selves: MAX_TILE_TARGETS / 2,
  });
  const { kernels, sites, list, least, most, spare, selves } = space;
  for (const [k, column] of [points.x, points.y, points.covariate, points.values].entries()) {
    for (let i = 0; i < size; i++) sites[4 * i + k] = column[i];
  }
  padSites(space.neighbours, count);
  kernels.setSearch(
    ...[sites, list, least, most, spare].map((array) => array.byteOffset),
    leaveOut ? selves.byteOffset : 0,
    count,
  );
  const index = neighbourIndex(points, leaveOut ? count + 1 : count);
  return {
    space,
    solve(tile, [west, south, east, north]) {
      const candidates = index.around((west + east) / 2, (south + north) / 2, Math.hypot(east - west, north - south));
      asIntegers(list).set(candidates);
      if (leaveOut) asIntegers(selves).set(tile);
      kernels.krigeLocally(0, tile.length, 0, candidates.length);
      if (!(kernels.worstPivot() >= LEAST_PIVOT)) throw singularSystem(model);
    },
  };
}
