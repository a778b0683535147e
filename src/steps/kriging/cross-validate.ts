import { formatNumber, withUnit } from "../../base/text.js";
import { standardisedErrors, varianceRatio } from "../../kriging/calibration.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { extent, mean, variance } from "../../numerics/statistics.js";
import type { FigureProduct } from "../../products/chart.js";
import { NOTHING } from "../kinds.js";
import { defineStep } from "../step.js";
import { doubtsAboutLogarithms } from "./doubts.js";
import { VARIOGRAM_FIT } from "./kinds.js";
import { aboutPoints, krigingOptions, NEIGHBOURS } from "./predict.js";
import { modelledScale } from "./scale.js";

/** Errors whose squares average this many times their variances, or that many times less, earn a warning. */
const MISCALIBRATION = 1.5;

export default defineStep({
  summary: "Kriges each point from the others, to test the predictions and their variances.",
  inputs: { fit: VARIOGRAM_FIT },
  options: { neighbours: NEIGHBOURS },
  output: NOTHING,
  async run({ fit: { points, kriger } }, { neighbours }, context) {
    const kriged = await aboutPoints(points, () => kriger.crossValidate(krigingOptions(neighbours, context)));
    const { values } = points;
    const standardised = standardisedErrors(values, kriged);
    const tested = indicesWhere(values.length, (i) => !Number.isNaN(standardised[i]));
    const [observed, predicted] = [pick(values, tested), pick(kriged.prediction, tested)];
    const errors = predicted.map((value, i) => value - observed[i]);
    const rmse = Math.sqrt(mean(errors.map((error) => error * error)));
    const ratio = varianceRatio(standardised);
    const { title, unit } = modelledScale(points);

    const chance = 1 + 2 * Math.sqrt(2 / tested.length);
    if (Math.max(ratio, 1 / ratio) > Math.max(MISCALIBRATION, chance)) {
      context.warn(
        `${title}: in cross-validation the squared errors average ${formatNumber(ratio, 2)} times their kriging variances, ` +
          (ratio > 1
            ? `so the model's variances are too small. For skewed values, try --estimator classical${points.logOffset === undefined ? " or --log" : ""}.`
            : "so the model's variances are too large. Check the variogram at short distances."),
      );
    }
    if (rmse > 1.1 * Math.sqrt(variance(values))) {
      context.warn(`${title}: in cross-validation, kriging predicts worse than the plain mean. Try another model.`);
    }
    if (points.logOffset !== undefined) {
      const doubts = doubtsAboutLogarithms(observed, predicted, pick(kriged.variance, tested), points.logOffset);
      for (const doubt of doubts) context.warn(`${points.title}: ${doubt}`);
    }
    return {
      value: null,
      results: {
        crossValidationRmse: {
          value: rmse,
          unit,
          label: `Cross-validation error${points.logOffset === undefined ? "" : " of the logarithms"} (root mean square)`,
        },
        crossValidationBias: { value: mean(errors), unit },
        crossValidationVarianceRatio: { value: ratio, label: "Squared error over kriging variance (ideally 1)" },
      },
      products: figures(title, unit, observed, predicted, pick(standardised, tested)),
    };
  },
});

function figures(
  title: string,
  unit: string | undefined,
  observed: Float64Array,
  predicted: Float64Array,
  standardised: Float64Array,
): FigureProduct[] {
  const ends = extent(predicted);
  return [
    {
      kind: "figure",
      title: `${title}: cross-validation`,
      caption:
        "Each point is kriged from the others. The cloud should lie along the line, with no bend; its width is the error of a prediction.",
      chart: () => ({
        x: { label: withUnit("Predicted from the other points", unit) },
        y: { label: withUnit("Observed", unit) },
        marks: [
          { type: "points", x: predicted, y: observed },
          { type: "line", x: ends, y: ends, dashed: true, muted: true },
        ],
      }),
    },
    {
      kind: "figure",
      title: `${title}: standardised errors`,
      caption:
        "If the kriging variances are right, the errors centre on zero and about 95% lie in the shaded span. A long tail on the left means that high values are missed.",
      chart: () => ({
        x: { label: "(Predicted − observed) ÷ kriging standard error" },
        y: { label: "Points" },
        marks: [
          { type: "span", from: -1.96, to: 1.96 },
          { type: "histogram", values: standardised },
        ],
      }),
    },
  ];
}
