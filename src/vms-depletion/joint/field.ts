import type { Bounds } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { Lattice } from "./lattice.js";

/** Each level's nodes are this many times as far apart as the last one's. */
const LEVEL_RATIO = 2.5;
const MAX_LEVELS = 5;
/** The coarsest level has at least this many intervals along the longer side. */
const LEAST_INTERVALS = 4;

/**
 * A random surface that is rough at several scales: a sum of splines on lattices from fine to coarse, whose heights are
 * independent, with a variance for each level (after Nychka et al. 2015). Only nodes near given points are unknowns.
 */
export class Field {
  readonly levels: Lattice[] = [];
  /** The level of each unknown. */
  readonly levelOf: number[] = [];
  /** The unknowns and weights of the point last placed. */
  readonly unknowns: Int32Array;
  readonly weights: Float64Array;
  private readonly unknownOf: Int32Array[];

  /** Every point that will be placed must be among `points`, and they within the bounds. */
  constructor(bounds: Bounds, finestSpacing: number, points: XY[]) {
    const coarsest = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) / LEAST_INTERVALS;
    for (let spacing = finestSpacing; this.levels.length < MAX_LEVELS; spacing *= LEVEL_RATIO) {
      this.levels.push(new Lattice(bounds, spacing));
      if (spacing * LEVEL_RATIO > coarsest) break;
    }
    this.unknowns = new Int32Array(9 * this.levels.length);
    this.weights = new Float64Array(9 * this.levels.length);
    this.unknownOf = this.levels.map((lattice, level) => {
      const used = new Uint8Array(lattice.size);
      for (const { x, y } of points) {
        for (let i = 0; i < x.length; i++) {
          if (lattice.place(x[i], y[i])) for (let k = 0; k < 9; k++) used[lattice.nodes[k]] = 1;
        }
      }
      return Int32Array.from(used, (isUsed) => (isUsed ? this.levelOf.push(level) - 1 : -1));
    });
  }

  /** Sets `unknowns` and `weights` to a point's. */
  place(x: number, y: number): void {
    const { levels, unknowns, weights } = this;
    for (let level = 0, at = 0; level < levels.length; level++) {
      const lattice = levels[level];
      const unknownOf = this.unknownOf[level];
      lattice.place(x, y);
      for (let k = 0; k < 9; k++, at++) {
        unknowns[at] = unknownOf[lattice.nodes[k]];
        weights[at] = lattice.weights[k];
      }
    }
  }

  /** The surface that some heights make at the point last placed. */
  read(heights: Float64Array): number {
    const { unknowns, weights } = this;
    let total = 0;
    for (let k = 0; k < unknowns.length; k++) total += weights[k] * heights[unknowns[k]];
    return total;
  }

  /** Shares an amount among the unknowns of the point last placed. */
  add(values: Float64Array, amount: number): void {
    const { unknowns, weights } = this;
    for (let k = 0; k < unknowns.length; k++) values[unknowns[k]] += weights[k] * amount;
  }
}
