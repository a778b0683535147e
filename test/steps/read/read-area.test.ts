import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCrs } from "../../../src/geo/crs.js";
import { containsTest, polygonsArea } from "../../../src/geo/polygons.js";
import { projector } from "../../../src/geo/projection.js";
import { validPolygons } from "../../../src/geo/valid-polygons.js";
import { type AreaRequest, readArea } from "../../../src/steps/read/read-area-file.js";
import type { Settings } from "../../../src/steps/settings.js";
import { refused } from "../../formats/reading.js";
import { box } from "../../support/box.js";
import { ROOT, scratchFile } from "../../support/command.js";

const UTM = "EPSG:32619";
const context = (settings = {}) => ({ name: "area", settings: settings as Settings, warn() {}, progress() {} });

function area(polygons: number[][][][], { from = UTM, to = UTM, request = {} as AreaRequest, settings = {} } = {}) {
  const features = polygons.map((coordinates, i) => ({
    type: "Feature",
    properties: { Zone: i < 2 ? "west" : "east" },
    geometry: { type: "Polygon", coordinates },
  }));
  const file = scratchFile(
    "area.geojson",
    JSON.stringify({ type: "FeatureCollection", crs: { properties: { name: from } }, features }),
  );
  return readArea(file, parseCrs(to), context(settings), request);
}

/** Between two parallels and two meridians of WGS 84, in closed form. */
function quadrangle(degreesWide: number, south: number, north: number) {
  const e = Math.sqrt(0.00669437999014);
  const q = (lat: number, s = Math.sin((lat * Math.PI) / 180)) =>
    (1 - e * e) * (s / (1 - (e * s) ** 2) + Math.atanh(e * s) / e);
  return (6378137 ** 2 * (q(north) - q(south)) * degreesWide * Math.PI) / 360;
}

test.each<[string, number[][][][], number]>([
  ["a hole", [[box(0, 0, 100, 100), box(10, 10, 30, 30)]], 9600],
  [
    "holes that overlap, and stray outside",
    [[box(0, 0, 100, 100), box(10, 10, 30, 30), box(20, 10, 130, 30).reverse()]],
    8200,
  ],
  ["parts that overlap", [[box(0, 0, 100, 100)], [box(50, 0, 150, 100).reverse()], [box(0, 0, 100, 100)]], 15_000],
  ["a part that fills half a hole", [[box(0, 0, 100, 100), box(10, 10, 30, 30)], [box(0, 0, 20, 100)]], 9800],
  [
    "a bow tie",
    [
      [
        [
          [0, 0],
          [100, 100],
          [100, 0],
          [0, 100],
          [0, 0],
        ],
      ],
    ],
    5000,
  ],
  ["a ring that goes round twice", [[[...box(0, 0, 100, 100), ...box(0, 0, 100, 100)]]], 10_000],
  ["a ring that is not closed", [[box(0, 0, 100, 100).slice(1)]], 10_000],
])("no ground counts twice in %s", async (_, polygons, expected) => {
  expect(polygonsArea((await area(polygons)).polygons)).toBeCloseTo(expected, 3);
});

test("merged boxes cover just the cells that some box covers", () => {
  const corners = fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }));
  fc.assert(
    fc.property(fc.array(corners, { minLength: 1, maxLength: 8 }), (boxes) => {
      const cells = boxes.flatMap(([x, y, wide, high]) =>
        Array.from({ length: wide * high }, (_, i) => `${x + (i % wide)} ${y + Math.floor(i / wide)}`),
      );
      const merged = validPolygons(boxes.map(([x, y, wide, high]) => [box(x, y, x + wide, y + high)]));
      expect(polygonsArea(merged)).toBeCloseTo(new Set(cells).size, 9);
    }),
  );
});

test("long edges follow their parallels", async () => {
  const { polygons } = await area([[box(-72, 40, -66, 42)]], {
    from: "EPSG:4326",
    to: "+proj=laea +lat_0=41 +lon_0=-69 +datum=WGS84",
  });
  expect(polygonsArea(polygons) / quadrangle(6, 40, 42)).toBeCloseTo(1, 5);
});

test.each([
  ["cut there", [[box(179, 51, 180, 52)], [box(-180, 51, -179, 52)]]],
  ["not cut", [[box(179, 51, -179, 52)]]],
  ["running past 180", [[box(179, 51, 181, 52)]]],
])("an area across the 180th meridian is one piece when %s", async (_, parts) => {
  const { polygons } = await area(parts, { from: "EPSG:4326", to: "+proj=laea +lat_0=52 +lon_0=179.5 +datum=WGS84" });
  expect(polygons).toHaveLength(1);
  expect(polygonsArea(polygons) / quadrangle(2, 51, 52)).toBeCloseTo(1, 4);
});

test.each(["square-feet.shp", "layers.gpkg.gz"])("US survey feet give the true area, from %s", async (name) => {
  const crs = parseCrs("+proj=laea +lat_0=42 +lon_0=-70 +datum=WGS84");
  const { polygons } = await readArea(join(ROOT, "test/data/inputs", name), crs, context());
  // pyproj: Geod(ellps="WGS84").polygon_area_perimeter of the outer ring, less that of the hole.
  expect(polygonsArea(polygons) / 8918591.85).toBeCloseTo(1, 5);
});

test("land far larger than the working CRS is cut to a box", async () => {
  const land = [[box(-170, -60, -68, 80), box(-69.5, 41.2, -69.2, 41.4)], [box(20, 0, 120, 60)]];
  const { polygons } = await area(land, { from: "EPSG:4326", request: { within: [-70, 41, -67, 42] } });
  const isLand = (lon: number, lat: number) => containsTest(polygons)(...projector(parseCrs(UTM)).forward(lon, lat));
  expect([isLand(-68.1, 41.5), isLand(-67.9, 41.5), isLand(-69.3, 41.3)]).toEqual([true, false, false]);
});

test("features are grouped by an attribute, and chosen by --where", async () => {
  const parts = [[box(0, 0, 10, 10)], [box(5, 0, 20, 10)], [box(50, 0, 60, 10)]];
  const { features } = await area(parts, { request: { nameField: "zone" } });
  expect(features.map(({ name, polygons }) => [name, polygonsArea(polygons)])).toEqual([
    ["west", 200],
    ["east", 100],
  ]);
  expect(polygonsArea((await area(parts, { settings: { where: ["area.zone!=west"] } })).polygons)).toBe(100);
  expect(await refused(area(parts, { request: { nameField: "zones" } }))).toMatch(/Did you mean "Zone"/);
});

test("metres with no CRS are refused", async () => {
  expect(await refused(area([[box(5e5, 4e6, 6e5, 5e6)]], { from: "EPSG:4326" }))).toMatch(/--input-crs area=/);
});
