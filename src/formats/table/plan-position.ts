import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { type Crs, datumWarning, parseCrs } from "../../geo/crs.js";
import { median } from "../../numerics/statistics.js";
import type { CoordinateField, NumberField } from "../cells/field.js";
import { type Packing, splitCoordinate } from "../values/coordinate.js";
import { coordinateColumns } from "./coordinate-columns.js";
import { flagFor } from "./match-columns.js";
import { projectedFields } from "./plan-projected.js";
import {
  type AxisColumn,
  fieldBase,
  missingWords,
  mostly,
  type Planning,
  roleDecision,
  sampleOf,
  unitOf,
} from "./planning.js";
import type { ReadOptions } from "./schema.js";

export interface PositionPlan {
  /** One for each axis, in the order given. */
  fields: (CoordinateField | NumberField)[];
  /** Set unless the coordinates are WGS 84 degrees already. */
  crs?: Crs;
}

const GRID_AXIS = /(^|[^a-z])([xy]|easting|northing)($|[^a-z])/i;
const PADDED = /^[-+NSEW ]{0,2}\d{4,5}(\D|$)/;

/** Plans a latitude and its longitude together, since they share a CRS and a packing. */
export function planPosition(planning: Planning, axes: AxisColumn[]): PositionPlan {
  const { source, options, decisions } = planning;
  const samples = axes.map(({ name, match }) => sampleOf(source, match.columns[0], missingWords(planning, name)));
  const sizes = samples.map(sampleSizes);
  const beyondDegrees = sizes.some((values) => median(values) > 360);
  const onGrid = axes.some(({ match }) => GRID_AXIS.test(source.header[match.columns[0]]));
  const isGeometry = source.layout !== undefined && !axes.some(({ match }) => match.isNamed) && onGrid;
  const crs = inputCrs(
    source.file,
    isGeometry ? source.crs : undefined,
    options,
    planning.warn,
    beyondDegrees || (onGrid && !isGeometry),
  );
  const isPlanned = decisions.some(({ what }) => what === "CRS");
  if (!isPlanned) decisions.push({ what: "CRS", value: crs?.name ?? "WGS 84 degrees", flag: "--input-crs" });
  if (crs && !crs.isGeographic) return { crs, fields: projectedFields(planning, axes, crs) };

  const units = axes.map(({ name, match }) => unitOf(planning, name, match.note) ?? "");
  if (units.some((unit) => /^rad(ians?)?$/i.test(unit)))
    throw new InputError("The coordinates are in radians.", "Convert them to degrees.", { file: source.file });
  // Near 0°N 0°E, only their leading zeros tell packed numbers from degrees: 0022.00 is 0°22′.
  const isPacked = beyondDegrees || (!onGrid && samples.every((texts) => mostly(texts, PADDED)));
  const packing = units.map(packingNamed).find((named) => named) ?? (isPacked ? packingShown(sizes, onGrid) : "deg");
  if (!packing) {
    const names = axes.map(({ match }) => `"${source.header[match.columns[0]]}"`).join(" and ");
    throw new InputError(
      `The coordinates in ${names} are too large to be degrees, and the file does not say what they are.`,
      `If they are projected, give their CRS, as in ${flagFor("input-crs", options, "EPSG:32619")}. If they are degrees, minutes and seconds run together, add ${flagFor("column-unit", options, "lat=ddmmss")}; if degrees and minutes with the decimal point left out, ${flagFor("column-unit", options, "lat=ddmm.mmm")}, with an m for each decimal.`,
      { file: source.file },
    );
  }
  const impliedDecimals = packing === "ddmm" ? decimalsLeftOut(planning, axes, sizes, units) : 0;
  const fields = axes.map((axis, i) => ({ ...degreeField(planning, axis, packing, units[i]), impliedDecimals }));
  return { fields, crs: crs?.epsg === 4326 ? undefined : crs };
}

/**
 * The CRS of a file's coordinates, or undefined for WGS 84. A shared choice gives way to the one that the file
 * declares, and a shared projected CRS is not applied to what can only be degrees.
 */
export function inputCrs(
  file: string,
  declared: string | undefined,
  options: ReadOptions,
  warn: (message: string) => void,
  mayBeProjected: boolean,
): Crs | undefined {
  const shared = options.shared?.crs;
  const text = options.crs ?? declared ?? shared;
  if (text === undefined) return undefined;
  let crs: Crs | undefined;
  try {
    crs = parseCrs(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problem,
      `Give its well-known text or PROJ string with ${flagFor("input-crs", options, "CRS")}.`,
      { file },
    );
  }
  if (text === shared && !options.crs && !declared && !crs.isGeographic && !mayBeProjected) crs = undefined;
  if (shared !== undefined && !options.crs && crs?.name !== parseCrs(shared).name) {
    const own = crs ? `says that it is in ${crs.name}` : "is in degrees";
    warn(
      `${file} ${own}, so --input-crs was not applied to it. To overrule that, use ${flagFor("input-crs", options, "CRS")}.`,
    );
  }
  const doubt = crs && datumWarning(crs);
  if (doubt) warn(`${file}: ${doubt}`);
  return crs;
}

/** The sizes of the coordinates that are written as one number. */
function sampleSizes(texts: string[]): number[] {
  return texts.flatMap((text) => {
    const parts = Number.isFinite(Number(text)) ? [Math.abs(Number(text))] : splitCoordinate(text)?.parts;
    return parts?.length === 1 ? parts : [];
  });
}

function packingNamed(unit: string): Packing | undefined {
  return /dmmss/i.test(unit) ? "ddmmss" : /dmm/i.test(unit) ? "ddmm" : undefined;
}

/** Packed degrees and minutes, if nearly all the numbers can be that. */
function packingShown(sizes: number[][], onGrid: boolean): Packing | undefined {
  const fits = (values: number[]): boolean =>
    values.filter((value) => value <= 36_000 && value % 100 < 60).length >= 0.9 * values.length;
  return !onGrid && sizes.every(fits) ? "ddmm" : undefined;
}

/** For whole numbers such as 4745494, which is 47°45.494′: as many as the unit shows, or the one count that fits. */
function decimalsLeftOut(
  { source, options, decisions }: Planning,
  axes: AxisColumn[],
  sizes: number[][],
  units: string[],
): number {
  const limits = axes.map(({ role }) => (role.type === "latitude" ? 9000 : 36_000));
  const fits = (decimals: number): boolean =>
    sizes.every((values, i) => {
      const good = values.map((value) => value / 10 ** decimals).filter((size) => size <= limits[i] && size % 100 < 60);
      return good.length >= 0.95 * values.length;
    });
  if (!sizes.flat().every(Number.isInteger) || sizes.every((values, i) => !(median(values) > limits[i]))) return 0;
  const stated = units.map((unit) => /dmm\.?(m+)/i.exec(unit)?.[1].length).find((count) => count);
  // With more decimals than the true count, degrees pass for minutes, and those may all be under 60 by chance.
  const fitting = stated ? [stated] : [1, 2, 3, 4, 5].filter(fits);
  if (fitting.length === 1) {
    decisions.push({ what: "Decimal point", value: `left out before the last ${fitting[0]} digits of the minutes` });
    return fitting[0];
  }
  throw new InputError(
    `The coordinates, such as ${sizes[0][0]}, seem to be degrees and minutes with the decimal point left out.`,
    `Say where it belongs, as in ${flagFor("column-unit", options, `${kebabCase(axes[0].name)}=ddmm.${"m".repeat(fitting[0] ?? 3)}`)}.`,
    { file: source.file },
  );
}

function degreeField(
  planning: Planning,
  { name, role, match }: AxisColumn,
  packing: Packing,
  unit: string,
): CoordinateField {
  const { source } = planning;
  const axis = role.type === "latitude" ? "latitude" : "longitude";
  const columns = match.columns.length > 1 ? match.columns : coordinateColumns(planning, name, match.columns[0], axis);
  const base = fieldBase(source, role, columns);
  const negated = (axis === "latitude" ? /(^|[\W_])(s|south)$/i : /(^|[\W_])(w|west)$/i).test(unit);
  const form = { deg: "in degrees", ddmm: "packed as ddmm.mm", ddmmss: "packed as ddmmss" }[packing];
  planning.decisions.push(
    roleDecision(name, base.title, form + (negated ? (axis === "latitude" ? " south" : " west") : "")),
  );
  const mark = mostly(sampleOf(source, columns[0]), /,/) ? "," : ".";
  return { type: "coordinate", ...base, axis, packing, negated, mark, missing: missingWords(planning, name) };
}
