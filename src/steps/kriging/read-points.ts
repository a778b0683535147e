import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, sentenceCase } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import { project } from "../../geo/projection.js";
import { strayTest } from "../../geo/strays.js";
import { toLogarithms } from "../../kriging/lognormal.js";
import { pickObservations } from "../../kriging/points.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { extent } from "../../numerics/statistics.js";
import type { VectorProduct } from "../../products/layer.js";
import type { RejectedRow } from "../../products/result.js";
import { option } from "../option.js";
import { readInput } from "../read/read-input.js";
import { defineStep, optional } from "../step.js";
import { worded } from "../wording.js";
import { workingCrs } from "../working-crs.js";
import { POINT_VALUES, type PointValues, RASTER } from "./kinds.js";
import { FIT_WARNINGS, titled } from "./warnings.js";

const ROLES = {
  lat: { type: "latitude" },
  lon: { type: "longitude" },
  value: { type: "number" },
} as const satisfies Roles;

export default defineStep({
  summary: "Reads values at points, such as the catches of a survey, and settles the working CRS.",
  inputs: { covariate: optional(RASTER) },
  options: {
    file: option.files({ help: "A table of lat, lon and value. Name another column with --column value=NAME." }),
    title: option.text({
      help: "What the values are, for legends and figures. By default, the column's header.",
      optional: true,
    }),
    unit: option.text({ help: "The unit of the values, for legends and results.", optional: true }),
    log: option.switch({ help: "Krige the logarithms of the values, and bring the results back without bias." }),
    logOffset: option.number({
      help: "Added to the values before --log, so that zeros have a logarithm.",
      default: "0",
      min: 0,
    }),
  },
  output: POINT_VALUES,
  check({ log, logOffset }) {
    if (logOffset > 0 && !log) throw new InputError("--log-offset has no effect without --log.", "Add --log.");
  },
  async run({ covariate: source }, { file, title, unit, log, logOffset }, context) {
    const input = await readInput(file, ROLES, context, {
      of: "points",
      oneOf: ["species", "year", "season", "survey"],
      needsZeros: true,
    });
    const { value: values } = input.columns;
    const crs = workingCrs(input.columns, context);
    const positions = project(input.columns, crs);
    const covariate = await source?.valuesAt(positions, crs);

    const rejected: RejectedRow[] = [...input.rejected];
    const dropped = { ...input.rows.dropped };
    const isStray = strayTest(positions);
    const kept = indicesWhere(input.rowCount, (row) => {
      const stray = isStray(row);
      if (!stray && !(covariate && Number.isNaN(covariate[row]))) return true;
      const reason = stray ? "far from all the other points" : "no value of the covariate";
      rejected.push({ ...input.placeOf(row), reason });
      dropped[reason] = (dropped[reason] ?? 0) + 1;
      return false;
    });
    const unusable = log ? kept.find((row) => values[row] + logOffset <= 0) : undefined;
    if (unusable !== undefined) {
      throw new InputError(
        `The value ${formatNumber(values[unusable])} has no logarithm.`,
        `Give a --log-offset above ${formatNumber(Math.abs(extent(values)[0]))}, or leave out --log.`,
        input.placeOf(unusable),
      );
    }
    const points: PointValues = {
      ...pickObservations({ ...positions, values, covariate }, kept),
      crs,
      title: title ?? sentenceCase(input.headers.value ?? "value"),
      unit,
      place: { file: file.join(", ") },
      covariateSource: source,
    };
    requireCovariate(points);
    if (kept.length < input.rowCount) {
      context.warn(
        `Left out ${countOf(input.rowCount - kept.length, "point")} that lie far from all the others or have no covariate; see rejected.csv.`,
      );
    }
    const logarithms = log ? toLogarithms(points, logOffset) : undefined;
    return {
      value: { ...points, ...logarithms?.points },
      doubts: titled(points.title, worded(logarithms?.doubts ?? [], FIT_WARNINGS)),
      crs,
      results: { points: { value: kept.length, label: "Points" } },
      products: [pointLayer(points)],
      rows: [{ ...input.rows, out: kept.length, dropped }],
      rejected,
    };
  },
});

function requireCovariate({ covariate, covariateSource }: PointValues): void {
  if (!covariate) return;
  const [least, most] = extent(covariate);
  if (least < most) return;
  throw new InputError(
    covariate.length === 0
      ? "The raster has no value at any of the points."
      : "The raster has the same value at every point.",
    "Check that it covers them, or leave out --covariate.",
    covariateSource?.place,
  );
}

function pointLayer({ crs, x, y, values, title, unit, covariate, covariateSource }: PointValues): VectorProduct {
  return {
    kind: "vector",
    name: "observations",
    title: `${title}, observed`,
    group: "Data",
    crs,
    geometryType: "point",
    geometry: (row) => ({ type: "Point", coordinates: [x[row], y[row]] }),
    style: { type: "graduated", column: "value", scale: { ramp: "viridis" }, like: "kriged" },
    rowCount: x.length,
    columns: [
      { name: "value", type: "number", title, unit, values },
      ...(covariate
        ? [{ name: "covariate", type: "number", title: covariateSource?.title, values: covariate } as const]
        : []),
    ],
  };
}
