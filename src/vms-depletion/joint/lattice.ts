import type { Bounds } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";

export type Surface = (x: number, y: number) => number;

/**
 * Evenly spaced nodes, each carrying a quadratic B-spline. Wherever a point lies, its nine weights sum to 1, are
 * centred on it, and have a standard deviation of half the spacing along each axis.
 */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
  /** The nodes and weights of the point last placed. */
  readonly nodes = new Int32Array(9);
  readonly weights = new Float64Array(9);
  private readonly west: number;
  private readonly south: number;

  constructor(
    [west, south, east, north]: Bounds,
    readonly spacing: number,
  ) {
    this.west = west - 2 * spacing;
    this.south = south - 2 * spacing;
    this.columns = Math.ceil((east - west) / spacing) + 5;
    this.rows = Math.ceil((north - south) / spacing) + 5;
    this.size = this.columns * this.rows;
  }

  /** Sets `nodes` and `weights` to a point's. False, with neither set, if it is off the lattice. */
  place(x: number, y: number): boolean {
    const { nodes, weights, columns } = this;
    const u = (x - this.west) / this.spacing + 0.5;
    const v = (y - this.south) / this.spacing + 0.5;
    if (!(u >= 1 && u < columns - 1 && v >= 1 && v < this.rows - 1)) return false;
    const s = u - (u | 0);
    const t = v - (v | 0);
    const left = 0.5 * (1 - s) * (1 - s);
    const right = 0.5 * s * s;
    let node = (u | 0) - 1 + ((v | 0) - 1) * columns;
    for (let row = 0, at = 0; row < 3; row++, at += 3, node += columns) {
      const share = row === 0 ? 0.5 * (1 - t) * (1 - t) : row === 1 ? 0.5 + t * (1 - t) : 0.5 * t * t;
      nodes[at] = node;
      nodes[at + 1] = node + 1;
      nodes[at + 2] = node + 2;
      weights[at] = share * left;
      weights[at + 1] = share * (1 - left - right);
      weights[at + 2] = share * right;
    }
    return true;
  }

  /** The surface that node values make, at a point; 0 off the lattice. */
  read(values: Float64Array, x: number, y: number): number {
    if (!this.place(x, y)) return 0;
    let total = 0;
    for (let k = 0; k < 9; k++) total += this.weights[k] * values[this.nodes[k]];
    return total;
  }

  /** Shares an amount per square metre among the nodes around a point. */
  add(values: Float64Array, x: number, y: number, amount: number): void {
    if (!this.place(x, y)) return;
    const perArea = amount / this.spacing ** 2;
    for (let k = 0; k < 9; k++) values[this.nodes[k]] += this.weights[k] * perArea;
  }
}

/** The lattice on which adding at one point and reading at another together blur by this standard deviation. */
export function blurLattice(bounds: Bounds, blur: number): Lattice {
  return new Lattice(bounds, blur * Math.SQRT2);
}

/** Square metres swept at some points. */
export interface SweptAreas extends XY {
  sweptArea: Float64Array;
}

/** The times that the ground around a place was swept in all, blurred by a standard deviation in metres. */
export function timesSweptInAll({ x, y, sweptArea }: SweptAreas, bounds: Bounds, blur: number): Surface {
  const lattice = blurLattice(bounds, blur);
  const values = new Float64Array(lattice.size);
  for (let i = 0; i < x.length; i++) lattice.add(values, x[i], y[i], sweptArea[i]);
  return (east, north) => lattice.read(values, east, north);
}
