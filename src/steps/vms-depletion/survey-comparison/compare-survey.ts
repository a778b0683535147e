import { InputError } from "../../../base/errors.js";
import { formatNumber, formatPercent } from "../../../base/text.js";
import { fitLine, fitLineThroughOrigin, type LineFit } from "../../../numerics/regression.js";
import { mean } from "../../../numerics/statistics.js";
import type { Json } from "../../../products/result.js";
import { nearestShares } from "../../../vms-depletion/cells/nearest-shares.js";
import { NOTHING } from "../../kinds.js";
import { POINT_VALUES, VARIOGRAM_FIT } from "../../kriging/kinds.js";
import { krigingOptions, predict } from "../../kriging/predict.js";
import { option } from "../../option.js";
import { defineStep, optional, type StepOutcome } from "../../step.js";
import { BOOTSTRAP_OPTIONS, intervalOverCells } from "../bootstrap-options.js";
import { ABUNDANCE, type Abundance, CELLS } from "../kinds.js";
import { surveyFigures } from "./survey-figures.js";

/** In radii. Farther from every station, the kriged survey is little more than its mean. */
const STATION_REACH = 2;
const MAX_QUIET_UNSURVEYED = 0.2;

export default defineStep({
  summary:
    "Kriges a survey at the nodes and regresses it on the depletion densities, which gives the survey gear's efficiency.",
  inputs: { density: POINT_VALUES, survey: VARIOGRAM_FIT, cells: CELLS, level: optional(ABUNDANCE) },
  options: {
    gearWidth: option.quantity("length", {
      help: "The width of the survey's gear, if it is not the fleet's.",
      optional: true,
    }),
    ...BOOTSTRAP_OPTIONS,
  },
  output: NOTHING,
  async run(
    { density, survey, level, cells: { radius, gearWidth: fleetWidth } },
    { gearWidth = fleetWidth, ...bootstrap },
    context,
  ): Promise<StepOutcome<null>> {
    const { x, y, values: depletion, unit } = density;
    if (x.length < 3) {
      context.warn(
        "The survey gear has no efficiency, because the depletion gave too few densities to compare it with.",
      );
      return {
        value: null,
        results: { surveyEfficiency: { value: null, interval: null, label: "Efficiency of the survey gear" } },
      };
    }
    const { beyondReach } = nearestShares(survey.points, density, STATION_REACH * radius);
    const cure = "Look for a lost minus sign, or for latitude and longitude swapped.";
    if (beyondReach === 1)
      throw new InputError("The survey and the fished ground do not overlap.", cure, survey.points.place);
    if (beyondReach > MAX_QUIET_UNSURVEYED)
      context.warn(
        `${formatPercent(beyondReach)} of the nodes are far from any survey station, so the survey's efficiency is doubtful.`,
      );

    const { prediction } = await predict(survey, { x, y }, krigingOptions(undefined, context));
    const surveyed = prediction.map((rate) => (rate * fleetWidth) / gearWidth);
    const [free, throughOrigin] = [fitLine(depletion, surveyed), fitLineThroughOrigin(depletion, surveyed)];
    const efficiency = throughOrigin.slope;
    // The slope through zero is the mean of survey ÷ depletion, weighted by the square of the latter.
    const ratios = {
      x,
      y,
      values: surveyed.map((rate, i) => rate / depletion[i]),
      weights: depletion.map((value) => value ** 2),
    };
    const overGround = intervalOverCells(efficiency, ratios, radius, bootstrap);
    const interval = overGround && level ? withLevelError(efficiency, overGround, level) : overGround;
    if (!interval)
      context.warn("The survey gear's efficiency has no interval: it rests on too few independent blocks of ground.");
    if (efficiency > 1)
      context.warn(
        `The survey gear's efficiency is ${formatNumber(efficiency)}, which is impossible. Check that the survey is in ${unit}, and --survey-gear-width.`,
      );
    const asJson = ({ slope, intercept, r2, count }: LineFit): Json => ({ slope, intercept, r2, nodes: count });
    return {
      value: null,
      results: {
        surveyEfficiency: { value: efficiency, interval, label: "Efficiency of the survey gear", headline: true },
        surveyRatioOfMeans: { value: mean(surveyed) / mean(depletion), label: "Survey over depletion, ratio of means" },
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

/** An error in the level of all the densities moves the slope the other way. The two errors add as squared logarithms. */
function withLevelError(
  slope: number,
  [low, high]: [number, number],
  { total, interval }: Abundance,
): [low: number, high: number | null] {
  const reach = (end: number, opposite: number | null | undefined): number =>
    total && opposite
      ? Math.exp(Math.hypot(Math.log(end / slope), Math.log(opposite / total)))
      : Number.POSITIVE_INFINITY;
  const upper = slope * reach(high, interval?.[0]);
  return [low > 0 ? slope / reach(low, interval?.[1]) : 0, Number.isFinite(upper) ? upper : null];
}
