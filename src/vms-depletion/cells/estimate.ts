import { fitLine, type LineFit } from "../../numerics/regression.js";
import { extent, sum } from "../../numerics/statistics.js";
import type { CellData } from "./gather.js";

export interface CellGear {
  /** Square metres that the gear sweeps in a minute of effort. */
  sweptPerMinute: number;
  radius: number;
  /** The share of a cell's effort that defines its effective area. */
  effortShare: number;
}

/** One cell's depletion. What cannot be estimated is NaN. */
export interface CellEstimate extends CellData {
  logRate: Float64Array;
  /** Catchability per minute of effort: minus the slope. */
  q: number;
  intercept: number;
  p: number;
  r2: number;
  effectiveArea: number;
  nominalEfficiency: number;
  efficiency: number;
  /** In the unit of the catch rate, for a perfect gear. */
  density: number;
  /** The largest change in the slope, as a share of it, from leaving one tow out. */
  influence: number;
  /** That tow's index. */
  influentialTow: number;
  /** The fitted catch rate at the start of the season, over the best that was observed in the cell. */
  extrapolation: number;
}

/** DeLury's regression in one cell, corrected for the area really fished (Walter et al. 2007, equations 3 to 5). */
export function estimateCell(cell: CellData, catchRate: ArrayLike<number>, gear: CellGear): CellEstimate {
  const logRate = Float64Array.from(cell.tows, (tow) => Math.log(catchRate[tow]));
  const line = fitLine(cell.priorEffort, logRate);
  const q = -line.slope;
  const circleArea = Math.PI * gear.radius ** 2;
  const effectiveArea = (circleArea * binsHolding(cell.binEffort, gear.effortShare)) / cell.binEffort.length;
  const efficiency = (q * effectiveArea) / gear.sweptPerMinute;
  const { change, index } = largestSlopeChange(cell.priorEffort, logRate, line);
  return {
    ...cell,
    logRate,
    q,
    intercept: line.intercept,
    p: line.p,
    r2: line.r2,
    effectiveArea,
    nominalEfficiency: (q * circleArea) / gear.sweptPerMinute,
    efficiency,
    density: Math.exp(line.intercept) / efficiency,
    influence: change / Math.abs(q),
    influentialTow: cell.tows[index],
    extrapolation: Math.exp(line.intercept - extent(logRate)[1]),
  };
}

/** How many bins, busiest first, hold a share of the effort. The last one counts in part. */
export function binsHolding(busiestFirst: Float64Array, share: number): number {
  const wanted = share * sum(busiestFirst);
  let held = 0;
  for (const [bin, effort] of busiestFirst.entries()) {
    if (held + effort >= wanted) return bin + (wanted - held) / effort;
    held += effort;
  }
  return Number.NaN;
}

/** DFBETA in closed form: without point i the slope moves by (xᵢ − x̄) eᵢ ÷ (Sxx (1 − hᵢ)). */
function largestSlopeChange(x: Float64Array, y: Float64Array, line: LineFit): { change: number; index: number } {
  let largest = { change: 0, index: 0 };
  for (let index = 0; index < x.length; index++) {
    const offset = x[index] - line.meanX;
    const unexplained = 1 - 1 / line.count - offset ** 2 / line.sumSquaresX;
    const residual = y[index] - line.intercept - line.slope * x[index];
    // With full leverage the other points share one x, and there is no slope at all without this one.
    const change = Math.abs(unexplained < 1e-12 ? line.slope : (offset * residual) / (line.sumSquaresX * unexplained));
    if (change > largest.change) largest = { change, index };
  }
  return largest;
}
