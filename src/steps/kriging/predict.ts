import { InputError } from "../../base/errors.js";
import type { KrigingOptions } from "../../kriging/krige.js";
import type { Sites } from "../../kriging/points.js";
import { type PredictedSurface, predictSurface } from "../../kriging/predict.js";
import type { Ground, LookUp } from "../../kriging/usable-sites.js";
import { option } from "../option.js";
import type { StepContext } from "../step.js";
import type { FittedVariogram, PointValues, Surface } from "./kinds.js";

export const NEIGHBOURS = option.wordOr(["all"], option.integer({ help: "", min: 1, max: 1000 }), {
  help: "How many of the nearest points each place is kriged from. By default, all of up to 2,000 points (800 for a fit by likelihood), or else 64.",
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

export function groundOf({ crs, covariateSource }: PointValues, mask?: Surface): Ground {
  const lookUp = (surface?: Surface): LookUp | undefined =>
    surface && ((positions) => surface.valuesAt(positions, crs));
  return { covariateAt: lookUp(covariateSource), maskAt: lookUp(mask) };
}

export function predict(fit: FittedVariogram, sites: Sites, options: KrigingOptions): Promise<PredictedSurface> {
  return aboutPoints(fit.points, () => predictSurface(fit, sites, options));
}

/** An array of NaN with the values at their indices, which ascend. */
export function scatter(values: Float64Array, indices: Uint32Array, length: number): Float64Array {
  if (indices.length === length) return values;
  const all = new Float64Array(length).fill(Number.NaN);
  for (let i = 0; i < indices.length; i++) all[indices[i]] = values[i];
  return all;
}
