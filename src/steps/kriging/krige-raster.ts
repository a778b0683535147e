import { InputError } from "../../base/errors.js";
import { countOf, formatNumber } from "../../base/text.js";
import { roundCellSize } from "../../geo/cell-size.js";
import { cellCentres, gridCovering } from "../../geo/grid.js";
import { maskGrid, polygonsArea, polygonsBounds } from "../../geo/polygons.js";
import { usableSites } from "../../kriging/usable-sites.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { mean } from "../../numerics/statistics.js";
import type { RasterProduct } from "../../products/layer.js";
import { AREA, NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { worded } from "../wording.js";
import { KRIGED_SURFACE, RASTER, VARIOGRAM_FIT } from "./kinds.js";
import { groundOf, krigingOptions, NEIGHBOURS, predict, scatter } from "./predict.js";
import { areaOrHull, predictionArea } from "./prediction-area.js";
import { squaredUnit } from "./scale.js";
import { standardErrorFigure } from "./standard-error.js";
import { PREDICTION_WARNINGS, titled } from "./warnings.js";

/** About a gigabyte. */
const MAX_KRIGED_CELLS = 10_000_000;

export default defineStep({
  summary: "Kriges a raster of predictions and their variances, over an area or the convex hull of the points.",
  inputs: { fit: VARIOGRAM_FIT, area: optional(AREA), mask: optional(RASTER), at: optional(NOTHING) },
  options: {
    name: option.text({ help: "The raster's file name, without .tif.", default: "kriged" }),
    cellSize: option.quantity("length", {
      help: "The side of a cell of the kriged raster. By default, a round size that gives 200 or more along the longer side, or fewer for a lattice of cells.",
      optional: true,
    }),
    neighbours: NEIGHBOURS,
    ramp: option.choice(["viridis", "magma", "cividis", "blues"], {
      help: "The colours of the map.",
      default: "viridis",
    }),
    markAbove: option.number({ help: "Predictions above this are drawn in a warning colour.", optional: true }),
    hidden: option.switch({ help: "List the layer switched off." }),
    standardError: option.switch({
      help: "Add a figure of the standard error to the report.",
    }),
  },
  output: optional(KRIGED_SURFACE),
  check({ name }) {
    if (!/^[\w-]+$/.test(name))
      throw new InputError(`"${name}" cannot name a file.`, "Use letters, digits and hyphens.");
  },
  async run({ fit, area, mask, at }, { name, cellSize, neighbours, ramp, markAbove, hidden, standardError }, context) {
    const { crs, points } = fit;
    // A run that has predicted at given places is worth finishing without a map.
    if (at !== undefined && (await areaOrHull(points, area)).length === 0) {
      context.warn("The points lie along one line, so there is no map. For one, give --area.");
      return { value: undefined };
    }
    const polygons = await predictionArea(points, area);
    const bounds = polygonsBounds(polygons);
    const grid = gridCovering(bounds, cellSize ?? roundCellSize(bounds, points.finestCellSize));
    const inside = maskGrid(polygons, grid);
    const cells = indicesWhere(inside.length, (cell) => inside[cell] === 1);
    requireCells(cells.length, grid.cellSize);

    const { sites, kept, withoutCovariate } = await usableSites(cellCentres(grid, cells), groundOf(points, mask));
    if (kept?.length === 0) {
      const source = withoutCovariate > 0 ? points.covariateSource : mask;
      throw new InputError(
        "The raster leaves no cell of the area to krige.",
        "Check that it covers the area, and any range of values that is asked of it.",
        source?.place,
      );
    }
    if (withoutCovariate > 0) {
      context.warn(
        `The covariate has no value at ${countOf(withoutCovariate, "cell")}, which are left out of the map.`,
      );
    }
    const kriged = await predict(fit, sites, krigingOptions(neighbours, context));
    // A large area may reach far beyond the points on purpose.
    const doubts = kriged.doubts.filter(({ code }) => code !== "far-from-points");

    const filled = kept ? pick(cells, kept) : cells;
    const [prediction, variance] = [kriged.prediction, kriged.variance].map((values) =>
      scatter(values, filled, inside.length),
    );
    const { title, unit } = points;
    const covered = (polygonsArea(polygons) * filled.length) / cells.length;
    const surface = { crs, grid, prediction, variance, area: covered, mean: mean(kriged.prediction) };
    const raster: RasterProduct = {
      kind: "raster",
      name,
      title: `${title}, kriged`,
      group: "Estimates",
      crs,
      grid,
      bands: [
        { name: title, unit, values: prediction },
        { name: "Kriging variance", unit: squaredUnit(unit), values: variance },
      ],
      scale: { ramp, markAbove },
      hidden,
      contours: true,
    };
    return {
      value: surface,
      doubts: titled(title, worded(doubts, PREDICTION_WARNINGS)),
      products: [raster, ...(standardError ? [standardErrorFigure(surface, points)] : [])],
    };
  },
});

function requireCells(count: number, cellSize: number): void {
  const size = `${formatNumber(cellSize)} m`;
  if (count === 0) throw new InputError(`No cell of ${size} has its centre in the area.`, "Lower --cell-size.");
  if (count > MAX_KRIGED_CELLS) {
    throw new InputError(
      `The area holds ${countOf(count, "cell")} of ${size}; the limit for kriging is ${formatNumber(MAX_KRIGED_CELLS)}.`,
      "Raise --cell-size.",
    );
  }
}
