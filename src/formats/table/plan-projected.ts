import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import { median } from "../../numerics/statistics.js";
import type { NumberField } from "../cells/field.js";
import { headerKey, noteSize } from "./headers.js";
import { flagFor } from "./match-columns.js";
import { decimalMark } from "./plan-number.js";
import { type AxisColumn, fieldBase, missingWords, type Planning, roleDecision, sampleOf, unitOf } from "./planning.js";

const UTM_ZONE = /(\+zone=)(\d+)/;

/** Eastings and northings, in the unit of their CRS whatever unit their headers give. */
export function projectedFields(planning: Planning, axes: AxisColumn[], crs: Crs): NumberField[] {
  const { source, options, decisions } = planning;
  const lengths = axes
    .map(({ name, match }) => unitOf(planning, name, match.note))
    .map((unit) => (unit && noteSize(unit, "length") ? unit : undefined));
  const fields = axes.map(({ name, role, match }, i): NumberField => {
    const unit = lengths[i] ?? lengths.find((other) => other);
    const size = (unit && noteSize(unit, "length")) || crs.metresPerUnit;
    const base = fieldBase(source, role, match.columns);
    decisions.push(roleDecision(name, base.title, unit && `in ${unit}`));
    // Beside a CRS in US survey feet, "ft" means those.
    const scale = Math.abs(size / crs.metresPerUnit - 1) < 1e-5 ? 1 : size / crs.metresPerUnit;
    return {
      type: "number",
      ...base,
      scale,
      mark: decimalMark(planning, match.columns[0]),
      missing: missingWords(planning, name),
    };
  });
  const sizes = fields.map(({ columns }) =>
    median(sampleOf(source, columns[0]).map((text) => Math.abs(Number.parseFloat(text)))),
  );
  const [northing, easting] = sizes;
  if (
    UTM_ZONE.test(crs.definition) &&
    !lengths.some((unit) => unit) &&
    easting > 100 &&
    easting < 1000 &&
    northing < 10_000
  ) {
    throw new InputError(
      `Eastings such as ${easting} are far outside ${crs.name} if they are metres, and look like kilometres.`,
      `Give their unit with ${flagFor("column-unit", options, `${kebabCase(axes[0].name)}=km`)}, or =m.`,
      { file: source.file },
    );
  }
  return fields;
}

/** The column that gives each row's UTM zone, where the CRS is one zone and the file has such a column. */
export function zoneField({ source, decisions }: Planning, crs: Crs): NumberField | undefined {
  const own = Number(UTM_ZONE.exec(crs.definition)?.[2]);
  if (!own || source.crs) return undefined;
  const column = source.header.findIndex((header, i) => {
    const zones = sampleOf(source, i).map((text) => Number(/^(\d\d?) ?[a-z]?$/i.exec(text)?.[1]));
    // A plain "zone" may be a fishing zone.
    const isNear = zones.includes(own) && zones.every((zone) => Math.abs(zone - own) <= 3);
    const key = headerKey(header);
    return /^(utm[sz]on[ea]?|[sz]on[ea]utm|utm)$/.test(key)
      ? zones.some((zone) => zone > 0)
      : /^[sz]on[ea]$/.test(key) && isNear;
  });
  if (column < 0) return undefined;
  const title = source.header[column];
  if (!decisions.some(({ what }) => what === "UTM zone"))
    decisions.push({ what: "UTM zone", value: `each row's own, from "${title}"` });
  return { type: "number", title, columns: [column], need: "readable", scale: 1, mayHaveLetter: true, missing: [] };
}

/** The same datum and hemisphere in another zone, or undefined if there is no such zone. NaN leaves it as it is. */
export function inZone(crs: Crs, zone: number): Crs | undefined {
  if (Number.isNaN(zone)) return crs;
  const isZone = Number.isInteger(zone) && zone >= 1 && zone <= 60;
  return isZone ? parseCrs(crs.definition.replace(UTM_ZONE, `$1${zone}`)) : undefined;
}
