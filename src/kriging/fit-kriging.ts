import { checkedChoice, checkedNumber, checkOptionNames } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { type Calibration, calibrate } from "./calibration.js";
import { doubtsAboutLeastSquares, doubtsAboutLikelihood, type FitDoubt } from "./fit-doubts.js";
import { fitByLikelihood, withBestSills } from "./fit-likelihood.js";
import { type FitOptions, fitAnisotropicVariogram, fitVariogram, type VariogramFit } from "./fit-variogram.js";
import { Kriger, type KrigingOptions } from "./krige.js";
import { type LogarithmDoubt, toLogarithms } from "./lognormal.js";
import { type Anisotropy, MODEL_NAMES, type ModelName, type Smoothness } from "./model.js";
import { checkedObservations, type ModelledPoints, type PlainObservations } from "./points.js";
import { directionalVariograms, type SampleVariogram, type VariogramOptions } from "./sample-variogram.js";
import { areLikeCatches } from "./square-roots.js";
import { type PointVariogram, type VariogramDoubt, variogramOf } from "./variogram.js";

export const FIT_METHODS = ["auto", "likelihood", "least-squares"] as const;
/** The Gaussian model is left out: on real surveys it overshoots, and claims too little error. */
const LIKELIHOOD_MODELS = ["exponential", "spherical", "matern"] as const;
/** Beyond this, the nearest 64 predict real surveys as well as all the points do, and much sooner. */
const MOST_POINTS_ALL = 800;

/** A parameter that is given is held at that value. `majorAxis` and `axisRatio` imply `anisotropy`. */
export interface ModelOptions extends Partial<Anisotropy> {
  /** By default, `auto`: least squares if `estimator`, `cutoff` or `lags` is given, and otherwise likelihood. */
  method?: (typeof FIT_METHODS)[number];
  /** The variogram model, or several to choose among. */
  model?: ModelName | readonly ModelName[];
  nugget?: number;
  partialSill?: number;
  /** In metres. It needs one `model`. */
  range?: number;
  smoothness?: Smoothness;
  /** Fit a range that depends on the direction. */
  anisotropy?: boolean;
  /** How many directional variograms there are, to which least squares fits an anisotropic model; 4 by default. */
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
  method: "likelihood" | "least-squares";
  /** Its sill is that of `points.values`, even where their square roots are kriged. */
  model: VariogramFit;
  /** Every model that was tried. */
  candidates: VariogramFit[];
  sample: SampleVariogram;
  /** Only for an anisotropic model. */
  directional?: SampleVariogram[];
  /** Whether both the nugget and the partial sill were given. */
  sillIsGiven: boolean;
  /** This and what follows serve those functions, and are no part of the library's promise. */
  kriger: Kriger;
  /** Set where square roots are kriged. */
  roots?: Kriger;
  /** Set where the variances are calibrated: under likelihood, unless the sill is given. */
  calibration?(options: KrigingOptions): Promise<Calibration>;
}

/**
 * From values at points, in metres, to a variogram model. Coincident points are averaged. By default the model is
 * fitted by likelihood and chosen by cross-validation, and skewed catches are kriged as their square roots.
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
    ...(["method", "smoothness", "anisotropy", "majorAxis", "axisRatio", "directions"] as const),
  ]);
  const observed = checkedObservations(points);
  const modelled =
    options.logOffset === undefined ? { points: observed, doubts: [] } : toLogarithms(observed, options.logOffset);
  const variogram = variogramOf(modelled.points, options);
  const fit = await fitModel(variogram, options);
  return { ...fit, doubts: [...modelled.doubts, ...variogram.doubts, ...fit.doubts] };
}

export async function fitModel(
  variogram: PointVariogram,
  options: ModelOptions,
): Promise<KrigingFit & { doubts: FitDoubt[] }> {
  checkModelOptions(options);
  const { points, sample } = variogram;
  const { method = "auto", nugget, partialSill, range, directions = 4 } = options;
  const sillIsGiven = nugget !== undefined && partialSill !== undefined;
  const isGiven = sillIsGiven && range !== undefined;
  const directional = isAnisotropic(options) ? directionalVariograms(points, directions, variogram.options) : undefined;
  const common = { points, sample, directional, sillIsGiven };
  const isWhollyGiven =
    isGiven && (!directional || (options.majorAxis !== undefined && options.axisRatio !== undefined));
  if (!isWhollyGiven && (method === "likelihood" || (method === "auto" && !variogram.isSpecified))) {
    return byLikelihood(common, options);
  }
  // Cressie's weighted least squares, which has nothing to search for in a model that is wholly given.
  const candidates = fixedParameters(options, MODEL_NAMES).map((fixed) =>
    directional ? fitAnisotropicVariogram(directional, fixed, options) : fitVariogram(sample, fixed),
  );
  const model = candidates.reduce((a, b) => (b.objective < a.objective * (1 - 1e-6) ? b : a));
  const doubts = isGiven ? [] : doubtsAboutLeastSquares(model, variogram, directions);
  return { ...common, method: "least-squares", model, candidates, kriger: new Kriger(points, model), doubts };
}

function byLikelihood(
  common: Pick<KrigingFit, "points" | "sample" | "directional" | "sillIsGiven">,
  options: ModelOptions,
): KrigingFit & { doubts: FitDoubt[] } {
  const { points, sample, directional, sillIsGiven } = common;
  // A nugget or partial sill that is given is in the unit of the values themselves.
  const isRoot =
    points.logOffset === undefined && !options.nugget && !options.partialSill && areLikeCatches(points.values);
  const kriged = isRoot ? { ...points, values: points.values.map(Math.sqrt) } : points;
  const fits = fitByLikelihood(kriged, fixedParameters(options, LIKELIHOOD_MODELS), directional && options);
  const best = fits.reduce((a, b) => (b.error < a.error * (1 - 1e-9) ? b : a));
  const models = fits.map(({ model }) => model);
  const candidates = (isRoot ? withBestSills(points, models) : models).map((given) =>
    fitVariogram(directional ?? sample, given),
  );
  const model = candidates[fits.indexOf(best)];
  // The mean of logarithms has a standard error only from all the points.
  const mostAllByDefault = points.logOffset === undefined ? MOST_POINTS_ALL : undefined;
  const kriger = new Kriger(points, model, { mostAllByDefault });
  const roots = isRoot ? new Kriger(kriged, best.model, { twin: kriger, mostAllByDefault }) : undefined;

  const calibrations = new Map<number, Promise<Calibration>>();
  const calibration = (settings: KrigingOptions): Promise<Calibration> => {
    const neighbours = kriger.neighbourCount(settings);
    const known = calibrations.get(neighbours) ?? calibrate(roots ?? kriger, isRoot, settings);
    calibrations.set(neighbours, known);
    return known;
  };
  const doubts = doubtsAboutLikelihood(points.x.length, best.hasStructure);
  return {
    ...common,
    method: "likelihood",
    model,
    candidates,
    kriger,
    roots,
    ...(!sillIsGiven && { calibration }),
    doubts,
  };
}

function checkModelOptions(options: ModelOptions): void {
  const { nugget, partialSill, range, directions = 4 } = options;
  checkedChoice("method", options.method ?? "auto", FIT_METHODS);
  if (nugget === 0 && partialSill === 0) {
    throw new InputError(
      "The nugget and the partial sill are both zero.",
      "Give one above zero, or leave it to be fitted.",
    );
  }
  const modelCount = fixedParameters(options, MODEL_NAMES).length;
  if (modelCount === 0) throw new InputError("The list of models is empty.", "Name one, or more.");
  if (range !== undefined && modelCount > 1) {
    throw new InputError("A range means something different in each model.", "Name one `model`.");
  }
  if (checkedNumber("directions", directions, "count") < 3 && isAnisotropic(options)) {
    throw new InputError("Anisotropy needs variograms in three directions or more.", "Raise `directions`.");
  }
}

/** Each model to try, with the parameters that are held. */
function fixedParameters(options: ModelOptions, usual: readonly ModelName[]): FitOptions[] {
  const { model: names = usual, nugget, partialSill, range, smoothness } = options;
  return [...new Set([names].flat())].map((model) => ({ model, nugget, partialSill, range, smoothness }));
}

function isAnisotropic({ anisotropy, majorAxis, axisRatio }: ModelOptions): boolean {
  return anisotropy || (majorAxis ?? axisRatio) !== undefined;
}
