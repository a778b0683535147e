import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/base/errors.js";
import { readPolygonLayer } from "../../../src/formats/features/polygon-layer.js";
import { readTable } from "../../../src/formats/table/read-table.js";
import { polygonsArea } from "../../../src/geo/polygons.js";
import { ROOT, scratch, scratchFile } from "../../support/command.js";
import { damagedBytes } from "../damage.js";
import { at, KNOT, PINGS, read, records, refused } from "../reading.js";

const path = (name: string) => join(ROOT, "test/data/frames", name);
const bytes = (name: string) => readFileSync(path(name));
const TIMES = ["2019-07-10T03:00:00Z", "2019-07-10T04:30:00.5Z", "2019-07-11T00:00:00Z"].map(at);
const EXPECTED = [
  { vessel: "Sjø", time: TIMES[0], lat: 41.1, lon: -67.1, speed: Number((3.1 * KNOT).toFixed(6)) },
  { vessel: "Sjø", time: TIMES[1], lat: 41.2, lon: -67.2, speed: Number.NaN },
  { vessel: "007", time: TIMES[2], lat: 41.3, lon: -67.3, speed: Number((4.7 * KNOT).toFixed(6)) },
];
const textsOf = ({ text }) =>
  Object.fromEntries(text.map(({ name, codes, labels }) => [name, Array.from(codes, (code) => labels[code])]));

test.each([
  ...["snappy", "zstd", "gzip", "brotli", "lz4", "feet", "native"].map((name) => `${name}.parquet`),
  ...["gzip.rds", "xz.rds", "plain-2.rds", "workspace.RData", "points.rds"],
])("%s holds the three pings, whose instants no zone changes", async (name) => {
  const table = await readTable(path(name), PINGS, { shared: { timeZone: "Asia/Tokyo" } });
  expect(records(table)).toEqual(EXPECTED);
  expect(table.warnings).toEqual([]);
  expect(table.placeOf(2).line).toBe(3);
});

test.each(["squares.parquet", "squares.rds"])("%s holds two polygons", async (name) => {
  const { features } = await readPolygonLayer(path(name));
  expect(features.map(({ attributes, polygons }) => [attributes.vessel, polygonsArea(polygons)])).toEqual([
    ["Sjø", 1],
    ["Sjø", 1],
  ]);
});

describe("Parquet", () => {
  test("every type keeps its value", async () => {
    expect(textsOf(await readTable(path("types.parquet"), {}, { allColumns: true }))).toMatchObject({
      big: ["9007199254740993", "1", ""],
      day: ["2019-07-10", "2019-07-10", "2019-07-11"],
      amount: ["-1.25", "0.3", ""],
      flag: ["true", "false", ""],
    });
  });

  test.each(["nanos", "day+clock"])("the time %s has no zone of its own, so it takes the one given", async (time) => {
    const { columns } = await readTable(
      path("types.parquet"),
      { time: PINGS.time },
      { columns: { time }, timeZone: "UTC+2" },
    );
    expect([...columns.time]).toEqual(TIMES.map((utc) => utc - 7200));
  });

  test("single precision does not hide a code for no value", async () => {
    const { columns } = await readTable(path("snappy.parquet"), PINGS, { missing: ["4.7"] });
    expect(columns.speed[2]).toBeNaN();
  });

  test("the folders of a partitioned data set are columns", async () => {
    const folder = scratch();
    for (const gear of ["OTB", "T%2FB"]) {
      mkdirSync(join(folder, `gear=${gear}`));
      copyFileSync(path("snappy.parquet"), join(folder, `gear=${gear}`, "part-0.parquet"));
    }
    const { columns, rowCount } = await readTable(folder, { gear: { type: "label" } });
    expect([rowCount, columns.gear.labels]).toEqual([6, ["OTB", "T/B"]]);
  });

  test("it may be in a zip, and its size has a limit", async () => {
    expect((await read(zipSync({ "a.parquet": bytes("zstd.parquet") }))).rows).toEqual(EXPECTED);
    expect(await refused(readTable(path("zstd.parquet"), PINGS, { maxUnzippedSize: 50 }))).toMatch(/--max-unzipped/);
  });
});

describe("R", () => {
  test("every class keeps its value, in a data frame inside a list", async () => {
    const roles = { duration: { type: "number", dimension: "duration", unit: "min", optional: true } } as const;
    const table = await readTable(path("types.rds"), roles, { allColumns: true });
    expect([...table.columns.duration]).toEqual([1800, 3600, Number.NaN]);
    expect(textsOf(table)).toMatchObject({
      count: ["1", "2", "3"],
      counted: ["1", "2", "3"],
      sorted: ["1", "2", "3"],
      day: ["2019-07-10", "2019-07-10", "2019-07-11"],
      midnight: ["2019-07-10", "2019-01-10", ""],
      flag: ["TRUE", "FALSE", ""],
      latin: ["Sjø", "", "å"],
      clock: ["3:00:00", "4:30:00.500", "0:00:00"],
      big: ["9007199254740993", "1", ""],
      local: ["2019-07-10T03:00:00Z", "2019-01-10T03:00:00Z", ""],
    });
  });

  test("--layer chooses among the data frames of a workspace", async () => {
    const table = await readTable(path("workspace.RData"), { name: { type: "label" } }, { layer: "ports" });
    expect(records(table)).toEqual([{ name: "Bergen" }]);
  });
});

test.each(["zst", "xz", "bz2"])("a .%s that ends just after the part that tells its format is read", async (ending) => {
  expect((await readTable(path(`short.csv.${ending}`), PINGS)).rowCount).toBe(2000);
});

describe.each(["zst", "xz"])("CSV in .%s", (ending) => {
  const whole = bytes(`long.csv.${ending}`);

  test("all of it is read, also where two streams are joined", async () => {
    const { rowCount, columns, rejected } = await readTable(path(`long.csv.${ending}`), PINGS);
    expect([rowCount, columns.time.at(-1), rejected]).toEqual([100_000, 1562727600 + 60 * 999, []]);
    const twice = await readTable(scratchFile("twice", Buffer.concat([whole, whole])), PINGS);
    expect([twice.rowCount, twice.rejected.length]).toEqual([200_000, 1]);
  });

  test("it is refused if cut short, changed or too large", async () => {
    expect(await refused(read(whole.subarray(0, -9)))).toMatch(/damaged or cut short/);
    expect(await refused(read(whole.map((byte, i) => (i === 500 ? byte ^ 1 : byte))))).toMatch(/damaged or cut short/);
    expect(await refused(read(whole, PINGS, { maxUnzippedSize: 2e6 }))).toMatch(/more than 2 MB/);
  });
});

test.each(["snappy.parquet", "zstd.parquet", "native.parquet", "plain-2.rds", "xz.rds", "workspace.RData"])(
  "a damaged %s is read or refused, and never crashes",
  async (name) => {
    const property = fc.asyncProperty(damagedBytes(bytes(name)), async (content) => {
      const outcome = await read(content).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(InputError);
      else expect(outcome.rowCount).toBeLessThanOrEqual(3);
    });
    await fc.assert(property, { numRuns: 60 });
  },
);
