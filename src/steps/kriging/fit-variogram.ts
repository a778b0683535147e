import { InputError } from "../../base/errors.js";
import { boundsOf } from "../../geo/grid.js";
import { FIT_METHODS, fitModel, type KrigingFit } from "../../kriging/fit-kriging.js";
import type { VariogramFit } from "../../kriging/fit-variogram.js";
import { MODEL_NAMES, practicalRange, type Smoothness } from "../../kriging/model.js";
import type { Trend } from "../../kriging/points.js";
import { directionalVariograms, type SampleVariogram } from "../../kriging/sample-variogram.js";
import type { Json, Result } from "../../products/result.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { type PointValues, VARIOGRAM, VARIOGRAM_FIT } from "./kinds.js";
import { aboutPoints } from "./predict.js";
import { modelledScale, squaredUnit } from "./scale.js";
import { comparableVariogram, directionalFigure, variogramFigure } from "./variogram-figures.js";
import { FIT_WARNINGS, titled } from "./warnings.js";

export default defineStep({
  summary: "Fits variogram models by likelihood or by Cressie's weighted least squares, and keeps the best.",
  inputs: { variogram: VARIOGRAM },
  options: {
    method: option.choice(FIT_METHODS, {
      help: "How the model is fitted. auto is least-squares if the variogram's estimator, cutoff or lags are given, and otherwise likelihood.",
      default: "least-squares",
    }),
    model: option.list(option.choice(MODEL_NAMES, { help: "" }), {
      help: "The variogram model, or several to choose among. By default, all of them, but for gaussian under likelihood.",
      optional: true,
    }),
    nugget: option.number({ help: "Holds the nugget at this value.", min: 0, optional: true }),
    partialSill: option.number({
      help: "Holds the partial sill, the sill less the nugget, at this value.",
      min: 0,
      optional: true,
    }),
    range: option.quantity("length", { help: "Holds the model's range parameter at this value.", optional: true }),
    smoothness: option.choice(["0.5", "1.5", "2.5"], { help: "The smoothness of the Matérn model.", default: "1.5" }),
    anisotropy: option.switch({ help: "Fit a range that depends on the direction." }),
    majorAxis: option.quantity("angle", {
      help: "Holds the bearing of the longest range, clockwise from grid north. It implies --anisotropy.",
      min: 0,
      max: 360,
      optional: true,
    }),
    axisRatio: option.number({
      help: "Holds the shortest range over the longest. It implies --anisotropy.",
      min: 0.01,
      max: 1,
      optional: true,
    }),
    directions: option.integer({
      help: "How many directional variograms there are; 1 for none.",
      default: "4",
      min: 1,
      max: 12,
    }),
  },
  output: VARIOGRAM_FIT,
  check({ model, nugget, partialSill, range, anisotropy, majorAxis, axisRatio, directions }) {
    if (nugget === 0 && partialSill === 0) {
      throw new InputError(
        "The nugget and the partial sill are both zero.",
        "Give one above zero, or leave it to be fitted.",
      );
    }
    if (range !== undefined && model?.length !== 1) {
      throw new InputError("A range means something different in each model.", "Name one with --model.");
    }
    if ((anisotropy || (majorAxis ?? axisRatio) !== undefined) && directions < 3) {
      throw new InputError("Anisotropy needs variograms in three directions or more.", "Raise --directions.");
    }
  },
  async run({ variogram }, options) {
    const { crs, points } = variogram;
    const smoothness = Number(options.smoothness) as Smoothness;
    const fit = await aboutPoints(points, () => fitModel(variogram, { ...options, smoothness }));
    const { model, candidates, directional } = fit;
    const results = { ...fitResults(fit, points), ...trendResults(fit.kriger.problem.trend, points) };
    if (directional) {
      const value = directional.map(({ sector, ...lags }) => ({ ...sector, ...lags }));
      results.directionalVariograms = { value, unit: { direction: "deg", tolerance: "deg", distance: "m" } };
    }
    const shown = fit.method === "likelihood" ? comparableVariogram(variogram, fit) : variogram;
    const drawn = fit.roots?.model ?? model;
    const byDirection = (): SampleVariogram[] =>
      (shown === variogram && directional) || directionalVariograms(shown.points, options.directions, shown.options);
    return {
      value: { ...fit, crs, points },
      results,
      doubts: titled(points.title, worded(fit.doubts, FIT_WARNINGS)),
      products: [
        ...(directional ? [] : [variogramFigure(shown, drawn, fit.roots ? [] : candidates)]),
        ...(options.directions > 1 ? [directionalFigure(shown, drawn, byDirection)] : []),
      ],
    };
  },
});

function fitResults(
  { model: best, candidates: fits, method, roots }: KrigingFit,
  points: PointValues,
): Record<string, Result> {
  const unit = squaredUnit(modelledScale(points).unit);
  const [west, south, east, north] = boundsOf(points);
  const isBeyond = method === "likelihood" && practicalRange(best) > Math.hypot(east - west, north - south);
  const results: Record<string, Result> = {
    "fit.method": { value: method, label: "Fitted by" },
    "fit.scale": {
      value: roots ? "square roots" : points.logOffset === undefined ? "values" : "logarithms",
      label: "Kriged as",
    },
    "fit.model": { value: best.model, label: "Variogram model" },
    "fit.nugget": { value: best.nugget, unit, label: "Nugget" },
    "fit.partialSill": { value: best.partialSill, unit, label: "Partial sill" },
    "fit.range": { value: best.range, unit: "m" },
    "fit.practicalRange": {
      value: practicalRange(best),
      unit: "m",
      label: `Practical range${isBeyond ? " (beyond the survey, so poorly known)" : ""}`,
    },
    "fit.objective": { value: best.objective },
  };
  if (best.smoothness) results["fit.smoothness"] = { value: best.smoothness };
  if (best.anisotropy) {
    results["fit.majorAxis"] = { value: best.anisotropy.majorAxis, unit: "deg", label: "Bearing of the longest range" };
    results["fit.axisRatio"] = { value: best.anisotropy.axisRatio, label: "Shortest range over the longest" };
  }
  const asJson = ({ anisotropy, ...fit }: VariogramFit): Json => ({ ...fit, ...anisotropy });
  if (fits.length > 1) results.candidateFits = { value: fits.map(asJson), unit: { range: "m" } };
  return results;
}

function trendResults(
  { level, slope, centre, scale }: Trend,
  { covariateSource }: PointValues,
): Record<string, Result> {
  if (!covariateSource) return {};
  return {
    "trend.intercept": { value: level - slope * scale * centre },
    "trend.slope": { value: slope * scale, label: `Least-squares slope on ${covariateSource.title}` },
  };
}
