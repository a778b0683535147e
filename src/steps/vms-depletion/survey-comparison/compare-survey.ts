import { InputError } from "../../../base/errors.js";
import { formatNumber, formatPercent } from "../../../base/text.js";
import type { XY } from "../../../geo/projection.js";
import type { LineFit } from "../../../numerics/regression.js";
import { parseQuantity } from "../../../numerics/units.js";
import type { Json } from "../../../products/result.js";
import { commonGearWidth, meanGearWidth } from "../../../vms/gear-widths.js";
import { sweepsOf } from "../../../vms/sweeps.js";
import { CELL_DEFAULTS } from "../../../vms-depletion/cells/cell-options.js";
import { type SurveyDoubt, surveyEfficiency } from "../../../vms-depletion/survey-comparison/survey-efficiency.js";
import { NOTHING } from "../../kinds.js";
import { POINT_VALUES, VARIOGRAM_FIT } from "../../kriging/kinds.js";
import { krigingOptions, predict } from "../../kriging/predict.js";
import { option } from "../../option.js";
import { defineStep, optional, type StepOutcome } from "../../step.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { type Wording, worded } from "../../wording.js";
import { BOOTSTRAP_OPTIONS } from "../bootstrap-options.js";
import { ABUNDANCE, CELLS } from "../kinds.js";
import { surveyFigures } from "./survey-figures.js";

const wording = (unit: string | undefined): Wording<SurveyDoubt> => ({
  "too-few-densities": () =>
    "The survey gear has no efficiency, because the depletion gave too few densities to compare it with.",
  "nodes-far-from-survey": ({ share }) =>
    `${formatPercent(share)} of the nodes are far from any survey station, so the survey's efficiency is doubtful.`,
  "survey-without-interval": () =>
    "The survey gear's efficiency has no interval: it rests on too few independent blocks of ground.",
  "survey-efficiency-over-one": ({ efficiency }) =>
    `The survey gear's efficiency is ${formatNumber(efficiency)}, which is impossible. Check that the survey is in ${unit}, and --survey-gear-width.`,
});

export default defineStep({
  summary:
    "Kriges a survey at the nodes and regresses it on the depletion densities, which gives the survey gear's efficiency.",
  inputs: {
    density: POINT_VALUES,
    survey: VARIOGRAM_FIT,
    cells: optional(CELLS),
    effort: optional(FISHING_EFFORT),
    level: optional(ABUNDANCE),
  },
  options: {
    gearWidth: option.quantity("length", {
      help: "The width of the survey's gear, if it is not the fleet's.",
      optional: true,
    }),
    ...BOOTSTRAP_OPTIONS,
  },
  output: NOTHING,
  async run(
    { density, survey, level, cells, effort },
    { gearWidth, ...bootstrap },
    context,
  ): Promise<StepOutcome<null>> {
    const sweeps = effort?.widthAt && sweepsOf(effort);
    const fleetWidth = cells?.gearWidth ?? (sweeps && meanGearWidth(sweeps));
    if (!fleetWidth)
      throw new InputError("The fleet's gear width is not known.", 'Wire "cells" or "effort" to the step.');
    if (gearWidth === undefined && sweeps && commonGearWidth(sweeps) === undefined) {
      context.warn(
        `The fleet's gears differ in width, and the survey's is taken to be their mean, ${formatNumber(fleetWidth)} m. Give --survey-gear-width.`,
      );
    }
    const krigeAt = async (nodes: XY): Promise<Float64Array> =>
      (await predict(survey, nodes, krigingOptions(undefined, context))).prediction;
    const {
      efficiency,
      ratioOfMeans,
      withIntercept: free,
      throughOrigin,
      surveyed,
      ...found
    } = await surveyEfficiency(
      density,
      { stations: survey.points, krigeAt },
      {
        ...bootstrap,
        fleetWidth,
        surveyWidth: gearWidth ?? fleetWidth,
        radius: cells?.radius ?? parseQuantity(CELL_DEFAULTS.radius, "length"),
        level: level && { value: level.total, interval: level.interval },
      },
    ).catch((error) => {
      throw error instanceof InputError ? error.at(survey.points.place) : error;
    });
    const { x, y, values: depletion, unit } = density;
    const doubts = worded(found.doubts, wording(unit));
    const label = "Efficiency of the survey gear";
    if (!efficiency)
      return { value: null, doubts, results: { surveyEfficiency: { value: null, interval: null, label } } };
    const asJson = ({ slope, intercept, r2, count }: LineFit): Json => ({ slope, intercept, r2, nodes: count });
    return {
      value: null,
      doubts,
      results: {
        surveyEfficiency: { ...efficiency, label, headline: true },
        surveyRatioOfMeans: { value: ratioOfMeans, label: "Survey over depletion, ratio of means" },
        surveyRegression: { value: asJson(free), unit: unit && { intercept: unit } },
        surveyRegressionThroughOrigin: { value: asJson(throughOrigin) },
      },
      products: [
        {
          kind: "table",
          name: "survey-comparison",
          title: "The survey and the depletion density at each node",
          rowCount: x.length,
          columns: [
            { name: "x", type: "number", unit: "m", values: x },
            { name: "y", type: "number", unit: "m", values: y },
            { name: "density", type: "number", unit, values: depletion },
            { name: "survey", type: "number", unit, values: surveyed },
          ],
        },
        ...surveyFigures(density, surveyed, free, throughOrigin),
      ],
    };
  },
});
