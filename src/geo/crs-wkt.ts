// Well-known text, version 1, in GDAL's dialect.
import type { Projection } from "./crs-table.js";
import { DATUMS, type Datum } from "./datums.js";

const ORIGIN = { latitude_of_origin: "lat_0", central_meridian: "lon_0" };
const CENTRE = { latitude_of_center: "lat_0", longitude_of_center: "lon_0" };
const PARALLELS = { standard_parallel_1: "lat_1", standard_parallel_2: "lat_2" };
const SCALED = { ...ORIGIN, scale_factor: "k" };
const TRUE_AT = { standard_parallel_1: "lat_ts", central_meridian: "lon_0" };

/** For each of PROJ's methods, its name and the term that gives each parameter. */
const METHODS: Record<string, [name: string, parameters: Record<string, string>]> = {
  tmerc: ["Transverse_Mercator", SCALED],
  etmerc: ["Transverse_Mercator", SCALED],
  lcc: ["Lambert_Conformal_Conic_2SP", { ...ORIGIN, ...PARALLELS }],
  "lcc k": ["Lambert_Conformal_Conic_1SP", SCALED],
  aea: ["Albers_Conic_Equal_Area", { ...CENTRE, ...PARALLELS }],
  eqdc: ["Equidistant_Conic", { ...CENTRE, ...PARALLELS }],
  laea: ["Lambert_Azimuthal_Equal_Area", CENTRE],
  aeqd: ["Azimuthal_Equidistant", CENTRE],
  merc: ["Mercator_2SP", TRUE_AT],
  "merc k": ["Mercator_1SP", { central_meridian: "lon_0", scale_factor: "k" }],
  cea: ["Cylindrical_Equal_Area", TRUE_AT],
  stere: ["Stereographic", SCALED],
  "stere polar": ["Polar_Stereographic", { ...SCALED, latitude_of_origin: "lat_ts" }],
  sterea: ["Oblique_Stereographic", SCALED],
  cass: ["Cassini_Soldner", ORIGIN],
  nzmg: ["New_Zealand_Map_Grid", ORIGIN],
  sinu: ["Sinusoidal", { longitude_of_center: "lon_0" }],
  moll: ["Mollweide", { central_meridian: "lon_0" }],
};

const authority = (code: number | undefined): string => (code === undefined ? "" : `,AUTHORITY["EPSG","${code}"]`);

/** A datum that has no code carries its shift, since a GIS could not look that up. */
export function geographicWkt({
  code,
  name,
  aliases,
  ellipsoid,
  shift,
}: Omit<Datum, "code"> & { code?: number }): string {
  const toWgs84 = shift && code === undefined ? `,TOWGS84[${[...shift, 0, 0, 0, 0].slice(0, 7)}]` : "";
  const [ellipsoidName, ...axes] = ellipsoid;
  return `GEOGCS["${name}",DATUM["${aliases[0]}",SPHEROID["${ellipsoidName}",${axes}]${toWgs84}],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]${authority(code)}]`;
}

export const WGS84_WKT = geographicWkt(DATUMS[0]);

export function projectedWkt(
  name: string,
  base: string,
  method: string,
  parameters: Record<string, number>,
  { code, metresPerUnit = 1, extension = "" }: { code?: number; metresPerUnit?: number; extension?: string } = {},
): string {
  const listed = Object.entries(parameters).map(([key, value]) => `,PARAMETER["${key}",${value}]`);
  const unit =
    metresPerUnit === 1
      ? "metre"
      : metresPerUnit === 0.3048
        ? "foot"
        : Math.abs(metresPerUnit - 1200 / 3937) < 1e-12
          ? "US survey foot"
          : "unknown";
  return `PROJCS["${name}",${base},PROJECTION["${method}"]${listed.join("")},UNIT["${unit}",${metresPerUnit}]${extension}${authority(code)}]`;
}

/** The well-known text of a projection. One that version 1 has no name for is embedded as PROJ text, as GDAL does. */
export function wktOfProjection(
  name: string,
  base: string,
  projection: Projection,
  { code, metresPerUnit, definition }: { code?: number; metresPerUnit: number; definition: string },
): string {
  if (projection.proj === "longlat") return base;
  const terms = spelledOut(projection);
  const isPolar = terms.proj === "stere" && Math.abs(Number(terms.lat_0)) === 90;
  const variant = isPolar
    ? " polar"
    : terms.k !== undefined && terms.lat_2 === undefined && terms.lat_ts === undefined
      ? " k"
      : "";
  const method = METHODS[terms.proj + variant] ?? METHODS[terms.proj];
  const isExact =
    method &&
    !(
      "pm" in terms ||
      "nadgrids" in terms ||
      (terms.proj === "lcc" && variant === " k" && terms.lat_0 !== terms.lat_1)
    );
  if (!isExact)
    return projectedWkt(
      name,
      base,
      "custom_proj4",
      {},
      { metresPerUnit, extension: `,EXTENSION["PROJ4","${definition}"]` },
    );
  const defaults: Projection = {
    k: "1",
    lat_2: terms.proj === "lcc" ? terms.lat_1 : "0",
    lat_ts: isPolar ? terms.lat_0 : "0",
  };
  const value = (term: string): number => Number(terms[term] ?? defaults[term] ?? 0);
  const parameters = {
    ...Object.fromEntries(Object.entries(method[1]).map(([parameter, term]) => [parameter, value(term)])),
    false_easting: Number((value("x_0") / metresPerUnit).toFixed(6)),
    false_northing: Number((value("y_0") / metresPerUnit).toFixed(6)),
  };
  return projectedWkt(name, base, method[0], parameters, { code, metresPerUnit });
}

function spelledOut(projection: Projection): Projection {
  if (projection.proj !== "utm")
    return projection.k_0 === undefined ? projection : { ...projection, k: projection.k_0 };
  const meridian = String(6 * Number(projection.zone) - 183);
  return {
    ...projection,
    proj: "tmerc",
    lon_0: meridian,
    k: "0.9996",
    x_0: "500000",
    y_0: "south" in projection ? "10000000" : "0",
  };
}
