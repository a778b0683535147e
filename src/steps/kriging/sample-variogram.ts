import { InputError } from "../../base/errors.js";
import { countOf, formatNumber } from "../../base/text.js";
import { averageCoincident } from "../../kriging/points.js";
import { defaultCutoff, ESTIMATORS, sampleVariogram } from "../../kriging/sample-variogram.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { POINT_VALUES, VARIOGRAM } from "./kinds.js";
import { aboutPoints } from "./predict.js";
import { modelledScale, squaredUnit } from "./scale.js";

const FEWEST_POINTS = 3;
/** One for each parameter of a model. */
const FEWEST_LAGS = 3;

export default defineStep({
  summary: "Measures how the difference between values grows with the distance between them.",
  inputs: { points: POINT_VALUES },
  options: {
    estimator: option.choice(ESTIMATORS, {
      help: "Cressie and Hawkins's robust estimator of the variogram, or the classical mean of squares.",
      default: "robust",
    }),
    cutoff: option.quantity("length", {
      help: "The greatest distance in the variogram. By default, a third of the diagonal of the points.",
      optional: true,
    }),
    lags: option.integer({ help: "How many classes of distance the variogram has.", default: "15", min: 1, max: 1000 }),
    maxPoints: option.integer({
      help: "The variogram of more points than this comes from a random sample of them. Kriging uses them all.",
      default: "40000",
      min: 100,
    }),
  },
  output: VARIOGRAM,
  run: ({ points: given }, { estimator, cutoff, lags, maxPoints }, context) =>
    aboutPoints(given, () => {
      const points = { ...given, ...averageCoincident(given) };
      const [count, merged] = [points.x.length, given.x.length - points.x.length];
      if (count < FEWEST_POINTS) {
        throw new InputError(
          `There are values at only ${countOf(count, "place")}, too few points for a variogram.`,
          `Kriging needs at least ${FEWEST_POINTS}, and a variogram that can be trusted 30 or more.`,
        );
      }
      if (merged > 0) {
        context.warn(
          `${given.title}: coincident points were averaged, which leaves ${formatNumber(count)} of ${formatNumber(given.x.length)}.`,
        );
      }
      if (count > maxPoints) {
        context.warn(
          `${given.title}: the variogram comes from a random ${formatNumber(maxPoints)} of the ${formatNumber(count)} points. ` +
            `To use more, give --set ${context.name}.max-points=N.`,
        );
      }
      const options = { estimator, cutoff: cutoff ?? defaultCutoff(points), lags, maxPoints };
      let sample = sampleVariogram(points, options);
      for (const thirds of cutoff === undefined ? [2, 3] : []) {
        if (sample.pairs.length >= Math.min(lags, FEWEST_LAGS)) break;
        options.cutoff = thirds * defaultCutoff(points);
        sample = sampleVariogram(points, options);
      }
      if (cutoff === undefined && options.cutoff > defaultCutoff(points)) {
        context.warn(
          `${given.title}: too few lags had pairs within the usual cutoff, so it was widened to ${formatNumber(options.cutoff)} m.`,
        );
      }
      const { pairs, distance, semivariance } = sample;
      const squared = squaredUnit(modelledScale(points).unit);
      const unit = { distance: "m", cutoff: "m", ...(squared && { semivariance: squared }) };
      return {
        value: { crs: points.crs, points, sample, options },
        results: { variogram: { value: { estimator, cutoff: options.cutoff, pairs, distance, semivariance }, unit } },
        rows:
          merged > 0
            ? [
                {
                  of: "points",
                  in: given.x.length,
                  out: count,
                  dropped: { "averaged with a coincident point": merged },
                },
              ]
            : [],
      };
    }),
});
