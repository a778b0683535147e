import { InputError } from "../../../base/errors.js";
import { formatPercent } from "../../../base/text.js";
import { cellCentres } from "../../../geo/grid.js";
import { indicesWhere } from "../../../numerics/arrays.js";
import { totalAbundance } from "../../../vms-depletion/abundance.js";
import { MIN_BLOCKS } from "../../../vms-depletion/cells/block-bootstrap.js";
import { nearestShares } from "../../../vms-depletion/cells/nearest-shares.js";
import { KRIGED_SURFACE } from "../../kriging/kinds.js";
import { defineStep } from "../../step.js";
import { BOOTSTRAP_OPTIONS, intervalOverCells } from "../bootstrap-options.js";
import { ABUNDANCE, CELLS, densityUnit } from "../kinds.js";

/** Enough places to share the area out among the cells. */
const MOST_PLACES = 4000;
const MAX_QUIET_UNSEEN = 0.15;

export default defineStep({
  summary: "Adds up a kriged density over its area, with a block-bootstrap interval.",
  inputs: { density: KRIGED_SURFACE, cells: CELLS },
  options: BOOTSTRAP_OPTIONS,
  output: ABUNDANCE,
  run(
    { density: { grid, prediction, area, mean }, cells: { accepted, radius, gearWidth, catchUnit } },
    options,
    context,
  ) {
    const [x, y, values] = (["x", "y", "density"] as const).map((key) =>
      Float64Array.from(accepted, (cell) => cell[key]),
    );
    const inArea = indicesWhere(prediction.length, (cell) => !Number.isNaN(prediction[cell]));
    const stride = Math.max(1, inArea.length / MOST_PLACES);
    const sample = Array.from({ length: Math.floor(inArea.length / stride) }, (_, i) => inArea[Math.floor(i * stride)]);
    const { shares, beyondReach } = nearestShares({ x, y }, cellCentres(grid, sample), radius);
    if (beyondReach === 1) {
      throw new InputError(
        "The area and the accepted cells do not overlap.",
        "Check the file given for --area: its CRS, its signs, and the order of longitude and latitude.",
      );
    }
    if (beyondReach > MAX_QUIET_UNSEEN) {
      context.warn(
        `${formatPercent(beyondReach)} of the area lies outside every accepted cell. Kriging fills it from the fished ground, which is usually richer, ` +
          "so the total may be too high. Narrow --area, or compare --method joint.",
      );
    }
    const total = mean > 0 ? totalAbundance(mean, area, gearWidth) : null;
    const interval =
      total === null ? null : intervalOverCells(total, { x, y, values, weights: shares }, radius, options);
    if (total === null)
      context.warn(
        "There is no total, because the mean kriged density is not positive. Check the variogram, or try --variogram-model spherical.",
      );
    else if (!interval) {
      context.warn(
        `The total has no interval: the accepted cells overlap, and cover too little ground for ${MIN_BLOCKS} independent blocks. --method joint gives one.`,
      );
    }
    return {
      value: { total, interval },
      results: {
        totalAbundance: { value: total, interval, unit: catchUnit, label: "Total before the season", headline: true },
        meanKrigedDensity: { value: mean, unit: densityUnit(catchUnit), label: "Density, mean of the map" },
        predictionArea: { value: area, unit: "m²", label: "Area of the map" },
        shareOutsideCells: { value: beyondReach },
      },
    };
  },
});
