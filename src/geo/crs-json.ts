// PROJJSON, in which GeoParquet gives its CRS, is the JSON form of well-known text 2 (ISO 19162).
import { knownCrs } from "./crs-table.js";

type Unit = string | { name: string; conversion_factor: number };
type Measure = number | { value: number; unit: Unit };

interface Identified {
  name: string;
  id?: { authority: string; code: number | string };
}

interface JsonDatum extends Identified {
  ellipsoid: Identified &
    Partial<Record<"semi_major_axis" | "semi_minor_axis" | "radius", Measure>> & { inverse_flattening?: number };
  prime_meridian?: Identified & { longitude: Measure };
}

interface JsonCrs extends Identified {
  source_crs?: JsonCrs;
  components?: JsonCrs[];
  base_crs?: JsonCrs;
  datum?: JsonDatum;
  datum_ensemble?: JsonDatum;
  conversion?: Identified & { method: Identified; parameters: (Identified & { value: number; unit: Unit })[] };
  coordinate_system?: { axis: { unit: Unit }[] };
}

const UNIT_SIZES: Record<string, number> = { metre: 1, unity: 1, degree: Math.PI / 180 };

/** A CRS in PROJJSON as text that `parseCrs` reads: its code if that is built in, and else well-known text. */
export function projJsonText(json: object): string {
  const crs = json as JsonCrs;
  const horizontal = crs.source_crs ?? crs.components?.[0];
  if (horizontal) return projJsonText(horizontal);
  const { id, name, base_crs: base, conversion } = crs;
  const isBuiltIn =
    id?.authority === "OGC" ? id.code === "CRS84" : id?.authority === "EPSG" && knownCrs(Number(id.code));
  if (id && (isBuiltIn || !(base ?? crs.datum ?? crs.datum_ensemble))) return `${id.authority}:${id.code}`;
  const unit = crs.coordinate_system?.axis[0].unit ?? "metre";
  if (!base || !conversion) {
    const axes = `AXIS["longitude",east],AXIS["latitude",north],${unitText("ANGLEUNIT", unit)}`;
    return `GEOGCRS[${quoted(name)},${datumText(crs)},CS[ellipsoidal,2],${axes}${idText(crs)}]`;
  }
  const parameters = conversion.parameters.map((parameter) => {
    const kind = /easting|northing/i.test(parameter.name)
      ? "LENGTH"
      : /scale/i.test(parameter.name)
        ? "SCALE"
        : "ANGLE";
    return `PARAMETER[${quoted(parameter.name)},${parameter.value},${unitText(`${kind}UNIT`, parameter.unit)}${idText(parameter)}]`;
  });
  const method = `METHOD[${quoted(conversion.method.name)}${idText(conversion.method)}]`;
  const axes = ["east", "north"].map((way) => `AXIS["${way}ing",${way},${unitText("LENGTHUNIT", unit)}]`);
  return `PROJCRS[${quoted(name)},BASEGEOGCRS[${quoted(base.name)},${datumText(base)}],CONVERSION[${quoted(conversion.name)},${method},${parameters}],CS[Cartesian,2],${axes}${idText(crs)}]`;
}

function datumText(crs: JsonCrs): string {
  const datum = crs.datum ?? crs.datum_ensemble;
  if (!datum) throw new Error("its CRS has no datum");
  const { ellipsoid, prime_meridian: meridian } = datum;
  const major = sizeOf(ellipsoid.semi_major_axis ?? ellipsoid.radius, "metre");
  const minor = sizeOf(ellipsoid.semi_minor_axis ?? major, "metre");
  const flattening = ellipsoid.inverse_flattening ?? (minor === major ? 0 : major / (major - minor));
  const degrees = sizeOf(meridian?.longitude ?? 0, "degree") / UNIT_SIZES.degree;
  return `DATUM[${quoted(datum.name.replace(/ ensemble$/, ""))},ELLIPSOID[${quoted(ellipsoid.name)},${major},${flattening},LENGTHUNIT["metre",1]]],PRIMEM[${quoted(meridian?.name ?? "Greenwich")},${degrees},${unitText("ANGLEUNIT", "degree")}]`;
}

/** In metres or radians. */
function sizeOf(measure: Measure | undefined, usual: Unit): number {
  const { value, unit } = typeof measure === "object" ? measure : { value: Number(measure), unit: usual };
  return value * (typeof unit === "string" ? UNIT_SIZES[unit] : unit.conversion_factor);
}

function unitText(keyword: string, unit: Unit): string {
  return `${keyword}[${quoted(typeof unit === "string" ? unit : unit.name)},${sizeOf(1, unit)}]`;
}

function idText({ id }: Identified): string {
  return id?.authority === "EPSG" ? `,ID["EPSG",${id.code}]` : "";
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', "'")}"`;
}
