import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as turf from "@turf/turf";
import fc from "fast-check";
import { fromFile } from "geotiff";
import sqlite from "node-sqlite3-wasm";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvLines } from "../../../src/formats/write/csv.js";
import { writeGeoJson } from "../../../src/formats/write/geojson.js";
import { writeGeoPackage } from "../../../src/formats/write/geopackage.js";
import { NODATA, writeGeoTiff } from "../../../src/formats/write/geotiff.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { signedRingArea } from "../../../src/geo/polygons.js";
import { projector } from "../../../src/geo/projection.js";
import { shapesInDegrees } from "../../../src/geo/shapes-in-degrees.js";
import { scratch } from "../../support/command.js";

const UTM19 = parseCrs("EPSG:32619");
const NAMES = ["<script>", "=1+1", `a'b"&`];
const box = (west, south, width, height) => [
  [west, south],
  [west, south + height],
  [west + width, south + height],
  [west + width, south],
  [west, south],
];
const layer = {
  kind: "vector",
  name: "hauls",
  title: "Hauls",
  crs: UTM19,
  geometryType: "polygon",
  geometry: (row) => ({ type: "Polygon", coordinates: [box(500_000 + 2000 * row, 4_500_000, 1000, 500)] }),
  rowCount: 3,
  columns: [
    { name: "vessel", type: "text", values: NAMES },
    { name: "FID", type: "number", values: [1, Number.NaN, Number.POSITIVE_INFINITY] },
    { name: "time", type: "time", values: [0, 60, null] },
    { name: "ok", type: "boolean", values: Uint8Array.of(1, 0, 1) },
  ],
};

test("CSV runs no formula, leaves numbers alone and writes no NaN", () => {
  expect([...csvLines(layer)].join("")).toBe(
    `vessel,FID,time,ok\n<script>,1,1970-01-01T00:00:00Z,true\n'=1+1,,1970-01-01T00:01:00Z,false\n"a'b""&",,,true\n`,
  );
  const column = { name: "v", type: "text", values: ["-67.2", "-A1", "@x", " =x"] };
  expect([...csvLines({ rowCount: 4, columns: [column] })].join("")).toBe("v\n-67.2\n'-A1\n'@x\n' =x\n");
});

test("any text comes back from CSV, at most behind an apostrophe", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a,;"\n\t= é') }), (text) => {
      const columns = ["a", "b"].map((name) => ({ name, type: "text", values: [text] }));
      const [, row] = Papa.parse([...csvLines({ rowCount: 1, columns })].join(""), {
        delimiter: ",",
        newline: "\n",
      }).data;
      expect([text, `'${text}`]).toContain(row[1]);
    }),
  );
});

test("GeoJSON is in degrees, anticlockwise, and of the right size", () => {
  const path = join(scratch(), "a.geojson");
  writeGeoJson(path, layer);
  const { features } = JSON.parse(readFileSync(path, "utf8"));
  expect(features.map((feature) => feature.properties.vessel)).toEqual(NAMES);
  expect(features[2].properties).toMatchObject({ FID: null, time: null, ok: true });
  const [ring] = features[0].geometry.coordinates[0];
  expect(ring[0][0]).toBe(-69); // The zone's central meridian.
  expect(signedRingArea(ring)).toBeGreaterThan(0);
  expect(turf.area(features[0]) / 500_000).toBeCloseTo(1, 2);
});

test("shapes across the 180th meridian are cut there, and keep their size", () => {
  const crs = parseCrs("EPSG:32660");
  const [x, y] = projector(crs).forward(180, 52);
  const holed = { type: "Polygon", coordinates: [box(x - 5000, y, 10_000, 4000), box(x - 1000, y + 1000, 2000, 2000)] };
  const line = {
    type: "LineString",
    coordinates: [
      [x - 5000, y],
      [x + 5000, y],
    ],
  };
  const [polygons, lines] = shapesInDegrees([holed, line], crs);
  expect(
    polygons.coordinates.map(([ring]) => turf.bbox(turf.lineString(ring))).map(([west, , east]) => east - west < 0.1),
  ).toEqual([true, true]);
  expect(turf.area(polygons) / 36e6).toBeCloseTo(1, 1);
  expect([lines.coordinates[0].at(-1)[0], lines.coordinates[1][0][0]]).toEqual([180, -180]);
  expect(turf.length(turf.feature(lines))).toBeCloseTo(10, 1);
});

test("a sliver stays valid, though its long edges bend in degrees", () => {
  const [x, y] = [700_000, 7_000_000];
  for (const side of [1, -1]) {
    const ring = [
      [x, y],
      [x + 1900, y],
      [x + 1900, y + 5 * side],
      [x + 950, y + 0.01 * side],
      [x, y + 5 * side],
      [x, y],
    ];
    const [shape] = shapesInDegrees([{ type: "Polygon", coordinates: [ring] }], UTM19);
    expect(shape.coordinates).toHaveLength(1);
    expect(turf.kinks(shape).features).toEqual([]);
  }
});

test("a GeoTIFF reads back with its place, bands and no-data", async () => {
  const path = join(scratch(), "a.tif");
  const bands = [
    { name: "Density", unit: "m²", values: Float64Array.of(1, 2, 3, 4, Number.NaN, 6) },
    { name: "Variance", values: Float32Array.of(0.5, 0, -1, Number.POSITIVE_INFINITY, 0, 0) },
  ];
  await writeGeoTiff(path, { crs: UTM19, grid: { west: 1000, north: 5000, cellSize: 10, columns: 3, rows: 2 }, bands });
  const file = await fromFile(path);
  const image = await file.getImage();
  expect(image.getBoundingBox()).toEqual([1000, 4980, 1030, 5000]);
  expect(image.getGeoKeys().ProjectedCSTypeGeoKey).toBe(32619);
  expect(image.getGDALNoData()).toBe(NODATA);
  expect((await image.readRasters()).map((band) => [...band])).toEqual([
    [1, 2, 3, 4, NODATA, 6],
    [0.5, 0, -1, NODATA, 0, 0],
  ]);
  expect(readFileSync(`${path}.aux.xml`, "utf8")).toContain("<UnitType>m²</UnitType>");
  await file.close();
});

test("a GeoPackage has typed fields, its extent and its text as it was", () => {
  const path = join(scratch(), "a.gpkg");
  writeGeoPackage(path, [layer]);
  const database = new sqlite.Database(path);
  expect(database.all("SELECT name, type FROM pragma_table_info('hauls')").flatMap(Object.values).join(" ")).toBe(
    "fid INTEGER geom MULTIPOLYGON vessel TEXT FID_ DOUBLE time DATETIME ok BOOLEAN",
  );
  expect(database.all("SELECT vessel FROM hauls").map((row) => row.vessel)).toEqual(NAMES);
  expect(database.get("SELECT min_x, max_x, max_y, srs_id FROM gpkg_contents")).toEqual({
    min_x: 500_000,
    max_x: 505_000,
    max_y: 4_500_500,
    srs_id: 32619,
  });
  database.close();
});
