import { InputError } from "../../base/errors.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import { DATUMS } from "../../geo/datums.js";

/** The keys of the GeoTIFF standard, by their names in geotiff.js. */
export type GeoKeys = Partial<Record<string, number | string | ArrayLike<number>>>;

const USER_DEFINED = 32_767;
const GEOGRAPHIC_MODEL = 2;
/** WGS 84, NAD83, ETRS89, GDA94, GDA2020 and NZGD2000, and their datums: the same to a metre or two. */
const LIKE_WGS84 = [4326, 4269, 4258, 4283, 7844, 4167, 6326, 6269, 6258, 6283, 1168, 6167];
const METRES_PER_UNIT: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };
/** PROJ's names for the values of ProjCoordTransGeoKey. */
const METHODS: Record<number, string> = {
  1: "tmerc",
  7: "merc",
  8: "lcc",
  9: "lcc",
  10: "laea",
  11: "aea",
  12: "aeqd",
  14: "stere",
  15: "stere",
  16: "sterea",
  17: "eqc",
  24: "sinu",
  28: "cea",
};
const POLAR_STEREOGRAPHIC = 15;

/** The CRS that the keys describe, by code, as embedded text, or parameter by parameter. */
export function crsOfKeys(keys: GeoKeys): Crs {
  const geographic = keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL;
  const code = geographic ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const embedded = /ESRI PE String = (.*\])/s.exec(`${keys.PCSCitationGeoKey} ${keys.GTCitationGeoKey}`)?.[1];
  if (typeof code === "number" && code > 0 && code !== USER_DEFINED) return parseCrs(`EPSG:${code}`);
  if (embedded) return parseCrs(embedded);
  if (!geographic && !keys.ProjCoordTransGeoKey && !keys.ProjectionGeoKey) throw new InputError("It names no CRS.", "");
  return parseCrs(`${geographic ? "+proj=longlat" : projectionOf(keys)} ${datumOf(keys)}`);
}

function projectionOf(keys: GeoKeys): string {
  const first = (...names: string[]): number | undefined =>
    names.map((name) => keys[`Proj${name}GeoKey`]).find((value) => typeof value === "number");
  const unit = METRES_PER_UNIT[first("LinearUnits") ?? 9001] ?? first("LinearUnitSize");
  // EPSG numbers the UTM projections 16001 to 16060 in the north, and 16101 to 16160 in the south.
  const utm = /^16([01])([0-5]\d|60)$/.exec(String(keys.ProjectionGeoKey));
  if (utm && unit) return `+proj=utm +zone=${Number(utm[2])}${utm[1] === "1" ? " +south" : ""} +to_meter=${unit}`;
  const method = METHODS[first("CoordTrans") ?? 0];
  if (!method || !unit)
    throw new InputError("Its CRS has a projection or a unit that cannot be read from its tags.", "");
  const latitude = first("NatOriginLat", "FalseOriginLat", "CenterLat") ?? 0;
  const polar = first("CoordTrans") === POLAR_STEREOGRAPHIC;
  const parallel = first("StdParallel1");
  const parameters = {
    lat_0: polar ? 90 * Math.sign(latitude) : latitude,
    lon_0: first("NatOriginLong", "FalseOriginLong", "CenterLong", "StraightVertPoleLong") ?? 0,
    ...(method === "lcc" || method === "aea"
      ? { lat_1: parallel ?? latitude, lat_2: first("StdParallel2") }
      : { lat_ts: polar ? latitude : parallel }),
    k_0: first("ScaleAtNatOrigin", "ScaleAtCenter"),
    x_0: unit * (first("FalseEasting", "FalseOriginEasting", "CenterEasting") ?? 0),
    y_0: unit * (first("FalseNorthing", "FalseOriginNorthing", "CenterNorthing") ?? 0),
    to_meter: unit,
  };
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `+proj=${method} ${given.map(([name, value]) => `+${name}=${value}`).join(" ")}`;
}

function datumOf(keys: GeoKeys): string {
  const { GeogSemiMajorAxisGeoKey: major, GeogInvFlatteningGeoKey: flattening, GeogTOWGS84GeoKey: shift } = keys;
  if ((keys.GeogAngularUnitsGeoKey ?? 9102) === 9102 && !keys.GeogPrimeMeridianLongGeoKey) {
    const named = [keys.GeographicTypeGeoKey, keys.GeogGeodeticDatumGeoKey].some((code) =>
      LIKE_WGS84.includes(Number(code)),
    );
    if (typeof shift === "object" && major && flattening)
      return `+a=${major} +rf=${flattening} +towgs84=${Array.from(shift)}`;
    const shifted = DATUMS.find(({ code, shift }) => shift && code === keys.GeographicTypeGeoKey);
    if (shifted) return `+a=${shifted.ellipsoid[1]} +rf=${shifted.ellipsoid[2]} +towgs84=${shifted.shift}`;
    if (named || (major === 6_378_137 && Math.abs(Number(flattening) - 298.2572) < 1e-3)) return "+datum=WGS84";
  }
  throw new InputError("Its tags do not say how its datum relates to WGS 84.", "");
}
