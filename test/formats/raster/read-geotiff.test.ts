import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readGeoTiff } from "../../../src/formats/raster/read-geotiff.js";
import { writeGeoTiff } from "../../../src/formats/write/geotiff.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { ROOT, scratch, scratchFile } from "../../support/command.js";

const data = (name: string) => join(ROOT, "test/data/kriging", name);
const DEGREES = parseCrs("EPSG:4326");
const place = (x: number, y: number) => ({ x: Float64Array.of(x), y: Float64Array.of(y) });

// GDAL wrote these synthetic rasters with 100 × row + column in each pixel. PROJ gave the longitude and latitude of
// places a twentieth of a pixel inside and outside their edges, and of the one pixel that may have no data.
const cases: Record<string, [number, number, number | null][]> = JSON.parse(readFileSync(data("rasters.json"), "utf8"));

test.each(Object.entries(cases))("samples %s where PROJ puts its pixels", async (name, places) => {
  const raster = await readGeoTiff(data(`${name}.tif`));
  const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (at) => Number(at[axis])));
  expect([...(await raster.valuesAt({ x, y }, DEGREES))]).toEqual(places.map(([, , value]) => value ?? Number.NaN));
});

test("reads back a band of our own rasters, in a CRS with no code", async () => {
  const file = join(scratch(), "own.tif");
  const crs = parseCrs("+proj=laea +lat_0=41 +lon_0=-67 +datum=WGS84");
  const grid = { west: -1000, north: 500, cellSize: 1000, columns: 2, rows: 1 };
  const bands = [
    { name: "a", values: Float64Array.of(1, 2) },
    { name: "<b>", values: Float64Array.of(Number.NaN, 4) },
  ];
  await writeGeoTiff(file, { grid, crs, bands });
  const raster = await readGeoTiff(file, { band: 2 });
  expect(raster.name).toBe("<b>");
  expect([
    ...(await raster.valuesAt({ x: Float64Array.of(-67.005, -66.995), y: Float64Array.of(41, 41) }, DEGREES)),
  ]).toEqual([Number.NaN, 4]);
});

test("a file without a CRS is refused until it is given one", async () => {
  await expect(readGeoTiff(data("no-crs.tif"))).rejects.toThrow(/no-crs.tif: It names no CRS/);
  const raster = await readGeoTiff(data("no-crs.tif"), { crs: DEGREES });
  expect([...(await raster.valuesAt(place(-66.5, 40.5), DEGREES))]).toEqual([4]);
});

test("a missing band, a file of another kind and a file cut short are refused by name", async () => {
  await expect(readGeoTiff(data("polar.tif"), { band: 2 })).rejects.toThrow(/polar.tif: It has 1 band/);
  await expect(readGeoTiff(scratchFile("text.tif", "lat,lon\n"))).rejects.toThrow(
    /text.tif: It cannot be read as a GeoTIFF/,
  );
  for (const name of ["mercator", "utm-lzw-tiled"]) {
    const cut = scratchFile("cut.tif", readFileSync(data(`${name}.tif`)).subarray(0, -40));
    const [lon, lat] = cases[name][1];
    await expect(readGeoTiff(cut).then((raster) => raster.valuesAt(place(lon, lat), DEGREES))).rejects.toThrow(
      /cut.tif/,
    );
  }
  const uncompressed = scratchFile("cut.tif", readFileSync(data("no-crs.tif")).subarray(0, -2));
  await expect(readGeoTiff(uncompressed, { crs: DEGREES })).rejects.toThrow(/cut short/);
});

// GDAL wrote these synthetic rasters in cells of 1°, from 0° E and 32° N.
test("blocks that a sparse file leaves out, and a rounded no-data value, are no data", async () => {
  // Two bands of 32 by 32 in tiles of 16, with NaN for no data. Only band 2's south-west tile was written, with 7.
  const sparse = await readGeoTiff(data("sparse.tif"), { band: 2 });
  const corners = { x: Float64Array.of(1, 30, 1, 30), y: Float64Array.of(30, 30, 1, 1) };
  expect([...(await sparse.valuesAt(corners, DEGREES))]).toEqual([Number.NaN, Number.NaN, 7, Number.NaN]);
  // The least single-precision number, tagged as -3.40282e+38.
  const rounded = await readGeoTiff(data("rounded-no-data.tif"));
  expect([...(await rounded.valuesAt(place(0.5, 31.5), DEGREES))]).toEqual([Number.NaN]);
});

test.each(["big-endian-predictor", "packed-bands"])("%s.tif, which would decode wrongly, is refused", async (name) => {
  await expect(readGeoTiff(data(`${name}.tif`))).rejects.toThrow(/packed in a way.*gdal_translate/);
});
