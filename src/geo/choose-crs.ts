import { median, quantiles } from "../numerics/statistics.js";
import { type Crs, parseCrs } from "./crs.js";
import { projectedWkt, WGS84_WKT } from "./crs-wkt.js";
import { metresPerDegree, RADIANS_PER_DEGREE } from "./ellipsoid.js";
import { wrapLongitude } from "./longitude.js";
import { type LonLat, projector } from "./projection.js";

const SAMPLE_SIZE = 5000;
/** The share of positions on each side that may be strays. At least one is, given a handful of others. */
const STRAY_SHARE = 0.005;
const MIN_POSITIONS_TO_TRIM = 5;
/** UTM is kept while it distorts no area at the data by more than this: about 450 km from its meridian. */
const MAX_UTM_DISTORTION = 0.004;
/** UTM is not defined nearer the poles. */
const UTM_LATITUDES = [-80, 84];

/** Where the bulk of the data is. Longitudes run on through the 180th meridian, so `east` may pass 180. */
export interface DataCore {
  lon: number;
  lat: number;
  west: number;
  east: number;
  south: number;
  north: number;
}

/** The median position, and the box around all but the outermost positions, so that a stray ping moves neither. */
export function dataCore({ lon, lat }: LonLat): DataCore {
  const stride = Math.max(1, lon.length / SAMPLE_SIZE);
  const rows = Array.from({ length: Math.min(lon.length, SAMPLE_SIZE) }, (_, i) => Math.floor(i * stride));
  const component = (of: (angle: number) => number): number => median(rows.map((i) => of(lon[i] * RADIANS_PER_DEGREE)));
  const bearing = Math.atan2(component(Math.sin), component(Math.cos)) / RADIANS_PER_DEGREE;
  const trim = rows.length < MIN_POSITIONS_TO_TRIM ? 0 : Math.ceil(STRAY_SHARE * rows.length) / (rows.length - 1);
  const spread = (values: number[]): number[] => quantiles(values, [trim, 0.5, 1 - trim]);
  const [west, centreLon, east] = spread(rows.map((i) => bearing + wrapLongitude(lon[i] - bearing)));
  const [south, centreLat, north] = spread(rows.map((i) => lat[i]));
  return { lon: centreLon, lat: centreLat, west, east, south, north };
}

/** The WGS 84 UTM zone of the data's centre, or an equal-area projection where the data is too wide for one zone. */
export function chooseCrs(core: DataCore): Crs {
  // A longitude a hair under 180 rounds up into a zone 61.
  const zone = Math.min(60, Math.floor((wrapLongitude(core.lon) + 180) / 6) + 1);
  const utm = parseCrs(`EPSG:${(core.lat < 0 ? 32700 : 32600) + zone}`);
  const withinUtm = core.south >= UTM_LATITUDES[0] && core.north <= UTM_LATITUDES[1];
  if (withinUtm && areaDistortion(utm, core) <= MAX_UTM_DISTORTION) return utm;
  const lon = wrapLongitude(Math.round((core.west + core.east) / 2));
  const lat = Math.round((core.south + core.north) / 2);
  const name = `Equal area at ${Math.abs(lat)}${lat < 0 ? "S" : "N"} ${Math.abs(lon)}${lon < 0 ? "W" : "E"}`;
  const parameters = { latitude_of_center: lat, longitude_of_center: lon, false_easting: 0, false_northing: 0 };
  return parseCrs(projectedWkt(name, WGS84_WKT, "Lambert_Azimuthal_Equal_Area", parameters));
}

/** The working CRS that a pipeline would choose for these positions. */
export function crsFor(positions: LonLat): Crs {
  return chooseCrs(dataCore(positions));
}

/** The largest relative error of an area measured in the CRS, over the data. Infinite where the CRS does not reach. */
export function areaDistortion(crs: Crs, core: DataCore): number {
  return worstOver(core, (lon, lat) => Math.abs(areaScale(crs, lon, lat) - 1));
}

/** The largest relative error of a short distance measured in the CRS, in any direction, over the data. */
export function distanceDistortion(crs: Crs, core: DataCore): number {
  return worstOver(core, (lon, lat) => {
    const [a, b, c, d] = localStretch(crs, lon, lat);
    const [sum, difference] = [Math.hypot(a + d, b - c), Math.hypot(a - d, b + c)];
    // Half their sum and half their difference are the axes of Tissot's ellipse.
    return Math.max(Math.abs((sum + difference) / 2 - 1), Math.abs(Math.abs(sum - difference) / 2 - 1));
  });
}

/** Area in the CRS per unit of true area, at a position. */
export function areaScale(crs: Crs, lon: number, lat: number): number {
  const [a, b, c, d] = localStretch(crs, lon, lat);
  return Math.abs(a * d - b * c);
}

function worstOver(core: DataCore, errorAt: (lon: number, lat: number) => number): number {
  const errors = [core.west, core.lon, core.east].flatMap((lon) =>
    [core.south, core.lat, core.north].map((lat) => errorAt(wrapLongitude(lon), lat)),
  );
  return errors.some(Number.isNaN) ? Number.POSITIVE_INFINITY : Math.max(...errors);
}

/** What one true metre eastward, then one northward, become in x and y. */
function localStretch(crs: Crs, lon: number, latitude: number): [number, number, number, number] {
  const lat = Math.max(-89.9, Math.min(89.9, latitude));
  const stepDegrees = lon > 0 ? -1e-4 : 1e-4; // Away from the 180th meridian, where many projections are cut.
  const { forward } = projector(crs);
  const [east, north] = metresPerDegree(lat).map((metres) => metres * stepDegrees);
  const [[x, y], eastward, northward] = [
    forward(lon, lat),
    forward(lon + stepDegrees, lat),
    forward(lon, lat + stepDegrees),
  ];
  return [(eastward[0] - x) / east, (eastward[1] - y) / east, (northward[0] - x) / north, (northward[1] - y) / north];
}
