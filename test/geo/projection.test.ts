import fc from "fast-check";
import proj4 from "proj4";
import { expect, test } from "vitest";
import { areaDistortion, chooseCrs, dataCore } from "../../src/geo/choose-crs.js";
import { parseCrs } from "../../src/geo/crs.js";
import { nearbyDistance } from "../../src/geo/ellipsoid.js";
import { wrapLongitude } from "../../src/geo/longitude.js";
import { project, unproject } from "../../src/geo/projection.js";
import { randomStream } from "../../src/numerics/random.js";

const positions = (pairs) => ({
  lon: Float64Array.from(pairs, (p) => p[0]),
  lat: Float64Array.from(pairs, (p) => p[1]),
});

function cloud(lon, lat, width, count = 1500) {
  const random = randomStream(1);
  return Array.from({ length: count }, () => [
    wrapLongitude(lon + width * (random() - 0.5)),
    lat + (random() - 0.5) / 2,
  ]);
}

test("crowded points, which are interpolated, stay within 0.02 mm of proj4 both ways", () => {
  fc.assert(
    fc.property(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -88, max: 88 }), (lon, lat) => {
      const pairs = cloud(lon, lat, 0.5);
      const crs = chooseCrs(dataCore(positions(pairs)));
      const exact = proj4("EPSG:4326", crs.definition);
      const { x, y } = project(positions(pairs), crs);
      const back = unproject({ x, y }, crs);
      for (let i = 0; i < pairs.length; i += 50) {
        const [[east, north], [backLon, backLat]] = [exact.forward(pairs[i]), exact.inverse([x[i], y[i]])];
        expect(Math.hypot(x[i] - east, y[i] - north)).toBeLessThan(2e-5);
        expect(nearbyDistance(back.lon[i], back.lat[i], backLon, backLat)).toBeLessThan(2e-5);
      }
    }),
    { numRuns: 40 },
  );
});

test("a stray position at 0,0 does not move the CRS", () => {
  for (const count of [8, 3000]) {
    expect(chooseCrs(dataCore(positions([[0, 0], ...cloud(-67, 41, 1, count)]))).name).toBe("EPSG:32619");
  }
});

test("data too wide for one zone gets a CRS that keeps areas", () => {
  const core = dataCore(positions(cloud(180, 55, 40)));
  expect(chooseCrs(core).epsg).toBeUndefined();
  expect(areaDistortion(chooseCrs(core), core)).toBeLessThan(1e-4);
});

test("Web Mercator's distortion at 60° is the fourfold of the textbooks", () => {
  expect(
    areaDistortion(
      parseCrs("+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +units=m"),
      dataCore(positions([[5, 60]])),
    ),
  ).toBeCloseTo(3, 1);
});

test("PROJ: cs2cs to EPSG:32619 and EPSG:32760, and geod across the 180th meridian", () => {
  const at = (pair, code) => Object.values(project(positions([pair]), parseCrs(code))).map(([value]) => value);
  expect(at([-66.87, 41.23], "EPSG:32619")).toEqual([
    expect.closeTo(678517.57612, 4),
    expect.closeTo(4566477.29327, 4),
  ]);
  expect(at([178.2, -44.1], "EPSG:32760")).toEqual([expect.closeTo(596047.42675, 4), expect.closeTo(5116320.27615, 4)]);
  expect(nearbyDistance(179.99, 52, -179.99, 52)).toBeCloseTo(1373.5603, 3);
  expect(nearbyDistance(3, 54, 3.5, 54.4) / 55200.1664).toBeCloseTo(1, 4);
});

test("a centre a hair under 180° is in zone 60", () => {
  const lon = 180 - 2 ** -45;
  expect(chooseCrs({ lon, lat: -17, west: lon, east: lon, south: -17, north: -17 }).name).toBe("EPSG:32760");
});
