import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { datumWarning, parseCrs } from "../../src/geo/crs.js";
import { GRIDS } from "../../src/geo/crs-grids.js";
import { projector } from "../../src/geo/projection.js";

// pyproj 3 with PROJ 9.1: Transformer.from_crs(4326, code, always_xy=True).transform(lon, lat).
const POINTS = [
  [2249, -70.5, 41.7, 929253.62, 2717306.34],
  [27700, 1.5, 52.5, 637656.61, 294880.58],
  [3035, 3, 55, 3873679.66, 3565564.89],
  [3338, -165, 56, -682353.17, 722156.71],
  [3413, -20, 75, 690507.31, -1480797.71],
  [3994, 175, -43, 6310138.88, -3992752.65],
  [3857, -67, 41, -7458405.88, 5012341.66],
  [28992, 4.5, 52.5, 94755.62, 501735.96],
  [23031, 3, 56, 500091.28, 6206292.31],
  [26719, -70, 42, 417132.5, 4650050.16],
  [2193, 174, -41, 1684102.13, 5460761.41],
  [3006, 18, 58, 677292.12, 6432647.78],
];

function miss(text: string, code: number) {
  const [, lon, lat, x, y] = POINTS.find(([other]) => other === code) ?? [];
  const [u, v] = projector(parseCrs(text)).forward(lon, lat);
  return Math.hypot(u - x, v - y);
}

test.each(POINTS)("EPSG:%d agrees with PROJ, by its code and by the text that is written for it", (code) => {
  // For old datums PROJ picks a shift by region, so they agree only to within the error that users are told of.
  const { wkt, datumError } = parseCrs(`EPSG:${code}`);
  const tolerance = datumError ? Math.min(datumError.metres, 10) : 0.02;
  expect(miss(`EPSG:${code}`, code)).toBeLessThan(tolerance);
  expect(miss(wkt.replace(/,AUTHORITY\[[^\]]*\]/g, ""), code)).toBeLessThan(tolerance);
});

test("every built-in grid can be used", () => {
  const codes = GRIDS.match(/^\d+/gm) ?? [];
  expect(codes.length).toBeGreaterThan(100);
  for (const code of codes) expect(parseCrs(code).wkt).toMatch(new RegExp(`^PROJCS.*"${code}"\\]\\]$`));
});

const esri = (datum: string, spheroid: string, method: string, parameters: Record<string, number>) =>
  `PROJCS["Grid",GEOGCS["GCS",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["${method}"],${Object.entries(parameters).map(([name, value]) => `PARAMETER["${name}",${value}]`)},UNIT["Meter",1.0]]`;
const WGS84 = ["D_WGS_1984", '"WGS_1984",6378137.0,298.257223563'] as const;
const CLARKE = '"Clarke_1866",6378206.4,294.978698213898';
const ZONE_19 = { False_Easting: 500000, Central_Meridian: -69, Scale_Factor: 0.9996, Latitude_Of_Origin: 0 };

test("an old datum in a .prj is shifted, and the user is told how far off it may still be", () => {
  const nad27 = esri("D_North_American_1927", CLARKE, "Transverse_Mercator", ZONE_19);
  expect(miss(nad27, 26719)).toBeLessThan(10);
  expect(miss("+proj=utm +zone=19 +datum=NAD27", 26719)).toBeLessThan(10);
  expect(datumWarning(parseCrs(nad27))).toMatch(/NAD27.*40 m/);
  expect(datumWarning(parseCrs(esri("D_Lost", CLARKE, "Transverse_Mercator", ZONE_19)))).toMatch(
    /D_Lost.*hundreds of metres/,
  );
  expect(datumWarning(parseCrs("EPSG:26919"))).toBeUndefined();
});

test("ESRI's own names for methods are understood", () => {
  expect(
    miss(esri(...WGS84, "Stereographic_North_Pole", { Central_Meridian: -45, Standard_Parallel_1: 70 }), 3413),
  ).toBeLessThan(0.02);
  expect(miss(esri(...WGS84, "Mercator", { Central_Meridian: 100, Standard_Parallel_1: -41 }), 3994)).toBeLessThan(
    0.02,
  );
});

test("a PROJ string is given well-known text that means the same", () => {
  const { wkt } = parseCrs("+proj=aea +lat_0=50 +lon_0=-154 +lat_1=55 +lat_2=65 +ellps=GRS80");
  expect(wkt).toMatch(/^PROJCS/);
  expect(miss(wkt, 3338)).toBeLessThan(0.02);
});

test.each([
  "EPSG:1",
  "UTM 19",
  "+proj=nothing",
  "+proj=utm +zone=19 +units=cubit",
  "+proj=utm +zone=19 +datum=lost",
  "+proj=tmerc +axis=wsu",
  'LOCAL_CS["Deck",UNIT["metre",1]]',
  "PROJCS[",
])("%s is refused", (text) => expect(() => parseCrs(text)).toThrow(InputError));
