import { checkEqualLengths, checkedColumn, type Numbers } from "../base/checks.js";
import type { XY } from "../geo/projection.js";
import { indicesWhere } from "../numerics/arrays.js";
import { pickSites, type Sites } from "./points.js";

/** A value at each position, or NaN where there is none. */
export type LookUp = (positions: XY) => Numbers | Promise<Numbers>;

export interface Ground {
  /** The covariate anywhere, if the points have one. */
  covariateAt?: LookUp;
  /** Ground where this is NaN is left out. */
  maskAt?: LookUp;
}

export interface UsableSites {
  sites: Sites;
  /** Which of the positions they are, unless they are all of them. */
  kept?: Uint32Array;
  withoutCovariate: number;
}

/** The positions that the mask leaves and that have the covariate. */
export async function usableSites(positions: XY, ground: Ground): Promise<UsableSites> {
  const lookUp = async (name: keyof Ground): Promise<Float64Array | undefined> => {
    const values = await ground[name]?.(positions);
    checkEqualLengths({ "The list of positions": positions.x, [`the answer of ${name}`]: values });
    return values && checkedColumn(name, values, "number");
  };
  const covariate = await lookUp("covariateAt");
  const mask = await lookUp("maskAt");
  if (!covariate && !mask) return { sites: positions, withoutCovariate: 0 };
  let withoutCovariate = 0;
  const kept = indicesWhere(positions.x.length, (i) => {
    if (mask && Number.isNaN(mask[i])) return false;
    if (!covariate || !Number.isNaN(covariate[i])) return true;
    withoutCovariate++;
    return false;
  });
  return { sites: pickSites({ ...positions, covariate }, kept), kept, withoutCovariate };
}
