import { indicesWhere, pick } from "../../numerics/arrays.js";
import { NORMAL_975 } from "../../numerics/distributions.js";
import { mean, quantiles } from "../../numerics/statistics.js";
import { type EstimateKey, OUTCOMES } from "./estimate.js";

/** Estimates beside their truths. `sweptDensity` is the true density of the ground under the tows. */
export type Estimates = Record<EstimateKey | "site" | "density" | "efficiency", Float64Array> & {
  sweptDensity?: Float64Array;
};

/** How one estimate fared in each replicate. All three are NaN where the fit failed. */
export interface Errors {
  quantity: "density" | "sweptDensity" | "efficiency";
  /** (estimate − truth) ÷ truth. */
  relative: Float64Array;
  /** 1 or 0. */
  poor: Float64Array;
  /** 1 if the interval holds the truth, or 0; NaN without intervals. */
  covered: Float64Array;
}

export function errorsOf(estimates: Estimates, quantity: Errors["quantity"], poorError: number): Errors {
  const fitted = quantity === "efficiency" ? quantity : "density";
  const truths = estimates[quantity] ?? estimates.density;
  const [low, high] = [estimates[`${fitted}Low`], estimates[`${fitted}High`]];
  const relative = estimates[`${fitted}Estimate`].map((estimate, row) => (estimate - truths[row]) / truths[row]);
  return {
    quantity,
    relative,
    poor: relative.map((error) => (Number.isNaN(error) ? error : Number(Math.abs(error) > poorError))),
    covered: truths.map((truth, row) =>
      Number.isNaN(low[row]) ? Number.NaN : Number(low[row] <= truth && truth <= high[row]),
    ),
  };
}

/** The values at some rows, without NaN. */
export function knownAt(values: Float64Array, rows: Uint32Array): Float64Array {
  return pick(values, rows).filter((value) => !Number.isNaN(value));
}

/** The quantiles of Table 2 of Hennen et al. (2012), and more. A figure from no fits is NaN. */
export type Accuracy = Record<"q05" | "q10" | "q25" | "median" | "q75" | "q90" | "q95", number> & {
  iqr: number;
  /** The median of the errors' sizes. */
  medianAbsolute: number;
  poorShare: number;
  coverage: number;
};

export function accuracyOf({ relative, poor, covered }: Errors, rows: Uint32Array): Accuracy {
  const errors = knownAt(relative, rows);
  const [q05, q10, q25, median, q75, q90, q95] = quantiles(errors, [0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95]);
  const [medianAbsolute] = quantiles(errors.map(Math.abs), [0.5]);
  const [poorShare, coverage] = [poor, covered].map((flags) => mean(knownAt(flags, rows)));
  return { q05, q10, q25, median, q75, q90, q95, iqr: q75 - q25, medianAbsolute, poorShare, coverage };
}

/** How far a median could move with other draws: a 95% interval from the ranks. Null for too few values. */
export function medianInterval(values: Float64Array): [low: number, high: number] | null {
  const rank = Math.floor((values.length + 1 - NORMAL_975 * Math.sqrt(values.length)) / 2);
  const sorted = values.toSorted();
  return rank < 1 ? null : [sorted[rank - 1], sorted[values.length - rank]];
}

/** The share of some replicates whose fit ended in one of these ways. */
export function outcomeShare(outcome: Float64Array, rows: Uint32Array, ...names: (typeof OUTCOMES)[number][]): number {
  return indicesWhere(rows.length, (i) => names.includes(OUTCOMES[outcome[rows[i]]])).length / rows.length;
}

/** The rows that hold each code from 0 to `count` − 1. */
export function rowsByCode(codes: ArrayLike<number>, count: number): Uint32Array[] {
  const groups = Array.from({ length: count }, (): number[] => []);
  for (let row = 0; row < codes.length; row++) groups[codes[row]]?.push(row);
  return groups.map((rows) => Uint32Array.from(rows));
}
