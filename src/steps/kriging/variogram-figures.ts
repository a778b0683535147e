import { sentenceCase, withUnit } from "../../base/text.js";
import type { KrigingFit } from "../../kriging/fit-kriging.js";
import { sectorStretch } from "../../kriging/fit-variogram.js";
import { semivariance, type VariogramModel } from "../../kriging/model.js";
import { type SampleVariogram, type Sector, sampleVariogram } from "../../kriging/sample-variogram.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import type { Chart, FigureProduct, Mark } from "../../products/chart.js";
import type { Variogram } from "./kinds.js";
import { modelledScale, squaredUnit } from "./scale.js";

const kilometres = (metres: ArrayLike<number>): Float64Array => Float64Array.from(metres, (value) => value / 1000);
const nameOf = ({ model }: VariogramModel): string => (model === "matern" ? "Matérn" : sentenceCase(model));

/** Enough for a picture. */
const MOST_POINTS_DRAWN = 8000;

/** What a model that was fitted by likelihood should follow: the classical variogram of what was kriged. */
export function comparableVariogram(variogram: Variogram, { roots }: KrigingFit): Variogram {
  const own = variogram.points;
  const points = roots
    ? { ...own, values: roots.points.values, title: `${own.title}, square roots`, unit: undefined }
    : own;
  const options = { ...variogram.options, estimator: "classical" as const, maxPoints: MOST_POINTS_DRAWN };
  return { ...variogram, points, options, sample: sampleVariogram(points, options) };
}

export function variogramFigure(variogram: Variogram, best: VariogramModel, fits: VariogramModel[]): FigureProduct {
  const { points, sample, options } = variogram;
  const others = fits.filter((fit) => fit !== best);
  return {
    kind: "figure",
    title: `${modelledScale(points).title}: variogram${points.covariate ? " of the residuals from the trend" : ""}`,
    caption:
      "The model should follow the points, most closely at short distances, which decide the map. " +
      "Points that stay level mean no spatial structure; points that never level off suggest a trend.",
    chart: () =>
      chartOf(variogram, [
        ...others.map(
          (fit): Mark => ({ ...curve(fit, options.cutoff), dashed: true, muted: true, label: "Other models" }),
        ),
        { ...curve(best, options.cutoff), label: `${nameOf(best)} model` },
        {
          type: "points",
          x: kilometres(sample.distance),
          y: sample.semivariance,
          label: `Sample (${options.estimator})`,
        },
      ]),
  };
}

export function directionalFigure(
  variogram: Variogram,
  model: VariogramModel,
  samples: () => SampleVariogram[],
): FigureProduct {
  const marks = ({ sector, distance, semivariance: y }: SampleVariogram): Mark[] => {
    const [label, x] = [`${Math.round(sector?.direction ?? 0)}°`, kilometres(distance)];
    const line: Mark = model.anisotropy ? curve(model, variogram.options.cutoff, sector) : { type: "line", x, y };
    return [
      { ...line, label },
      { type: "points", x, y, label },
    ];
  };
  return {
    kind: "figure",
    title: `${modelledScale(variogram.points).title}: variogram by direction`,
    caption: model.anisotropy
      ? "Bearings are clockwise from grid north. Each line is the model for the points of its colour."
      : "Bearings are clockwise from grid north. If one direction rises much more slowly than the one across it, fit an anisotropic model.",
    chart: () => chartOf(variogram, samples().flatMap(marks)),
  };
}

function curve(model: VariogramModel, cutoff: number, sector?: Sector): Extract<Mark, { type: "line" }> {
  const distances = evenlySpaced(0, cutoff, 120);
  const stretch = sectorStretch(sector, model.anisotropy);
  return { type: "line", x: kilometres(distances), y: distances.map((h) => semivariance(model, h * stretch)) };
}

function chartOf({ points, options }: Variogram, marks: Mark[]): Chart {
  const highest = Math.max(...marks.flatMap((mark) => ("y" in mark ? Array.from(mark.y) : [])));
  return {
    x: { label: "Distance (km)", domain: [0, options.cutoff / 1000] },
    y: { label: withUnit("Semivariance", squaredUnit(modelledScale(points).unit)), domain: [0, 1.05 * highest] },
    marks,
  };
}
