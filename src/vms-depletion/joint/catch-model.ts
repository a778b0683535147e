import type { XY } from "../../geo/projection.js";
import type { SparseMatrix } from "../../numerics/sparse-ridge.js";
import type { Field } from "./field.js";

/** Points that stand for the ground that catches came from. Those of catch i run from `first[i]` up to `first[i + 1]`. */
export interface Pieces extends XY {
  first: Uint32Array;
  time: Float64Array;
  /** Square metres. */
  sweptArea: Float64Array;
}

/** A term of ln(catch per square metre swept), with a value at each piece. */
export interface Covariate {
  values: Float64Array;
  /** The standard deviation of its coefficient's prior, about 0. */
  priorDeviation: number;
}

/**
 * Expected catch = the sum over its pieces of swept area × exp(field + covariates + vessel). The unknowns are the
 * field's heights, then the vessels' effects, then the coefficients.
 */
export class CatchModel {
  readonly firstVessel: number;
  readonly firstCoefficient: number;
  readonly size: number;
  /** ∂ ln(expected catch) ÷ ∂ unknown, as of the last call of `expect`. */
  readonly jacobian: SparseMatrix;

  constructor(
    readonly pieces: Pieces,
    readonly field: Field,
    readonly covariates: Covariate[],
    /** Each catch's vessel, from 0 to `vesselCount` − 1. */
    readonly vessel: Uint32Array,
    readonly vesselCount: number,
  ) {
    this.firstVessel = field.levelOf.length;
    this.firstCoefficient = this.firstVessel + vesselCount;
    this.size = this.firstCoefficient + covariates.length;
    const first = new Uint32Array(vessel.length + 1);
    const lastRow = new Int32Array(this.size).fill(-1);
    const columns: number[] = [];
    for (let row = 0; row < vessel.length; row++) {
      for (let piece = pieces.first[row]; piece < pieces.first[row + 1]; piece++) {
        field.place(pieces.x[piece], pieces.y[piece]);
        for (let k = 0; k < field.unknowns.length; k++) {
          const unknown = field.unknowns[k];
          if (lastRow[unknown] !== row) columns.push(unknown);
          lastRow[unknown] = row;
        }
      }
      columns.push(this.firstVessel + vessel[row]);
      for (let term = 0; term < covariates.length; term++) columns.push(this.firstCoefficient + term);
      first[row + 1] = columns.length;
    }
    const column = Uint32Array.from(columns);
    for (let row = 0; row < vessel.length; row++) column.subarray(first[row], first[row + 1]).sort();
    this.jacobian = { first, column, value: new Float64Array(columns.length) };
  }

  /** The expected catches. It also sets `jacobian` and, if given, each piece's part of its catch. */
  expect(unknowns: Float64Array, parts?: Float64Array): Float64Array {
    const { pieces, field, vessel, firstVessel, firstCoefficient } = this;
    const { first, column, value } = this.jacobian;
    const terms = this.covariates.map(({ values }) => values);
    const expected = new Float64Array(vessel.length);
    const gradient = new Float64Array(this.size);
    for (let row = 0; row < vessel.length; row++) {
      let total = 0;
      for (let piece = pieces.first[row]; piece < pieces.first[row + 1]; piece++) {
        field.place(pieces.x[piece], pieces.y[piece]);
        let logRate = field.read(unknowns) + unknowns[firstVessel + vessel[row]];
        for (let k = 0; k < terms.length; k++) logRate += unknowns[firstCoefficient + k] * terms[k][piece];
        const part = pieces.sweptArea[piece] * Math.exp(logRate);
        field.add(gradient, part);
        for (let k = 0; k < terms.length; k++) gradient[firstCoefficient + k] += part * terms[k][piece];
        total += part;
        if (parts) parts[piece] = part;
      }
      gradient[firstVessel + vessel[row]] = total;
      for (let k = first[row]; k < first[row + 1]; k++) {
        value[k] = gradient[column[k]] / total;
        gradient[column[k]] = 0;
      }
      expected[row] = total;
    }
    return expected;
  }
}
