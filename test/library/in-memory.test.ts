import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { area, featureCollection, lineString, point } from "@turf/turf";
import { fromFile } from "geotiff";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { fixture, ROOT, scratch } from "../support/command.js";

const { InputError, runPipeline } = await import(join(ROOT, "dist/index.js"));
const rowsIn = (path) =>
  Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
const files = { tracks: fixture("patch/surfclam/tracks.csv"), catches: fixture("patch/surfclam/catches.csv") };
const tracks = rowsIn(files.tracks);
const catches = rowsIn(files.catches);
const patch = (params, more = {}) => runPipeline("patch", { params: { gearWidth: "3.05m", ...params }, ...more });
const series = (...counts) => counts.map((caught) => ({ catch: caught, effort: 1 }));
const leslie = (rows) => runPipeline("depletion", { params: { catches: rows, method: "leslie" } });

const out = join(scratch(), "out");
const fromFiles = await patch(files, { out, report: false });

describe("data in place of a path", () => {
  test("rows, with their times as dates, give what their files give", async () => {
    expect(tracks[0].time).toBeInstanceOf(Date);
    expect((await patch({ tracks, catches })).results).toEqual(fromFiles.results);
  });

  test("so do features, with or without their collection, and a list of several inputs", async () => {
    const points = tracks.map(({ lon, lat, ...rest }) => point([lon, lat], rest));
    const parts = [tracks.filter(({ tow }) => tow <= 9), featureCollection(points.filter((p) => p.properties.tow > 9))];
    for (const given of [points, featureCollection(points), parts]) {
      expect((await patch({ tracks: given, catches: files.catches })).results).toEqual(fromFiles.results);
    }
  });

  test("one run's layers and tables are another's inputs, under `set` too", async () => {
    const rows = fromFiles.tables.tows.map(({ tow, observed }) => ({ tow, catch: observed }));
    const again = await patch({ tracks: fromFiles.layers.tracks }, { set: { "catches.file": rows } });
    expect(again.results.density).toBeCloseTo(fromFiles.results.density, 3);
  });

  test("a bare polygon is an area", async () => {
    const points = Array.from({ length: 64 }, (_, i) => ({
      lon: -67 + (i % 8) / 100,
      lat: 41 + (i >> 3) / 100,
      value: (i % 8) + Math.sin(i),
    }));
    const ring = lineString([
      [-67, 41],
      [-66.95, 41],
      [-66.95, 41.05],
      [-67, 41],
    ]).geometry.coordinates;
    const polygon = { type: "Polygon", coordinates: [ring] };
    const { results } = await runPipeline("krige", { params: { points, area: polygon } });
    expect(results.area / area(polygon)).toBeCloseTo(1, 2);
  });

  test("runs at the same time keep their own data, and the record tells the data apart", async () => {
    const runs = await Promise.all([series(100, 50, 25), series(400, 200, 100), series(100, 50, 25)].map(leslie));
    expect(runs.map(({ results }) => Math.round(results.abundance))).toEqual([200, 800, 200]);
    const [first, second, third] = runs.map(({ record }) => record.inputs);
    expect(first).toEqual([{ file: "<catches>", bytes: expect.any(Number), sha256: third[0].sha256 }]);
    expect(second[0].sha256).not.toBe(first[0].sha256);
  });

  test("a row that is set aside is reported by its place in the array", async () => {
    const { results, tables } = await patch({ tracks: tracks.with(4, { ...tracks[4], lat: Number.NaN }), catches });
    expect(tables.rejected).toEqual([{ file: "<tracks>", line: 5, reason: expect.stringContaining("lat") }]);
    expect(results.warnings[0]).toMatch(/line 5 of <tracks>/);
  });

  test.each([
    [[], /catches is empty/],
    [{ catch: [100, 50, 25] }, /<catches>: This object is neither rows nor GeoJSON/],
    [[...series(100, 50), null], /<catches>, line 3: The row is not a plain object/],
    [
      [
        [100, 1],
        [50, 1],
      ],
      /<catches>, line 1: The row is not a plain object/,
    ],
    [[{ fish: 3 }], /<catches>.*catch/],
    [series(100, -5, 25), /<catches>, line 2/],
  ])("%j is refused", async (given, message) => {
    const error = await leslie(given).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test("data is refused where no path is taken", async () => {
    await expect(patch({ ...files, gearWidth: { metres: 3 } })).rejects.toThrow(/gear-width is given an object/);
  });
});

describe("what a run hands back", () => {
  const named = (ending) => readdirSync(out).flatMap((name) => (name.endsWith(ending) ? name.split(".")[0] : []));

  test("is keyed as its files are named", () => {
    expect(Object.keys(fromFiles.tables).sort()).toEqual(named(".csv"));
    expect(Object.keys(fromFiles.layers).sort()).toEqual(named(".geojson"));
    expect(Object.keys(fromFiles.rasters).sort()).toEqual(named(".tif"));
  });

  test("holds what its files hold", async () => {
    for (const [name, layer] of Object.entries(fromFiles.layers)) {
      expect(layer).toEqual(JSON.parse(readFileSync(join(out, `${name}.geojson`), "utf8")));
    }
    const typed = fromFiles.tables.tows.map((row) => ({ ...row, tow: Number(row.tow), start: new Date(row.start) }));
    expect(typed).toEqual(rowsIn(join(out, "tows.csv")));
    const image = await (await fromFile(join(out, "hits.tif"))).getImage();
    const { grid, bands } = fromFiles.rasters.hits;
    expect([grid.columns, grid.rows]).toEqual([image.getWidth(), image.getHeight()]);
    const total = (values) => values.reduce((sum, value) => sum + Math.max(0, value || 0), 0);
    expect(total(bands[0].values)).toBe(total((await image.readRasters())[0]));
  });

  test("is measured by Turf as by the run", () => {
    const swept = fromFiles.results.areaSwept.reduce((sum, tow) => sum + tow);
    expect(area(fromFiles.layers.swept) / swept).toBeCloseTo(1, 2);
  });
});

test("a message names the flag that sets an analysis's option in this pipeline", async () => {
  await expect(patch({ ...files, mapCellSize: "1mm" })).rejects.toThrow(/Raise --map-cell-size,/);
});
