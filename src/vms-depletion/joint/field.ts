import type { Bounds } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { envelopeOf, type SparseRow } from "../../numerics/sparse-rows.js";
import { Lattice, type Segments } from "./lattice.js";

/** Nodes kept beyond the tows and the area, so that the field's free edge is felt little inside them. */
const MARGIN = 2;
/** Limits on the lattice, and on the operations of one factorisation. A wide fishery gets a coarser field. */
const MAX_NODES_PER_SIDE = 400;
const MAX_OPERATIONS = 1.5e8;

/**
 * A smooth random surface over the tows and the places to be mapped. Its unknowns are the heights of the splines of
 * those lattice nodes that are near either. Their precision is K², where K = κ² − the Laplacian, which is the lattice
 * form of a Matérn field of smoothness 1 (Lindgren, Rue & Lindström 2011).
 */
export class Field {
  readonly lattice: Lattice;
  /** The lattice node of each unknown. */
  readonly nodes: number[] = [];
  private readonly unknownOf: Int32Array;
  private readonly neighbours: number[][];

  constructor(tows: Segments, places: XY, bounds: Bounds, spacing: number) {
    const lattice = new Lattice(bounds, spacing, MARGIN + 2);
    let used = new Float64Array(lattice.size);
    for (let i = 0; i < tows.startX.length; i++) lattice.add(used, lattice.alongSegment(tows, i), 1);
    for (let i = 0; i < places.x.length; i++) lattice.add(used, lattice.atPoint(places.x[i], places.y[i]), 1);
    for (let ring = 0; ring < MARGIN; ring++) {
      const inner = used;
      used = inner.slice();
      lattice.forEachEdge((a, b) => {
        if (inner[a] > 0 || inner[b] > 0) used[a] = used[b] = 1;
      });
    }
    this.lattice = lattice;
    this.unknownOf = Int32Array.from(used, (weight, node) => (weight > 0 ? this.nodes.push(node) - 1 : -1));
    this.neighbours = this.nodes.map(() => []);
    lattice.forEachEdge((nodeA, nodeB) => {
      const [a, b] = [this.unknownOf[nodeA], this.unknownOf[nodeB]];
      if (a < 0 || b < 0) return;
      this.neighbours[a].push(b);
      this.neighbours[b].push(a);
    });
  }

  atPoint(x: number, y: number): SparseRow {
    return this.rowOfStencil(this.lattice.atPoint(x, y));
  }

  alongSegment(segments: Segments, i: number): SparseRow {
    return this.rowOfStencil(this.lattice.alongSegment(segments, i));
  }

  /** The rows of K, scaled so that far from an edge the heights have about the given standard deviation. */
  precisionRoot(range: number, deviation: number): SparseRow[] {
    const kappa = (Math.sqrt(8) * this.lattice.spacing) / range;
    const scale = 1 / (deviation * kappa * Math.sqrt(4 * Math.PI + kappa ** 2));
    return this.neighbours.map((around, unknown) => ({
      index: [unknown, ...around],
      weight: [scale * (kappa ** 2 + around.length), ...around.map(() => -scale)],
    }));
  }

  private rowOfStencil(length: number): SparseRow {
    const { nodes, weights } = this.lattice;
    const row: SparseRow = { index: [], weight: [] };
    for (let k = 0; k < length; k++) {
      const unknown = this.unknownOf[nodes[k]];
      const at = row.index.indexOf(unknown);
      if (at >= 0) row.weight[at] += weights[k];
      else if (unknown >= 0) {
        row.index.push(unknown);
        row.weight.push(weights[k]);
      }
    }
    return row;
  }
}

/** The finest affordable field with nodes at least `finestSpacing` apart, and its mean along each tow. */
export function layField(
  tows: Segments,
  places: XY,
  bounds: Bounds,
  finestSpacing: number,
): { field: Field; towRows: SparseRow[] } {
  const longerSide = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
  let spacing = Math.max(finestSpacing, longerSide / MAX_NODES_PER_SIDE);
  for (;;) {
    const field = new Field(tows, places, bounds, spacing);
    const towRows = Array.from(tows.startX, (_, i) => field.alongSegment(tows, i));
    const first = envelopeOf([...towRows, ...field.precisionRoot(spacing, 1)], field.nodes.length);
    const operations = first.reduce((total, start, row) => total + (row - start) ** 2 / 2, 0);
    if (operations <= MAX_OPERATIONS) return { field, towRows };
    spacing *= Math.max(1.1, (operations / MAX_OPERATIONS) ** (1 / 5));
  }
}
