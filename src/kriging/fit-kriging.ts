import { checkedNumber, checkOptionNames } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { doubtsAboutFit, type FitDoubt } from "./fit-doubts.js";
import { fitAnisotropicVariogram, fitVariogram, type VariogramFit } from "./fit-variogram.js";
import { Kriger } from "./krige.js";
import { type LogarithmDoubt, toLogarithms } from "./lognormal.js";
import { type Anisotropy, MODEL_NAMES, type ModelName, type Smoothness } from "./model.js";
import { checkedObservations, type ModelledPoints, type PlainObservations } from "./points.js";
import { directionalVariograms, type SampleVariogram, type VariogramOptions } from "./sample-variogram.js";
import { type PointVariogram, type VariogramDoubt, variogramOf } from "./variogram.js";

/** A parameter that is given is held at that value. `majorAxis` and `axisRatio` imply `anisotropy`. */
export interface ModelOptions extends Partial<Anisotropy> {
  /** The variogram model, or several to choose among. */
  model?: ModelName | readonly ModelName[];
  nugget?: number;
  partialSill?: number;
  /** In metres. It needs one `model`. */
  range?: number;
  smoothness?: Smoothness;
  /** Fit a range that depends on the direction. */
  anisotropy?: boolean;
  /** How many directional variograms an anisotropic model is fitted to; 4 by default. */
  directions?: number;
}

/** How `fitKriging` measures the variogram and fits its model. */
export interface KrigingFitOptions extends Omit<VariogramOptions, "sector">, ModelOptions {
  /** If given, ln(value + logOffset) is kriged, and the results are brought back without bias. */
  logOffset?: number;
}

/** Points and their model, ready for `predictAt`, `crossValidate` and `areaMeans`. */
export interface KrigingFit {
  /** One for each place. */
  points: ModelledPoints;
  model: VariogramFit;
  /** Every model that was tried. */
  candidates: VariogramFit[];
  sample: SampleVariogram;
  /** What an anisotropic model was fitted to. */
  directional?: SampleVariogram[];
  /** Whether both the nugget and the partial sill were given. */
  sillIsGiven: boolean;
  /** It holds the solved system for those functions, and is no part of the library's promise. */
  kriger: Kriger;
}

/**
 * From values at points, in metres, to a variogram model. Coincident points are averaged.
 *
 * @example
 * const x = Array.from({ length: 100 }, (_, i) => 1000 * (i % 10));
 * const y = Array.from({ length: 100 }, (_, i) => 1000 * Math.floor(i / 10));
 * const values = x.map((_, i) => 5 + Math.sin(x[i] / 2000) + Math.cos(y[i] / 2000));
 * const fit = await fitKriging({ x, y, values }, { model: "spherical" });
 * const { prediction } = await predictAt(fit, { x: [3500], y: [3500] });
 * prediction[0]; // => 5.8
 */
export async function fitKriging(
  points: PlainObservations,
  options: KrigingFitOptions = {},
): Promise<KrigingFit & { doubts: (LogarithmDoubt | VariogramDoubt | FitDoubt)[] }> {
  checkOptionNames(options, [
    ...(["estimator", "cutoff", "lags", "maxPoints", "logOffset", "model", "nugget", "partialSill", "range"] as const),
    ...(["smoothness", "anisotropy", "majorAxis", "axisRatio", "directions"] as const),
  ]);
  const observed = checkedObservations(points);
  const modelled =
    options.logOffset === undefined ? { points: observed, doubts: [] } : toLogarithms(observed, options.logOffset);
  const variogram = variogramOf(modelled.points, options);
  const fit = await fitModel(variogram, options);
  return { ...fit, doubts: [...modelled.doubts, ...variogram.doubts, ...fit.doubts] };
}

/** Fits each model by Cressie's weighted least squares, and keeps the best. */
export async function fitModel(
  variogram: PointVariogram,
  options: ModelOptions,
): Promise<KrigingFit & { doubts: FitDoubt[] }> {
  checkModelOptions(options);
  const { points, sample } = variogram;
  const { nugget, partialSill, range, smoothness, directions = 4 } = options;
  const directional = isAnisotropic(options) ? directionalVariograms(points, directions, variogram.options) : undefined;
  const candidates = modelNames(options).map((model) => {
    const fixed = { model, nugget, partialSill, range, smoothness };
    return directional ? fitAnisotropicVariogram(directional, fixed, options) : fitVariogram(sample, fixed);
  });
  const model = candidates.reduce((a, b) => (b.objective < a.objective * (1 - 1e-6) ? b : a));
  const sillIsGiven = nugget !== undefined && partialSill !== undefined;
  const doubts = sillIsGiven && range !== undefined ? [] : doubtsAboutFit(model, variogram, directions);
  return { points, model, candidates, sample, directional, sillIsGiven, kriger: new Kriger(points, model), doubts };
}

function checkModelOptions(options: ModelOptions): void {
  const { nugget, partialSill, range, directions = 4 } = options;
  if (nugget === 0 && partialSill === 0) {
    throw new InputError(
      "The nugget and the partial sill are both zero.",
      "Give one above zero, or leave it to be fitted.",
    );
  }
  if (modelNames(options).length === 0) throw new InputError("The list of models is empty.", "Name one, or more.");
  if (range !== undefined && modelNames(options).length > 1) {
    throw new InputError("A range means something different in each model.", "Name one `model`.");
  }
  if (checkedNumber("directions", directions, "count") < 3 && isAnisotropic(options)) {
    throw new InputError("Anisotropy needs variograms in three directions or more.", "Raise `directions`.");
  }
}

function modelNames({ model = MODEL_NAMES }: ModelOptions): ModelName[] {
  return [...new Set([model].flat())];
}

function isAnisotropic({ anisotropy, majorAxis, axisRatio }: ModelOptions): boolean {
  return anisotropy || (majorAxis ?? axisRatio) !== undefined;
}
