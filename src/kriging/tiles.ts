import { boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";
import { type Workspace, workspace } from "../numerics/kernels.js";
import { triangleLength } from "../numerics/panels.js";
import type { VariogramModel } from "./model.js";
import { type PlaneSites, useModel } from "./problem.js";

/** Targets that lie together are kriged together. Tile t is `order` from `starts[t]` up to `starts[t + 1]`. */
export interface Tiles {
  order: Uint32Array;
  starts: Uint32Array;
}

/** Kriges the tile that is loaded in its space, and leaves the results in place of the targets. */
export interface TileSolver {
  space: TileSpace;
  solve(tile: Uint32Array): void;
}

export type TileSpace = Workspace<"targets" | "neighbours" | "matrix" | "data" | "products"> & { order: Int32Array };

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

/** The buffers of assembly/kriging.ts, for systems of up to `panels` panels. */
export function tileSpace(model: VariogramModel, panels: number): TileSpace {
  const space = workspace({
    targets: 4 * MAX_TILE_TARGETS,
    order: MAX_TILE_TARGETS / 2,
    neighbours: 16 * panels,
    matrix: triangleLength(panels),
    data: 16 * panels,
    correlations: 16 * panels,
    products: 16,
  });
  const { kernels, targets, order, neighbours, matrix, data, correlations } = space;
  kernels.setBuffers(...[targets, order, neighbours, matrix, data, correlations].map((array) => array.byteOffset));
  useModel(kernels, model);
  return { ...space, order: new Int32Array(order.buffer, order.byteOffset, MAX_TILE_TARGETS) };
}

export function loadTile({ targets, order }: TileSpace, { x, y, covariate }: PlaneSites, tile: Uint32Array): void {
  for (let i = 0; i < tile.length; i++) {
    targets[4 * i] = x[tile[i]];
    targets[4 * i + 1] = y[tile[i]];
    targets[4 * i + 2] = covariate[tile[i]];
    order[i] = i;
  }
}

/** The centre and the half-widths of the box around the targets from `start` to `end` of the order. */
export class Box {
  x = 0.5;
  y = 0.5;
  halfWidth = 0.5;
  halfHeight = 0.5;

  /** Changes this box instead of making one, since the search for neighbours needs millions. */
  surround(targets: Float64Array, order: Int32Array, start: number, end: number): this {
    let west = targets[4 * order[start]];
    let south = targets[4 * order[start] + 1];
    let east = west;
    let north = south;
    for (let i = start + 1; i < end; i++) {
      const x = targets[4 * order[i]];
      const y = targets[4 * order[i] + 1];
      if (x < west) west = x;
      if (x > east) east = x;
      if (y < south) south = y;
      if (y > north) north = y;
    }
    this.x = (west + east) / 2;
    this.y = (south + north) / 2;
    this.halfWidth = (east - west) / 2;
    this.halfHeight = (north - south) / 2;
    return this;
  }
}
