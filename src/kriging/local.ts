import { panelsFor } from "../numerics/panels.js";
import { neighbourSearch } from "./neighbours.js";
import { LEAST_PIVOT, type Problem, padSites, singularSystem } from "./problem.js";
import { type TileSolver, tileSpace } from "./tiles.js";

/**
 * Kriging from each target's `count` nearest points. A Cholesky factor's first rows depend only on the first points,
 * so only the rows after the first change in the list are redone. With `leaveOut`, the targets are the points
 * themselves, and none is its own neighbour.
 */
export function localSolver({ points, model }: Problem, count: number, leaveOut: boolean): TileSolver {
  const { x, y, covariate, values } = points;
  const panels = panelsFor(count);
  const space = tileSpace(model, panels);
  const { kernels, targets, order, neighbours, data } = space;
  const search = neighbourSearch(points, leaveOut ? count + 1 : count);
  const factored = new Int32Array(count).fill(-1);
  padSites(neighbours, count);

  const krigeGroup = (nearest: Int32Array, start: number, end: number): void => {
    let same = 0;
    while (same < count && nearest[same] === factored[same]) same++;
    if (same < count) {
      for (let i = same & ~3; i < count; i++) {
        const point = nearest[i];
        factored[i] = point;
        neighbours[4 * i] = x[point];
        neighbours[4 * i + 1] = y[point];
        data[4 * i] = 1;
        data[4 * i + 1] = covariate[point];
        data[4 * i + 2] = values[point];
      }
      if (!(kernels.factorFrom(same >> 2, panels) >= LEAST_PIVOT)) throw singularSystem(model);
    }
    kernels.krigeByFactor(start, end, panels);
  };

  const others = new Int32Array(count + 1);
  const krigeEachWithoutItself = (tile: Uint32Array, nearest: Int32Array, start: number, end: number): void => {
    for (let i = start; i < end; i++) {
      others.set(nearest);
      others[nearest.indexOf(tile[order[i]])] = nearest[count];
      krigeGroup(others, i, i + 1);
    }
  };

  return {
    space,
    solve(tile) {
      search(targets, order, tile.length, leaveOut ? krigeEachWithoutItself.bind(null, tile) : krigeGroup);
    },
  };
}
