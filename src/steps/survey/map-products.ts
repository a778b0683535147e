import { withUnit } from "../../base/text.js";
import { crossValidate } from "../../kriging/cross-validation.js";
import { practicalRange } from "../../kriging/model.js";
import { variogramOf } from "../../kriging/variogram.js";
import { extent } from "../../numerics/statistics.js";
import type { FigureProduct } from "../../products/chart.js";
import type { RasterProduct } from "../../products/layer.js";
import { readingUnit } from "../../products/reading-unit.js";
import type { Result } from "../../products/result.js";
import type { SurveyEstimate } from "../../survey/analyse-survey.js";
import { squaredUnit } from "../kriging/scale.js";
import { standardErrorFigure } from "../kriging/standard-error.js";
import { comparableVariogram, variogramFigure } from "../kriging/variogram-figures.js";
import { DENSITY_COLOURS, type Units } from "./survey-tables.js";

/** The map, and the model and the checks by which to judge it. */
export async function describeKriging(
  { map, fit, crs, period }: SurveyEstimate,
  species: string,
  units: Units,
  threads: number | undefined,
): Promise<{ results: Record<string, Result>; layers: RasterProduct[]; figures: FigureProduct[] }> {
  if (!map || !fit || !crs) return { results: {}, layers: [], figures: [] };
  const { grid, density, variance } = map;
  const { observed, prediction, rmse } = await crossValidate(fit, { threads });
  const { unit, size } = readingUnit(units.density, density);
  const shown = (values: Float64Array): Float64Array => values.map((value) => value / size);
  const points = { ...fit.points, crs, title: "Density", unit: units.density };
  const variogram = comparableVariogram({ ...variogramOf(fit.points, {}), crs, points }, fit);
  const diagonal = extent(shown(prediction));
  const raster: RasterProduct = {
    ...{ kind: "raster", name: "density", group: "Estimates", crs, grid, scale: DENSITY_COLOURS },
    title: [species ? `Density of ${species}` : "Density", period, "kriged"].filter(Boolean).join(", "),
    bands: [
      { name: "Density", unit: units.density, values: density },
      { name: "Kriging variance", unit: squaredUnit(units.density), values: variance, title: "Kriging variance" },
    ],
  };
  const figures: FigureProduct[] = [
    {
      kind: "figure",
      title: "Each haul, kriged from the others",
      caption:
        "The hauls should scatter about the line, with no bend. Catches are skewed, so most lie below it and a few far above.",
      chart: () => ({
        x: { label: withUnit("Kriged density", unit) },
        y: { label: withUnit("Density in the haul", unit) },
        marks: [
          { type: "points", x: shown(prediction), y: shown(observed) },
          { type: "line", x: diagonal, y: diagonal, dashed: true, muted: true },
        ],
      }),
    },
    standardErrorFigure({ grid, variance: shown(shown(variance)) }, { title: "Density", unit }),
    variogramFigure(variogram, fit.roots?.model ?? fit.model, []),
  ];
  const results = {
    "fit.model": { value: fit.model.model },
    "fit.practicalRange": { value: practicalRange(fit.model), unit: "m" },
    crossValidationRmse: { value: rmse, unit: units.density },
  };
  return { results, layers: [raster], figures };
}
