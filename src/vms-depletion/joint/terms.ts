import { applyRow, type SparseRow } from "../../numerics/sparse-rows.js";

/**
 * The place of each covariate. `swept` is minus the times swept, so its coefficient is the efficiency. `sharper` and
 * `wider` are differences between blurs: they reshape the footprint, and leave the area under it at 1.
 */
export const TERM = { swept: 0, sharper: 1, wider: 2, level: 3, popularity: 4 } as const;

/** The three blurs of the times swept, as multiples of the footprint. */
export const BLURS = [Math.SQRT2 / 4, Math.SQRT2 / 2, Math.SQRT2];

/**
 * A little shrinkage, worth a fraction of one tow, for terms that the tows may say nothing of. With the usual noise
 * it is a prior standard deviation of about 1, or 2 for the popularity. The efficiency and the level have none.
 */
export const RIDGE = [0, 0.1, 0.1, 0, 0.025];

export function covariatesOf(
  [sharp, middle, wide]: Float64Array[],
  popularity: Float64Array,
  towRows: SparseRow[],
): Float64Array[] {
  return [
    middle.map((value, i) => -(value + wide[i]) / 2),
    middle.map((value, i) => value - sharp[i]),
    middle.map((value, i) => value - wide[i]),
    middle.map(() => 1),
    Float64Array.from(towRows, (row) => applyRow(row, popularity)),
  ];
}
