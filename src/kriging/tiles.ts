import { type Bounds, boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";
import { asIntegers, type Workspace, workspace } from "../numerics/kernels.js";
import { triangleLength } from "../numerics/panels.js";
import type { VariogramModel } from "./model.js";
import { useModel } from "./problem.js";

/** Targets that lie together are kriged together. Tile t is `order` from `starts[t]` up to `starts[t + 1]`. */
export interface Tiles {
  order: Uint32Array;
  starts: Uint32Array;
}

/** Kriges the tile that is loaded in its space, and leaves the results in place of the targets. */
export interface TileSolver {
  space: TileSpace;
  solve(tile: Uint32Array, bounds: Bounds): void;
}

type Buffers = "targets" | "order" | "neighbours" | "matrix" | "data" | "correlations" | "factored";
export type TileSpace<Extra extends string = never> = Workspace<Buffers | Extra>;

export const MAX_TILE_TARGETS = 8192;

/** Square tiles of about `size` targets each. They depend on the targets alone, never on the threads. */
export function tileTargets(targets: XY, size: number): Tiles {
  const { x, y } = targets;
  const [west, south, east, north] = x.length > 0 ? boundsOf(targets) : [0, 0, 0, 0];
  const [width, height, wanted] = [east - west, north - south, Math.ceil(x.length / size)];
  const side = Math.max(Math.sqrt((width * height) / wanted), Math.max(width, height) / wanted) || 1;
  const columns = Math.floor(width / side) + 1;
  const squares = new Uint32Array(x.length);
  const next = new Uint32Array(columns * (Math.floor(height / side) + 1));
  for (let i = 0; i < x.length; i++) {
    squares[i] = Math.floor((y[i] - south) / side) * columns + Math.floor((x[i] - west) / side);
    next[squares[i]]++;
  }
  const starts: number[] = [];
  let placed = 0;
  for (const [square, count] of next.entries()) {
    for (let taken = 0; taken < count; taken += MAX_TILE_TARGETS) starts.push(placed + taken);
    next[square] = placed;
    placed += count;
  }
  const order = new Uint32Array(x.length);
  for (let i = 0; i < x.length; i++) order[next[squares[i]]++] = i;
  return { order, starts: Uint32Array.from([...starts, placed]) };
}

/** The buffers of assembly/kriging.ts, for systems of up to `panels` panels, and any others that a solver needs. */
export function tileSpace<Extra extends string>(
  model: VariogramModel,
  panels: number,
  extra: Record<Extra, number>,
): TileSpace<Extra> {
  const lengths: Record<Buffers, number> = {
    targets: 4 * MAX_TILE_TARGETS,
    order: MAX_TILE_TARGETS / 2,
    neighbours: 16 * panels,
    matrix: triangleLength(panels),
    data: 16 * panels,
    correlations: 16 * panels,
    factored: 2 * panels,
  };
  const space: TileSpace<Extra> = workspace<Buffers | Extra>({ ...lengths, ...extra });
  const { kernels, targets, order, neighbours, matrix, data, correlations, factored }: TileSpace = space;
  kernels.setBuffers(
    ...[targets, order, neighbours, matrix, data, correlations, factored].map((array) => array.byteOffset),
  );
  asIntegers(factored).fill(-1);
  useModel(kernels, model);
  return space;
}
