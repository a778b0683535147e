import type { Bounds } from "../../geo/grid.js";

/** Straight lines in metres: tows from start to end, or a vessel's way from one ping to the next. */
export interface Segments {
  startX: Float64Array;
  startY: Float64Array;
  endX: Float64Array;
  endY: Float64Array;
}

export interface TimedSegments extends Segments {
  time: Float64Array;
}

/** A segment is stood for by points at most one spacing apart, up to this many. */
const MAX_POINTS_PER_SEGMENT = 12;

/** How far along a line lies the k-th of a few even points that have the variance of the whole line. */
export function shareAlong(k: number, points: number): number {
  return points > 1 ? 0.5 + (k - (points - 1) / 2) / Math.sqrt(points * points - 1) : 0.5;
}

/**
 * Evenly spaced nodes, each carrying a quadratic B-spline. Wherever a point lies, its nine weights sum to 1, are
 * centred on it, and have a standard deviation of half the spacing along each axis.
 */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
  /** Nodes are numbered along the shorter side first, which keeps neighbours close in a matrix. */
  readonly columnStep: number;
  readonly rowStep: number;
  /** The stencil of the last point or segment asked for. A node may appear more than once. */
  readonly nodes = new Int32Array(9 * MAX_POINTS_PER_SEGMENT);
  readonly weights = new Float64Array(9 * MAX_POINTS_PER_SEGMENT);
  private readonly west: number;
  private readonly south: number;

  /** Covers the bounds and `margin` nodes beyond them. */
  constructor(
    [west, south, east, north]: Bounds,
    readonly spacing: number,
    margin: number,
  ) {
    [this.west, this.south] = [west - margin * spacing, south - margin * spacing];
    this.columns = Math.ceil((east - west) / spacing) + 2 * margin + 1;
    this.rows = Math.ceil((north - south) / spacing) + 2 * margin + 1;
    this.size = this.columns * this.rows;
    [this.columnStep, this.rowStep] = this.columns <= this.rows ? [1, this.columns] : [this.rows, 1];
  }

  /** Sets the stencil to a point's, and returns its length: 0 off the lattice. */
  atPoint(x: number, y: number): number {
    return this.append(0, x, y, 1);
  }

  /** Sets the stencil to the mean along a segment, and returns its length. */
  alongSegment({ startX, startY, endX, endY }: Segments, i: number): number {
    const east = endX[i] - startX[i];
    const north = endY[i] - startY[i];
    const points = Math.min(MAX_POINTS_PER_SEGMENT, 1 + Math.floor(Math.sqrt(east ** 2 + north ** 2) / this.spacing));
    let length = 0;
    for (let k = 0; k < points; k++) {
      const share = shareAlong(k, points);
      length = this.append(length, startX[i] + share * east, startY[i] + share * north, 1 / points);
    }
    return length;
  }

  /** The weighted mean of node values under the stencil. */
  read(values: Float64Array, length: number): number {
    let total = 0;
    for (let k = 0; k < length; k++) total += this.weights[k] * values[this.nodes[k]];
    return total;
  }

  /** Shares an amount among the nodes of the stencil. */
  add(values: Float64Array, length: number, amount: number): void {
    for (let k = 0; k < length; k++) values[this.nodes[k]] += this.weights[k] * amount;
  }

  /** Calls `visit` once for each pair of nodes that are side by side, the lower number first. */
  forEachEdge(visit: (a: number, b: number) => void): void {
    const line = Math.max(this.columnStep, this.rowStep);
    for (let node = 0; node < this.size; node++) {
      if (node % line > 0) visit(node - 1, node);
      if (node >= line) visit(node - line, node);
    }
  }

  /** Spreads values by diffusion to a standard deviation of about `width` metres. Their sum is kept. */
  diffuse(values: Float64Array, width: number): Float64Array {
    const variance = (width / this.spacing) ** 2;
    const steps = Math.ceil(4 * variance);
    let current = values;
    for (let step = 0; step < steps; step++) {
      const [before, after] = [current, current.slice()];
      this.forEachEdge((a, b) => {
        const flow = ((before[a] - before[b]) * variance) / (2 * steps);
        after[a] -= flow;
        after[b] += flow;
      });
      current = after;
    }
    return current;
  }

  private append(length: number, x: number, y: number, weight: number): number {
    const u = (x - this.west) / this.spacing + 0.5;
    const v = (y - this.south) / this.spacing + 0.5;
    if (!(u >= 1 && u < this.columns - 1 && v >= 1 && v < this.rows - 1)) return length;
    const { nodes, weights, columnStep, rowStep } = this;
    const s = u - (u | 0);
    const t = v - (v | 0);
    const left = 0.5 * (1 - s) * (1 - s);
    const right = 0.5 * s * s;
    let node = ((u | 0) - 1) * columnStep + ((v | 0) - 1) * rowStep;
    for (let row = 0, at = length; row < 3; row++, at += 3, node += rowStep) {
      const share = weight * (row === 0 ? 0.5 * (1 - t) * (1 - t) : row === 1 ? 0.5 + t * (1 - t) : 0.5 * t * t);
      nodes[at] = node;
      nodes[at + 1] = node + columnStep;
      nodes[at + 2] = node + 2 * columnStep;
      weights[at] = share * left;
      weights[at + 1] = share * (1 - left - right);
      weights[at + 2] = share * right;
    }
    return length + 9;
  }
}
