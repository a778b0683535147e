import { InputError } from "../../base/errors.js";
import { formatNumber, formatPercent } from "../../base/text.js";
import { areaMeans, NO_GROUND_LEFT } from "../../kriging/area-means.js";
import { doubtsAboutGround } from "../../kriging/unsampled.js";
import { AREA, NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { worded } from "../wording.js";
import { mapResults, overallResults, strataProducts } from "./area-products.js";
import { KRIGED_SURFACE, RASTER, VARIOGRAM_FIT } from "./kinds.js";
import { aboutPoints, groundOf, krigingOptions, NEIGHBOURS } from "./predict.js";
import { predictionArea } from "./prediction-area.js";
import { AREA_WARNINGS } from "./warnings.js";

export default defineStep({
  summary: "Gives the mean and total over an area and its strata, with their standard errors, by block kriging.",
  inputs: {
    fit: VARIOGRAM_FIT,
    map: optional(KRIGED_SURFACE),
    area: optional(AREA),
    strata: optional(AREA),
    mask: optional(RASTER),
  },
  options: {
    areaMean: option.switch({
      help: "Give the mean over the area a standard error and an interval, by block kriging. --strata and --per-area imply it.",
    }),
    perArea: option.quantity("area", {
      help: "The area to which a value refers, such as 1km2 or the area of a standard tow. It turns means into totals.",
      optional: true,
    }),
    neighbours: NEIGHBOURS,
  },
  output: NOTHING,
  async run({ fit, map, area, strata, mask }, { areaMean, perArea, neighbours }, context) {
    const { points } = fit;
    if (!areaMean && !perArea && !strata) return { value: null, results: map && mapResults(map, points) };
    const outline = await predictionArea(points, strata ?? area);
    const region = strata ? { area: area?.polygons, strata: strata.features } : { area: outline };
    const options = { ...krigingOptions(neighbours, context), ...groundOf(points, mask), perArea };
    const means = await aboutPoints(points, () =>
      areaMeans(fit, region, options).catch((error) => {
        throw error instanceof InputError && error.problem === NO_GROUND_LEFT
          ? error.at((strata ?? area ?? mask)?.place)
          : error;
      }),
    );
    const hasTotals = perArea !== undefined;
    return {
      value: null,
      results: overallResults(means, points, hasTotals),
      doubts: worded([...means.doubts, ...(area || strata ? [] : doubtsAboutGround(points, outline))], {
        ...AREA_WARNINGS,
        "unsampled-ground": ({ share, distance }) =>
          `The ${hasTotals ? "total" : "mean"} is for the convex hull of the points, ${formatPercent(share)} of which is unsampled: over ${formatNumber(distance / 1000)} km from any point. ` +
          "Give the surveyed ground with --area or --strata.",
      }),
      products: strata ? strataProducts(means.strata, points, hasTotals) : [],
    };
  },
});
