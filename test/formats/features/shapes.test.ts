import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseWkb } from "../../../src/formats/features/geopackage-geometry.js";
import { readPolygonLayer } from "../../../src/formats/features/polygon-layer.js";
import { readTable } from "../../../src/formats/table/read-table.js";
import { nestedRings } from "../../../src/geo/nested-rings.js";
import { polygonsArea } from "../../../src/geo/polygons.js";
import { ROOT, scratch, scratchFile } from "../../support/command.js";
import { PINGS, read, records } from "../reading.js";

const anticlockwise = (half: number) => [
  [-half, -half],
  [half, -half],
  [half, half],
  [-half, half],
  [-half, -half],
];

/** A copy of the sample shapefile of two points, with some parts changed. */
function shapefile(changes: Record<string, (bytes: Buffer) => Buffer | undefined>) {
  const folder = scratch();
  for (const ending of ["shp", "shx", "dbf", "prj", "cpg"]) {
    const bytes = readFileSync(join(ROOT, `test/data/inputs/pings.${ending}`));
    const changed = changes[ending] ? changes[ending](bytes) : bytes;
    if (changed) writeFileSync(join(folder, `a.${ending}`), changed);
  }
  return join(folder, "a.shp");
}

test("each lake belongs to the nearest island around it, in whatever order the rings come", () => {
  const rings = [5, 4, 3, 2].map((half) => (half % 2 ? anticlockwise(half).reverse() : anticlockwise(half)));
  const property = fc.property(fc.shuffledSubarray(rings, { minLength: 4 }), (shuffled) => {
    const areas = nestedRings(shuffled).map((polygon) => polygonsArea([polygon]));
    expect(areas.toSorted()).toEqual([36 - 16, 100 - 64]);
  });
  fc.assert(property, { numRuns: 30 });
});

test("a shapefile's shapes are those that its index points to", async () => {
  const swapped = (shx: Buffer) => Buffer.concat([shx.subarray(0, 100), shx.subarray(108), shx.subarray(100, 108)]);
  const [before, after] = await Promise.all(
    [{}, { shx: swapped }].map((changes) => readTable(shapefile(changes), PINGS)),
  );
  expect([...after.columns.lat]).toEqual([...before.columns.lat].reverse());
});

test("with no .cpg, the .dbf says its own code page", async () => {
  const dbf = (bytes: Buffer) => Buffer.from(bytes.map((byte, i) => (i === 29 ? 2 : byte === 0xf8 ? 0x9b : byte)));
  expect(records(await readTable(shapefile({ dbf, cpg: () => undefined }), PINGS))[0].vessel).toMatch(/^Sjø/);
});

test("a MULTISURFACE with straight edges is read, and one with an arc is not", () => {
  const head = (type: number, count: number) => Buffer.from([1, type, 0, 0, 0, count, 0, 0, 0]);
  const points = Buffer.from(Float64Array.from(anticlockwise(1).flat()).buffer);
  const surface = (ringType: number) =>
    parseWkb(Buffer.concat([head(12, 1), head(10, 1), head(9, 1), head(ringType, 5), points]));
  expect(surface(2)).toEqual({ type: "MultiPolygon", coordinates: [[anticlockwise(1)]] });
  expect(surface(8)).toMatch(/curved/);
});

test("GeoJSON may be a sequence, and may have empty coordinates", async () => {
  const feature = (type: string, coordinates: unknown) =>
    `\x1e${JSON.stringify({ type: "Feature", properties: { time: "2019-07-10" }, geometry: { type, coordinates } })}\n`;
  const { rowCount, incomplete } = await read(feature("Point", [-67, 41]) + feature("Point", []));
  expect([rowCount, incomplete]).toEqual([1, 1]);
  const zones = scratchFile("zones", feature("Polygon", [anticlockwise(1)]) + feature("Point", []));
  expect((await readPolygonLayer(zones)).features).toHaveLength(1);
});
