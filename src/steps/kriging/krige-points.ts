import { countOf } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import { project } from "../../geo/projection.js";
import { pickSites } from "../../kriging/points.js";
import { usableSites } from "../../kriging/usable-sites.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import type { Column } from "../../products/table.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { VARIOGRAM_FIT } from "./kinds.js";
import { groundOf, krigingOptions, NEIGHBOURS, predict, scatter } from "./predict.js";
import { squaredUnit } from "./scale.js";
import { PREDICTION_WARNINGS } from "./warnings.js";

const ROLES = {
  lat: { type: "latitude" },
  lon: { type: "longitude" },
  station: { type: "label", optional: true, names: ["id", "name"] },
} as const satisfies Roles;

export default defineStep({
  summary: "Kriges at the positions in a table, and writes predictions.csv in the same order.",
  inputs: { fit: VARIOGRAM_FIT },
  options: {
    file: option.files({ help: "A table of lat and lon at which to predict." }),
    neighbours: NEIGHBOURS,
  },
  output: NOTHING,
  async run({ fit }, { file, neighbours }, context) {
    const { points, crs } = fit;
    const input = await readInput(file, ROLES, context, { of: "places" });
    const { lat, lon, station } = input.columns;
    const positions = project({ lon, lat }, crs);
    const placed = indicesWhere(input.rowCount, (row) => !Number.isNaN(positions.x[row]));
    const { sites, kept } = await usableSites(pickSites(positions, placed), groundOf(points));
    const rows = kept ? pick(placed, kept) : placed;
    if (rows.length < input.rowCount) {
      context.warn(
        `No prediction at ${countOf(input.rowCount - rows.length, "place")} outside the working CRS or without the covariate.`,
      );
    }
    const { prediction, variance, limit, doubts } = await predict(fit, sites, krigingOptions(neighbours, context));
    const columns: Column[] = [
      { name: "line", type: "integer", values: (row) => input.placeOf(row).line ?? null },
      { name: "lat", type: "number", values: lat },
      { name: "lon", type: "number", values: lon },
      { name: "prediction", type: "number", unit: points.unit, values: scatter(prediction, rows, input.rowCount) },
      {
        name: "variance",
        type: "number",
        unit: squaredUnit(points.unit),
        values: scatter(variance, rows, input.rowCount),
      },
      { name: "low", type: "number", unit: points.unit, values: scatter(limit(-1), rows, input.rowCount) },
      { name: "high", type: "number", unit: points.unit, values: scatter(limit(1), rows, input.rowCount) },
    ];
    if (station)
      columns.unshift({ name: "station", type: "text", values: (row) => station.labels[station.codes[row]] });
    return {
      value: null,
      // The map raises the others.
      doubts: worded(doubts, PREDICTION_WARNINGS).filter(({ code }) => code === "far-from-points"),
      products: [{ kind: "table", name: "predictions", title: "Predictions", rowCount: input.rowCount, columns }],
      rows: [input.rows],
      rejected: input.rejected,
    };
  },
});
