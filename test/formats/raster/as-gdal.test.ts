// GDAL wrote these synthetic files, and gave the positions.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readGeoTiff } from "../../../src/formats/raster/read-geotiff.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { projector } from "../../../src/geo/projection.js";
import { ROOT, scratchFile } from "../../support/command.js";

const data = (name: string) => join(ROOT, "test/data/rasters", name);
const crs = parseCrs("EPSG:4326");
// Near the corners of the cells, so that a shift of half a cell shows.
const PLACES = { x: Float64Array.of(0.1, 1.9, 2.1, 0.9, 1.1, 2.9), y: Float64Array.of(1.9, 1.1, 1.9, 0.1, 0.9, 0.1) };
const valuesOf = async (file: string) => [...(await (await readGeoTiff(file, { crs })).valuesAt(PLACES, crs))];

test.each(["lerc", "lerc-zstd", "float64", "world", "masked"])("%s.tif has its values and its gap", async (name) => {
  expect(await valuesOf(data(`${name}.tif`))).toEqual([1.5, Number.NaN, -3, 0, 5, 6]);
});

test("a GeoTransform beside a raster overrules its own", async () => {
  const beside = scratchFile(
    "a.tif.aux.xml",
    "<PAMDataset><GeoTransform>1, 1, 0, 2, 0, -1</GeoTransform></PAMDataset>",
  );
  copyFileSync(data("lerc.tif"), beside.replace(".aux.xml", ""));
  expect((await valuesOf(beside.replace(".aux.xml", ""))).slice(3)).toEqual([Number.NaN, 0, 5]);
});

test.each(JSON.parse(readFileSync(data("crs.json"), "utf8")))(
  "$code is placed within 2 m",
  ({ wkt, x, y, ...want }) => {
    const [lon, lat] = projector(parseCrs(wkt)).inverse(x, y);
    expect(111_000 * Math.hypot(lon - want.lon, lat - want.lat)).toBeLessThan(2);
  },
);

test("codes with heights are their plain ones, and a method on which GDAL differs is refused", () => {
  for (const code of ["urn:ogc:def:crs:EPSG::4979", "EPSG:4326+5773", "OGC:CRS84h"])
    expect(parseCrs(code).epsg).toBe(4326);
  expect(() =>
    parseCrs(parseCrs("EPSG:3395").wkt.replace("Mercator_1SP", "Miller_Cylindrical").replace('"3395"', '"1"')),
  ).toThrow(/not a CRS/);
});

test("big-endian floats with a predictor, which would decode wrongly, are refused", async () => {
  await expect(valuesOf(data("big-endian.tif"))).rejects.toThrow(/packed in a way/);
});
