import { InputError } from "../../base/errors.js";
import type { XY } from "../../geo/projection.js";
import type { Kriged, KrigingOptions } from "../../kriging/krige.js";
import { fromLogarithms } from "../../kriging/lognormal.js";
import { sillOf } from "../../kriging/model.js";
import { pickSites, type Sites } from "../../kriging/points.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { option } from "../option.js";
import type { StepContext } from "../step.js";
import type { FittedVariogram, PointValues, Surface } from "./kinds.js";

export const NEIGHBOURS = option.wordOr(["all"], option.integer({ help: "", min: 1, max: 1000 }), {
  help: "How many of the nearest points each place is kriged from. By default, all of up to 2,000 points, or else 64.",
  optional: true,
});

export function krigingOptions(neighbours: KrigingOptions["neighbours"], context: StepContext): KrigingOptions {
  return { neighbours, threads: context.settings.threads, progress: (done, total) => context.progress(done, total) };
}

/** Names the points' file in any mistake that the science finds. */
export async function aboutPoints<T>({ place, title }: PointValues, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError) || error.place) throw error;
    throw place ? error.at(place) : new InputError(`${title}: ${error.problem}`, error.cure);
  }
}

export interface UsableSites {
  sites: Sites;
  /** Which of the positions they are, unless they are all of them. */
  kept?: Uint32Array;
  withoutCovariate: number;
}

/** The positions that the mask leaves and that have the covariate, if the points have one. */
export async function usableSites(
  positions: XY,
  { crs, covariateSource }: PointValues,
  mask?: Surface,
): Promise<UsableSites> {
  if (!covariateSource && !mask) return { sites: positions, withoutCovariate: 0 };
  const [covariate, masking] = [await covariateSource?.valuesAt(positions, crs), await mask?.valuesAt(positions, crs)];
  let withoutCovariate = 0;
  const kept = indicesWhere(positions.x.length, (i) => {
    if (masking && Number.isNaN(masking[i])) return false;
    if (!covariate || !Number.isNaN(covariate[i])) return true;
    withoutCovariate++;
    return false;
  });
  return { sites: pickSites({ ...positions, covariate }, kept), kept, withoutCovariate };
}

/** Predictions and their variances on the values' own scale. */
export function predict(
  { points, model, kriger }: FittedVariogram,
  sites: Sites,
  options: KrigingOptions,
): Promise<Pick<Kriged, "prediction" | "variance">> {
  return aboutPoints(points, async () => {
    const kriged = await kriger.predict(sites, options);
    return points.logOffset === undefined ? kriged : fromLogarithms(kriged, sillOf(model), points.logOffset);
  });
}

/** An array of NaN with the values at their indices, which ascend. */
export function scatter(values: Float64Array, indices: Uint32Array, length: number): Float64Array {
  if (indices.length === length) return values;
  const all = new Float64Array(length).fill(Number.NaN);
  for (let i = 0; i < indices.length; i++) all[indices[i]] = values[i];
  return all;
}
