import { formatNumber, withUnit } from "../../base/text.js";
import { type CrossValidation, crossValidate } from "../../kriging/cross-validation.js";
import { extent } from "../../numerics/statistics.js";
import type { FigureProduct } from "../../products/chart.js";
import { NOTHING } from "../kinds.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { VARIOGRAM_FIT } from "./kinds.js";
import { aboutPoints, krigingOptions, NEIGHBOURS } from "./predict.js";
import { modelledScale } from "./scale.js";

export default defineStep({
  summary: "Kriges each point from the others, to test the predictions and their variances.",
  inputs: { fit: VARIOGRAM_FIT },
  options: { neighbours: NEIGHBOURS },
  output: NOTHING,
  async run({ fit }, { neighbours }, context) {
    const { points } = fit;
    const validation = await aboutPoints(points, () => crossValidate(fit, krigingOptions(neighbours, context)));
    const { rmse, bias, varianceRatio } = validation;
    const { title, unit } = modelledScale(points);
    const isLogged = points.logOffset !== undefined;
    const finding = `${title}: in cross-validation the squared errors average ${formatNumber(varianceRatio, 2)} times their kriging variances`;
    return {
      value: null,
      results: {
        crossValidationRmse: {
          value: rmse,
          unit,
          label: `Cross-validation error${isLogged ? " of the logarithms" : ""} (root mean square)`,
        },
        crossValidationBias: { value: bias, unit },
        crossValidationVarianceRatio: {
          value: varianceRatio,
          label: "Squared error over kriging variance (ideally 1)",
        },
      },
      doubts: worded(validation.doubts, {
        "variances-too-small": () =>
          `${finding}, so the model's variances are too small. For skewed values, try --estimator classical${isLogged ? "" : " or --log"}.`,
        "variances-too-large": () =>
          `${finding}, so the model's variances are too large. Check the variogram at short distances.`,
        "worse-than-mean": () =>
          `${title}: in cross-validation, kriging predicts worse than the plain mean. Try another model.`,
        "biased-back-transform": ({ meanPrediction, meanValue }) =>
          `${points.title}: brought back from logarithms, the cross-validated predictions average ${formatNumber(meanPrediction)} where the values average ${formatNumber(meanValue)}, ` +
          "so the map and its means are likely to be biased. Many zeros are the usual cause. Leave out --log, or raise --log-offset.",
      }),
      products: figures(title, unit, validation),
    };
  },
});

function figures(
  title: string,
  unit: string | undefined,
  { observed, prediction: predicted, standardised }: CrossValidation,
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
