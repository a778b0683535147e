import { InputError } from "../../base/errors.js";
import { formatNumber, formatPercent, listOf } from "../../base/text.js";
import { intersectPolygons } from "../../geo/overlay.js";
import { type Polygons, polygonsArea } from "../../geo/polygons.js";
import { standardisedErrors } from "../../kriging/calibration.js";
import { MAX_GLOBAL_POINTS } from "../../kriging/global.js";
import { sum } from "../../numerics/statistics.js";
import { AREA, NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { type AreaEstimate, estimateArea } from "./area-estimate.js";
import { mapResults, overallResults, type Stratum, strataProducts } from "./area-products.js";
import { KRIGED_SURFACE, RASTER, VARIOGRAM_FIT } from "./kinds.js";
import { aboutPoints, krigingOptions, NEIGHBOURS } from "./predict.js";
import { predictionArea } from "./prediction-area.js";

export default defineStep({
  summary: "Gives the mean and total over an area and its strata, with their standard errors, by block kriging.",
  inputs: {
    fit: VARIOGRAM_FIT,
    map: KRIGED_SURFACE,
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
    if (!areaMean && !perArea && !strata) return { value: null, results: mapResults(map, points) };
    const options = { ...krigingOptions(neighbours, context), progress: undefined };
    const clip = (polygons: Polygons): Polygons =>
      area && strata ? intersectPolygons(polygons, area.polygons) : polygons;
    const outline = clip(await predictionArea(points, strata ?? area));
    const standardised = fit.sillIsGiven
      ? undefined
      : standardisedErrors(points.values, await aboutPoints(points, () => fit.kriger.crossValidate(options)));
    const whole = await estimateArea(fit, outline, mask, standardised, options);
    if (whole.area === 0) {
      throw new InputError(
        "No ground is left to take a mean over.",
        "Check that the area, the strata and the rasters overlap.",
        (strata ?? area ?? mask)?.place,
      );
    }
    const parts: Stratum[] = [];
    for (const { name, polygons: unclipped } of strata?.features ?? []) {
      const polygons = clip(unclipped);
      parts.push({ name, polygons, ...(await estimateArea(fit, polygons, mask, standardised, options)) });
      context.progress(parts.length, strata?.features.length ?? 0);
    }

    if (Number.isNaN(whole.standardError)) {
      context.warn(
        "With --log, a mean has a standard error only if it is kriged from all the points. " +
          `Give --neighbours all, which takes up to ${formatNumber(MAX_GLOBAL_POINTS)}, or leave out --log.`,
      );
    }
    const names = (test: (stratum: Stratum) => boolean): string =>
      listOf(parts.filter(test).map(({ name }) => `"${name}"`));
    const [empty, unsampled] = [names((part) => part.area === 0), names((part) => part.area > 0 && part.points === 0)];
    if (empty)
      context.warn(`These strata have no ground within the area and the rasters, and so no estimate: ${empty}.`);
    if (unsampled)
      context.warn(`These strata hold no point, so their estimates rest on the points around them: ${unsampled}.`);
    const covered = area ? polygonsArea(outline) / polygonsArea(area.polygons) : 1;
    if (covered < 0.99) {
      context.warn(
        `The strata cover ${formatPercent(covered)} of the area. The overall mean and total are for that part alone.`,
      );
    }
    const overlap = sum(parts.map(({ polygons }) => polygonsArea(polygons))) > 1.001 * polygonsArea(outline);
    if (overlap)
      context.warn("The strata overlap, so their totals add up to more than the whole, which counts no ground twice.");

    const overall = strata && !overlap ? { ...whole, ...combined(parts) } : whole;
    return {
      value: null,
      results: overallResults(overall, points, perArea),
      products: strata ? strataProducts(parts, points, perArea) : [],
    };
  },
});

/** So that the strata add up to the whole exactly. Their errors are not independent, so their variances do not add. */
function combined(parts: Stratum[]): Pick<AreaEstimate, "area" | "mean"> {
  const area = sum(parts.map((part) => part.area));
  return { area, mean: sum(parts.map((part) => (part.area > 0 ? part.area * part.mean : 0))) / area };
}
