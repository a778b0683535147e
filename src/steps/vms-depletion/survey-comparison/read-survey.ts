import { InputError } from "../../../base/errors.js";
import type { Roles } from "../../../formats/table/schema.js";
import type { Selectivity } from "../../../gear/selectivity.js";
import { project } from "../../../geo/projection.js";
import { pick } from "../../../numerics/arrays.js";
import { NAUTICAL_MILE } from "../../../numerics/units.js";
import { checkSelectivity, LENGTH_ROLE, readSelectivity } from "../../gear/selectivity-options.js";
import { POINT_VALUES } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { type Input, readInput } from "../../read/read-input.js";
import { defineStep, type OptionValues, type StepContext } from "../../step.js";
import { surveyUnit } from "../catch-units.js";
import { CATCH_UNITS, densityUnit } from "../kinds.js";
import { GROWTH_OPTIONS, grownCatches, warnOfUnusedGrowth } from "./survey-growth.js";

const ROLES = {
  station: { type: "label", optional: true },
  lat: { type: "latitude" },
  lon: { type: "longitude" },
  cpue: { type: "number", optional: true, names: ["catch rate", "value"] },
  catch: { type: "number", optional: true },
  distance: { type: "number", dimension: "length", unit: "nmi", optional: true },
  length: { ...LENGTH_ROLE, optional: true },
  count: { type: "number", optional: true, names: ["number", "frequency", "n"] },
} as const satisfies Roles;

const OPTIONS = {
  file: option.files({
    help: "A survey before the season: positions with cpue (catch per nautical mile), with catch, or with counts at length.",
  }),
  distance: option.quantity("length", {
    help: "The length of a survey tow, where the survey has catches or counts but no distance column.",
    optional: true,
  }),
  ...GROWTH_OPTIONS,
};

export default defineStep({
  summary: "Reads a survey as catch per nautical mile, growing counts at length forward to the time of the fishery.",
  inputs: { tows: CATCH_UNITS },
  options: OPTIONS,
  output: POINT_VALUES,
  check: (options) => checkSelectivity(options),
  async run({ tows: { crs, catchUnit, catchHeader } }, options, context) {
    const table = await readInput(options.file, ROLES, context, {
      of: "survey rows",
      oneOf: ["species", "year", "season"],
      needsZeros: true,
    });
    const { curve, tables } = await readSelectivity(options, context);
    const rates = catchRates(table, curve, catchHeader, options, context);
    const { x, y } = project(table.columns, crs);
    const stations = new Map<string | number, { row: number; rate: number }>();
    const unusable: number[] = [];
    for (const [row, rate] of rates.entries()) {
      if (!(Number.isFinite(rate + x[row]) && rate >= 0)) {
        unusable.push(row);
        continue;
      }
      // A station has a row for each length; otherwise every row is a station.
      const key = isByLength(table) ? `${table.columns.station?.codes[row]} ${x[row]} ${y[row]}` : row;
      stations.set(key, { row, rate: rate + (stations.get(key)?.rate ?? 0) });
    }
    const rows = [...stations.values()].map(({ row }) => row);
    const points = {
      x: pick(x, rows),
      y: pick(y, rows),
      values: Float64Array.from(stations.values(), ({ rate }) => rate),
    };
    const title = "Survey catch rate";
    const unit = densityUnit(catchUnit);
    const reason = "no usable catch, length, distance or position";
    return {
      value: { crs, ...points, title, unit, place: { file: table.placeOf(0).file } },
      results: { surveyStations: { value: rows.length, label: "Survey stations" } },
      products: [
        {
          kind: "vector",
          name: "survey-stations",
          title: "Survey stations",
          group: "Data",
          hidden: true,
          crs,
          geometryType: "point",
          geometry: (row) => ({ type: "Point", coordinates: [points.x[row], points.y[row]] }),
          style: { type: "graduated", column: "cpue", scale: { ramp: "viridis", breaks: "skewed" } },
          rowCount: rows.length,
          columns: [{ name: "cpue", type: "number", title, unit, values: points.values }],
        },
      ],
      rows: [
        {
          ...table.rows,
          out: table.rowCount - unusable.length,
          dropped: { ...table.rows.dropped, [reason]: unusable.length },
        },
        ...tables.map((other) => other.rows),
      ],
      rejected: [table, ...tables]
        .flatMap(({ rejected }) => rejected)
        .concat(unusable.map((row) => ({ ...table.placeOf(row), reason }))),
    };
  },
});

function isByLength({ columns }: Input<typeof ROLES>): boolean {
  return Boolean(columns.length && columns.count);
}

function catchRates(
  { columns, headers, placeOf }: Input<typeof ROLES>,
  curve: Selectivity | undefined,
  towsHeader: string | undefined,
  options: OptionValues<typeof OPTIONS>,
  context: StepContext,
): Float64Array {
  const { lat, lon, length, count, cpue, distance } = columns;
  const place = { file: placeOf(0).file };
  const nameIt = (role: string): string => `--column ${context.name}.${role}=NAME`;
  const perTow = (catches: Float64Array): Float64Array => {
    if (!distance && options.distance === undefined) {
      const cure = `Give --survey-distance (1nmi if it is per nautical mile already), or ${nameIt("distance")}.`;
      throw new InputError("The survey does not say how far each tow went.", cure, place);
    }
    const metres = (row: number): number =>
      distance && distance[row] >= 0 ? distance[row] : (options.distance ?? Number.NaN);
    return catches.map((caught, row) => (caught * NAUTICAL_MILE) / metres(row));
  };
  if (length && count) return perTow(grownCatches(length, count, curve, options, context));
  const values = cpue ?? columns.catch;
  const hasRowPerLength =
    length && new Set(Array.from(lat, (degrees, row) => `${degrees} ${lon[row]}`)).size < lat.length;
  if (curve || hasRowPerLength || (!values && (length || count))) {
    throw new InputError(
      "A survey by length needs both a length and a count column.",
      `Name them with ${nameIt("length")} and ${nameIt("count")}, or a tow's whole catch with ${nameIt("catch")}.`,
      place,
    );
  }
  if (!values) {
    const problem = "The survey has no column of cpue, of catch, or of counts at length.";
    throw new InputError(problem, `Name one, as in ${nameIt("cpue")}.`, place);
  }
  warnOfUnusedGrowth(options, context);
  const header = headers.cpue ?? headers.catch ?? "";
  const { scale, per } = surveyUnit(header, towsHeader, place);
  const amounts = values.map((value) => value * scale);
  if (per === "tow" || (per === undefined && !cpue)) return perTow(amounts);
  if (options.distance !== undefined) {
    const cure = `If it is the catch of a tow, head the column "catch"; otherwise leave the flag out.`;
    throw new InputError(`--survey-distance has no effect, because "${header}" is a rate already.`, cure, place);
  }
  return amounts.map((amount) => (amount * NAUTICAL_MILE) / (per ?? NAUTICAL_MILE));
}
