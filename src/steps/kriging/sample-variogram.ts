import { formatNumber } from "../../base/text.js";
import { ESTIMATORS } from "../../kriging/sample-variogram.js";
import { variogramOf } from "../../kriging/variogram.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { POINT_VALUES, VARIOGRAM } from "./kinds.js";
import { aboutPoints } from "./predict.js";
import { modelledScale, squaredUnit } from "./scale.js";
import { titled } from "./warnings.js";

export default defineStep({
  summary: "Measures how the difference between values grows with the distance between them.",
  inputs: { points: POINT_VALUES },
  options: {
    estimator: option.choice(ESTIMATORS, {
      help: "Cressie and Hawkins's robust estimator of the variogram, which is the default, or the classical mean of squares.",
      optional: true,
    }),
    cutoff: option.quantity("length", {
      help: "The greatest distance in the variogram. By default, a third of the diagonal of the points.",
      optional: true,
    }),
    lags: option.integer({
      help: "How many classes of distance the variogram has. By default, 15.",
      optional: true,
      min: 1,
      max: 1000,
    }),
    maxPoints: option.integer({
      help: "The variogram of more points than this comes from a random sample of them. Kriging uses them all.",
      default: "40000",
      min: 100,
    }),
  },
  output: VARIOGRAM,
  async run({ points: given }, options, context) {
    const variogram = await aboutPoints(given, () => variogramOf(given, options));
    const points = { ...given, ...variogram.points };
    const { estimator, cutoff } = variogram.options;
    const squared = squaredUnit(modelledScale(points).unit);
    const unit = { distance: "m", cutoff: "m", ...(squared && { semivariance: squared }) };
    const dropped = { "averaged with a coincident point": given.x.length - points.x.length };
    const doubts = worded(variogram.doubts, {
      "coincident-points": ({ places, points: count }) =>
        `coincident points were averaged, which leaves ${formatNumber(places)} of ${formatNumber(count)}.`,
      "variogram-from-sample": ({ sampled, places }) =>
        `the variogram comes from a random ${formatNumber(sampled)} of the ${formatNumber(places)} points. ` +
        `To use more, give --set ${context.name}.max-points=N.`,
      "cutoff-widened": () =>
        `too few lags had pairs within the usual cutoff, so it was widened to ${formatNumber(cutoff)} m.`,
    });
    const { pairs, distance, semivariance } = variogram.sample;
    return {
      value: { ...variogram, crs: points.crs, points },
      results: { variogram: { value: { estimator, cutoff, pairs, distance, semivariance }, unit } },
      doubts: titled(given.title, doubts),
      rows:
        points.x.length < given.x.length ? [{ of: "points", in: given.x.length, out: points.x.length, dropped }] : [],
    };
  },
});
