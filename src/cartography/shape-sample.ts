import type { Position } from "geojson";
import { type Bounds, boundsOf } from "../geo/grid.js";
import { toXY } from "../geo/polygons.js";
import { partsOf } from "../geo/shapes-in-degrees.js";
import type { VectorProduct } from "../products/layer.js";
import { coarseToFine, spreadIndices } from "./sampling.js";

export interface SampledShape {
  row: number;
  /** Its points, its lines or its rings. */
  paths: Position[][];
}

export interface ShapeSample {
  /** In an order of which any first part is an even sample. Rows with no geometry are passed over. */
  shapes: SampledShape[];
  isComplete: boolean;
  /** Absent if there are no shapes. */
  bounds?: Bounds;
}

/** About what a browser pans smoothly. */
const MOST_SHAPES = 15_000;

/** As many of a layer's shapes as make about `mostVertices`. Outlines can be costly to build, so no more are asked for. */
export function sampleShapes(layer: VectorProduct, mostVertices: number): ShapeSample {
  const shapes: SampledShape[] = [];
  let rowsRead = 0;
  let vertices = 0;
  for (const row of coarseToFine(spreadIndices(layer.rowCount, MOST_SHAPES))) {
    if (vertices > mostVertices) break;
    rowsRead++;
    const shape = layer.geometry(row);
    if (!shape) continue;
    const paths = partsOf(shape).flat();
    for (const path of paths) vertices += path.length;
    shapes.push({ row, paths });
  }
  return { shapes, isComplete: rowsRead === layer.rowCount, bounds: shapeBounds(shapes) };
}

export function shapeBounds(shapes: readonly SampledShape[]): Bounds | undefined {
  const bounds = boundsOf(toXY(shapes.flatMap(({ paths }) => paths.flat())));
  return bounds.every(Number.isFinite) ? bounds : undefined;
}
