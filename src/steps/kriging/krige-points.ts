import { countOf, formatNumber } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import { boundsOf } from "../../geo/grid.js";
import { project } from "../../geo/projection.js";
import { pickSites } from "../../kriging/points.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import type { Column } from "../../products/table.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { VARIOGRAM_FIT } from "./kinds.js";
import { krigingOptions, NEIGHBOURS, predict, scatter, usableSites } from "./predict.js";
import { squaredUnit } from "./scale.js";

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
    const { sites, kept } = await usableSites(pickSites(positions, placed), points);
    const rows = kept ? pick(placed, kept) : placed;
    if (rows.length < input.rowCount) {
      context.warn(
        `No prediction at ${countOf(input.rowCount - rows.length, "place")} outside the working CRS or without the covariate.`,
      );
    }
    const [west, south, east, north] = boundsOf(points);
    const reach = Math.hypot(east - west, north - south);
    const far = sites.x.filter(
      (x, i) => Math.max(west - x, x - east, south - sites.y[i], sites.y[i] - north) > reach,
    ).length;
    if (far > 0) {
      context.warn(
        `${formatNumber(far)} of the places to predict at lie over ${formatNumber(reach / 1000)} km from the points, where kriging gives only the mean. ` +
          "Look for a lost minus sign, or for latitude and longitude swapped.",
      );
    }
    const { prediction, variance } = await predict(fit, sites, krigingOptions(neighbours, context));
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
    ];
    if (station)
      columns.unshift({ name: "station", type: "text", values: (row) => station.labels[station.codes[row]] });
    return {
      value: null,
      products: [{ kind: "table", name: "predictions", title: "Predictions", rowCount: input.rowCount, columns }],
      rows: [input.rows],
      rejected: input.rejected,
    };
  },
});
