import fc from "fast-check";
import { expect, test } from "vitest";
import { GLOBE_RADIUS_METRES, globeAbove } from "../../src/cartography/globe.js";
import { landWithin } from "../../src/cartography/land.js";
import { clipRing } from "../../src/geo/clip-ring.js";
import { parseCrs } from "../../src/geo/crs.js";
import { containsTest, polygonsArea, polygonsBounds, signedRingArea } from "../../src/geo/polygons.js";
import { projector } from "../../src/geo/projection.js";

const polar = (lat) => `+proj=laea +lat_0=${lat} +lon_0=0 +datum=WGS84 +units=m`;

function landAround(crsText, [lon, lat], kilometres) {
  const crs = parseCrs(crsText);
  const { forward } = projector(crs);
  const [x, y] = forward(lon, lat);
  const reach = 1000 * kilometres;
  const box = [x - reach, y - reach, x + reach, y + reach];
  const polygons = landWithin(box, crs);
  const contains = containsTest(polygons);
  return { box, polygons, isLand: (place) => contains(...forward(...place)) };
}

test.each([
  [
    "the Adriatic: Rome and Sarajevo",
    "EPSG:32633",
    [15, 43],
    400,
    [
      [12.5, 41.9],
      [18.4, 43.86],
    ],
    [
      [15, 43],
      [12, 41],
    ],
  ],
  [
    "Chukotka, across 180°",
    "EPSG:32660",
    [180, 66],
    300,
    [
      [178, 67],
      [180, 67],
      [-177, 67],
    ],
    [[-178, 64.5]],
  ],
  [
    "the Caspian, which is a hole",
    "EPSG:32639",
    [51, 41],
    400,
    [
      [48, 40.5],
      [55, 40],
    ],
    [[51, 42]],
  ],
  [
    "the South Pole",
    polar(-90),
    [0, -90],
    3000,
    [
      [10, -89],
      [179.9, -87],
      [90, -75],
    ],
    [
      [180, -70],
      [-45, -70],
    ],
  ],
  [
    "the North Pole: Greenland",
    polar(90),
    [0, 90],
    3000,
    [
      [-40, 75],
      [100, 70],
    ],
    [
      [0, 89],
      [180, 80],
    ],
  ],
])("land and sea are in their places in %s", (_, crs, centre, kilometres, ashore, afloat) => {
  const { box, polygons, isLand } = landAround(crs, centre, kilometres);
  expect(ashore.filter((place) => !isLand(place))).toEqual([]);
  expect(afloat.filter(isLand)).toEqual([]);
  const [west, south, east, north] = polygonsBounds(polygons);
  expect(Math.max(box[0] - west, box[1] - south, east - box[2], north - box[3])).toBeLessThan(0.01);
});

test("Iceland has its 103,000 km², the open sea has no land, and Chad has nothing else", () => {
  expect(polygonsArea(landAround("EPSG:32627", [-19, 65], 300).polygons) / 103e9).toBeCloseTo(1, 1);
  expect(landAround("EPSG:32623", [-45, 30], 300).polygons).toEqual([]);
  expect(polygonsArea(landAround("EPSG:32634", [19, 15], 100).polygons) / 4e10).toBeCloseTo(1, 6);
});

test("the globe has north up and east to the right, even where the far side's middle is land", () => {
  // Argentina is opposite China.
  const { land, sea } = globeAbove([-60, -35]);
  const isLand = (east, north) => containsTest(land)(east * GLOBE_RADIUS_METRES, north * GLOBE_RADIUS_METRES);
  expect([isLand(0, 0), isLand(0.15, 0.4), isLand(0.4, 0), isLand(-0.4, 0.2)]).toEqual([true, true, false, false]);
  expect(polygonsArea(sea) / (Math.PI * GLOBE_RADIUS_METRES ** 2)).toBeCloseTo(1, 2);
});

test("from no side is the globe more than two thirds land", () => {
  const shareOfLand = (place) => {
    const { land, sea } = globeAbove(place);
    return polygonsArea(land) / polygonsArea(sea);
  };
  const places = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));
  fc.assert(
    fc.property(places, (place) => shareOfLand(place) < 2 / 3),
    { examples: [[[179.9, -17.2]]], numRuns: 40 },
  );
});

test("the pieces of a ring in two halves of a box add up to the ring", () => {
  const coordinate = fc.integer({ min: -9, max: 9 });
  const areaOf = (flat) => {
    const ring = flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]]));
    return ring.length > 0 ? signedRingArea([...ring, ring[0]]) : 0;
  };
  fc.assert(
    fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 3 }), coordinate, (vertices, cut) => {
      const ring = vertices.flat();
      const [lower, upper] = [clipRing(ring, [-9, -9, 9, cut]), clipRing(ring, [-9, cut, 9, 9])];
      expect(areaOf(lower) + areaOf(upper)).toBeCloseTo(areaOf(ring), 8);
      expect(lower.filter((y, i) => i % 2 && y > cut)).toEqual([]);
    }),
  );
});
