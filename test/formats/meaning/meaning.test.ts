import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { looseKey } from "../../../src/base/labels.js";
import { expandWildcards } from "../../../src/formats/files/wildcards.js";
import { codesApart } from "../../../src/formats/meaning/codes.js";
import { readTable } from "../../../src/formats/table/read-table.js";
import { scratch } from "../../support/command.js";
import { PINGS, read, refused } from "../reading.js";

const POINTS = { lat: PINGS.lat, lon: PINGS.lon, value: { type: "number" } } as const;
const LOGBOOK = { vessel: { type: "label" }, time: PINGS.time, catch: { type: "number" } } as const;
const csv = (...lines: string[]) => `${lines.join("\n")}\n`;
const warningsOf = async (...args: Parameters<typeof read>) => (await read(...args)).warnings.join("\n");

function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

describe("codes for no value", () => {
  test.each([
    [[10.3, -9, 0, 7], [-9]],
    [[4.5, -1.5, 12.2, -9, -9], [-9]],
    [[120, 0, -1, 35], [-1]],
    [
      [12, 9999, 40, -99],
      [-99, 9999],
    ],
    [[-999, -9, 3, 5], [-999]],
    [[-13, -9, -9, -7, -1], []],
    [[-9, -9, -8, -7, -1], []],
    [[-1, 0, 1, 2, 3], []],
    [[-99, -80, -61, -95], []],
    [[999, 870, 12, 640], []],
    [[99, 3, 20], []],
  ])("in %j are %j", (values, codes) => {
    const inFathoms = Float64Array.from(values, (value) => value * 1.8288);
    expect(codesApart(inFathoms, 1.8288).map(({ written }) => written)).toEqual(codes);
  });

  test("one far down a file is reported, with a flag that cures it", async () => {
    const text = csv("lat,lon,value", ...Array.from({ length: 900 }, (_, i) => `55,3,${i === 800 ? -9 : i / 10}`));
    expect(await warningsOf(text, POINTS)).toMatch(/holds -9 in 1 row, first on line 802.*--missing=-9/);
    expect(await warningsOf(text, POINTS, { missing: ["-9"] })).toBe("");
  });

  test("those of AIS are blank under any header", async () => {
    const { rows, warnings } = await read(csv("time,lat,lon,speed,heading", "2019-07-10,41,-67,102.3,511"));
    expect([rows[0].speed, rows[0].heading, warnings.length]).toEqual([Number.NaN, Number.NaN, 2]);
  });

  test("Marine Cadastre's negative courses are corrected, and those of other files reported", async () => {
    const rows = ["-65.5", "-49.6", "200"].map((course) => `1,2019-07-10T03:00:00,41,-67,${course}`);
    const { columns } = await read(csv("MMSI,BaseDateTime,LAT,LON,COG", ...rows));
    expect([...columns.heading]).toEqual([344.1, Number.NaN, 200]);
    expect(await warningsOf(csv("vessel,time,lat,lon,cog", ...rows))).toMatch(/-65.5 is negative/);
  });
});

describe("a column that splits the rows", () => {
  const table = (header: string, ...cells: string[]) =>
    csv(`lat,lon,value,${header}`, ...cells.map((cell, i) => `55.${i},3,1,${cell}`));

  test("is named where the step pools them, until a filter keeps one", async () => {
    const text = table("Year", "2019", "2023");
    expect(await warningsOf(text, POINTS, { oneOf: ["year"] })).toMatch(/2019 and 2023.*--where Year=2023/);
    expect(await warningsOf(text, POINTS, { oneOf: ["species"] })).toBe("");
    expect(await warningsOf(text, POINTS, { oneOf: ["year"], where: [{ column: "Year", values: ["2023"] }] })).toBe("");
  });

  test.each([
    ["valid", ["Y", "N"], /marks 1 row of 2 as not valid.*valid!=N/],
    ["PERFORMANCE", ["0", "-1.1"], /PERFORMANCE!=-1.1/],
    ["unit", ["kg", "lb"], /not converted/],
    ["unit", ["north bank", "south bank"], /^$/],
    ["EPSG", ["4326", "4230"], /one CRS/],
  ])("%s of %j", async (header, cells, warning) => {
    expect(await warningsOf(table(header, ...cells), POINTS)).toMatch(warning);
  });

  test("hauls that DATRAS calls invalid are set aside, unless they are asked for", async () => {
    const text = table("HaulVal", "V", "I", "N");
    expect((await read(text, POINTS)).rejected).toMatchObject([{ line: 3, reason: /invalid/ }]);
    expect((await read(text, POINTS, { where: [{ column: "HaulVal", values: ["V", "I"] }] })).rowCount).toBe(2);
  });

  test("stations that a filter on species drops are counted, but not those that another filter drops", async () => {
    const text = csv("lat,lon,value,species,year", "55,3,1,cod,1", "55,3,1,ling,1", "56,3,1,ling,1", "57,3,1,ling,2");
    const where = [
      { column: "species", values: ["cod"] },
      { column: "year", values: ["1"] },
    ];
    expect(await warningsOf(text, POINTS, { needsZeros: true, where })).toMatch(/1 of the 2 .* no row for cod/);
    where[0].values = ["ling"];
    expect(await warningsOf(text, POINTS, { needsZeros: true, where })).toBe("");
  });
});

describe("one thing in several spellings", () => {
  test.each([
    ["AB-12", "ab 012", true],
    ["00123", "123", true],
    ["Bjørn Å.", "bjørn a", true],
    ["1-23", "12-3", false],
    ["A1", "A10", false],
    ["1.5", "15", false],
    ["1.05", "1.5", false],
    ["-1", "1", false],
  ])("%s and %s: %s", (a, b, areAlike) => expect(looseKey(a) === looseKey(b)).toBe(areAlike));

  test("no two whole numbers are alike", () => {
    const property = fc.property(
      fc.nat(),
      fc.nat(),
      (a, b) => (looseKey(`T${a}`) === looseKey(`t-${b}`)) === (a === b),
    );
    fc.assert(property);
  });

  test("gears are one whatever their case, and other ids are reported", async () => {
    const roles = { gear: { type: "label" }, site: { type: "label" } } as const;
    const { columns, warnings } = await read(csv("gear,site", "OTB,Mill Pool", "otb,mill pool", "OTB,Ford"), roles);
    expect(columns.gear).toEqual({ labels: ["OTB"], codes: Uint32Array.of(0, 0, 0) });
    expect(warnings).toEqual([expect.stringMatching(/Mill Pool.* differ only in letter case/)]);
  });

  test.each([
    [[0xd0, 0xe5, 0xea, 0xe0], /another encoding.*--encoding/],
    [[0xa3, 0x65, 0x62, 0x61], /another encoding/],
    [[0x52, 0xf8, 0x73, 0x74], /^$/],
  ])("the bytes %j, read as Windows-1252", async (bytes, warning) => {
    const text = Buffer.from([...Buffer.from("site,n\n"), ...bytes, ...Buffer.from(",1\n")]);
    expect(await warningsOf(text, { site: { type: "label" } })).toMatch(warning);
  });
});

describe("files counted twice", () => {
  const days = (...list: number[]) => csv("vessel,time,catch", ...list.map((day) => `A,2023-05-${day},100`));

  test("a copy is read once, however it is packed", async () => {
    const text = Buffer.from(days(10, 11));
    const folder = folderOf({ "a.csv": text, "a.zip": zipSync({ "a.csv": text }), "b.csv.gz": gzipSync(text) });
    const { rowCount, warnings } = await readTable([folder, `${folder}/./a.csv`], LOGBOOK);
    expect([rowCount, warnings.length]).toEqual([2, 1]);
  });

  test("a copy's name is no second vessel", async () => {
    const text = csv("time,lat,lon", "2019-07-10,41,-67");
    expect((await readTable(folderOf({ "Anna.csv": text, "Anna (1).csv": text }), PINGS)).rowCount).toBe(1);
  });

  test("exports that overlap are reported, and equal catches on other days are not", async () => {
    const warned = async (later: string) =>
      (await readTable(folderOf({ "a.csv": days(10, 11, 12), "b.csv": later }), LOGBOOK)).warnings.join();
    expect(await warned(days(11, 12, 13, 14, 15))).toMatch(/b.csv has 2 rows, with a catch of 200, that .*a.csv has/);
    expect(await warned(days(13, 14, 15))).toBe("");
  });
});

test("patterns are matched as a shell would, and on Windows in any letter case", async () => {
  const folder = folderOf({
    "a1.csv": "",
    "a10.CSV": "",
    "a2.csv": "",
    ".a3.csv": "",
    "x/y/b (1).csv": "",
    "c.txt": "",
  });
  const names = (pattern: string, ignoresCase: boolean) =>
    expandWildcards(join(folder, pattern), ignoresCase).map((path) => path.slice(folder.length + 1));
  expect(names("*.csv", true)).toEqual(["a1.csv", "a2.csv", "a10.CSV"]);
  expect(names("a?.csv", false)).toEqual(["a1.csv", "a2.csv"]);
  expect(names("**/* (1).csv", false)).toEqual([join("x", "y", "b (1).csv")]);
  expect(await refused(readTable(join(folder, "*.gpx"), PINGS))).toMatch(/No file matches/);
});
