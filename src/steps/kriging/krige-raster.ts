import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { type Bounds, cellCentres, gridCovering } from "../../geo/grid.js";
import { maskGrid, polygonsArea, polygonsBounds } from "../../geo/polygons.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { extent, mean } from "../../numerics/statistics.js";
import type { RasterProduct } from "../../products/layer.js";
import { AREA } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { KRIGED_SURFACE, type PointValues, RASTER, VARIOGRAM_FIT } from "./kinds.js";
import { krigingOptions, NEIGHBOURS, predict, scatter, usableSites } from "./predict.js";
import { predictionArea } from "./prediction-area.js";
import { squaredUnit } from "./scale.js";

const CELLS_ALONG_THE_LONGER_SIDE = 200;
/** About a gigabyte. */
const MAX_KRIGED_CELLS = 10_000_000;

export default defineStep({
  summary: "Kriges a raster of predictions and their variances, over an area or the convex hull of the points.",
  inputs: { fit: VARIOGRAM_FIT, area: optional(AREA), mask: optional(RASTER) },
  options: {
    name: option.text({ help: "The raster's file name, without .tif.", default: "kriged" }),
    cellSize: option.quantity("length", {
      help: "The side of a cell of the kriged raster. By default, a round size that gives 200 or more along the longer side.",
      optional: true,
    }),
    neighbours: NEIGHBOURS,
    ramp: option.choice(["viridis", "magma", "cividis"], { help: "The colours of the map.", default: "viridis" }),
    markAbove: option.number({ help: "Predictions above this are drawn in a warning colour.", optional: true }),
    hidden: option.switch({ help: "List the layer switched off." }),
    standardError: option.switch({
      help: "Also write the standard error as a raster of its own, <name>-standard-error.tif.",
    }),
  },
  output: KRIGED_SURFACE,
  check({ name }) {
    if (!/^[\w-]+$/.test(name))
      throw new InputError(`"${name}" cannot name a file.`, "Use letters, digits and hyphens.");
  },
  async run({ fit, area, mask }, { name, cellSize, neighbours, ramp, markAbove, hidden, standardError }, context) {
    const { crs, points } = fit;
    const polygons = await predictionArea(points, area);
    const bounds = polygonsBounds(polygons);
    const grid = gridCovering(bounds, cellSize ?? roundCellSize(bounds));
    const inside = maskGrid(polygons, grid);
    const cells = indicesWhere(inside.length, (cell) => inside[cell] === 1);
    requireCells(cells.length, grid.cellSize);

    const { sites, kept, withoutCovariate } = await usableSites(cellCentres(grid, cells), points, mask);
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
    const negative = shareBelowZero(points, kriged.prediction);
    if (negative > 0.01) {
      context.warn(
        `${points.title}: no value is negative, but ${formatPercent(negative)} of the predictions are. They are kept, since setting them to zero would bias the mean.`,
      );
    }

    const filled = kept ? pick(cells, kept) : cells;
    const [prediction, variance] = [kriged.prediction, kriged.variance].map((values) =>
      scatter(values, filled, inside.length),
    );
    const { title, unit } = points;
    const layer = { kind: "raster", group: "Estimates", crs, grid } as const;
    const bands = [
      { name: title, unit, values: prediction },
      { name: "Kriging variance", unit: squaredUnit(unit), values: variance },
    ];
    const products: RasterProduct[] = [
      { ...layer, name, title: `${title}, kriged`, bands, scale: { ramp, markAbove }, hidden, contours: true },
    ];
    if (standardError) {
      products.push({
        ...layer,
        name: `${name}-standard-error`,
        title: `${title}, standard error`,
        bands: [{ name: "Kriging standard error", unit, values: variance.map(Math.sqrt) }],
        scale: { ramp: "magma" },
        hidden: true,
      });
    }
    const covered = (polygonsArea(polygons) * filled.length) / cells.length;
    return { value: { crs, grid, prediction, variance, area: covered, mean: mean(kriged.prediction) }, products };
  },
});

function roundCellSize([west, south, east, north]: Bounds): number {
  const largest = Math.max(east - west, north - south) / CELLS_ALONG_THE_LONGER_SIDE;
  const decade = 10 ** Math.floor(Math.log10(largest));
  return decade * ([8, 6, 5, 4, 3, 2.5, 2, 1.5, 1.25].find((step) => step * decade <= largest) ?? 1);
}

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

/** Zero unless the values themselves are never negative. */
function shareBelowZero({ values, logOffset }: PointValues, predictions: Float64Array): number {
  const least = extent(values)[0];
  if (least < (logOffset === undefined ? 0 : Math.log(logOffset))) return 0;
  return indicesWhere(predictions.length, (i) => predictions[i] < 0).length / predictions.length;
}
