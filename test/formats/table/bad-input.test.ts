import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/formats/table/read-table.js";
import { scratch } from "../../support/command.js";
import { at, PINGS, read, records, refused, TOWS } from "../reading.js";

const HEADER = "vessel,time,lat,lon\n";
const good = (count: number, time = "2019-07-10 03:00") => `A,${time},41,-67\n`.repeat(count);
const CATCH = { catch: { type: "number" } } as const;

function folderOf(files: Record<string, string>) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(folder, name, ".."), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

describe("two readings are never guessed between", () => {
  const ambiguous = HEADER + good(2, "10/07/2019 03:00");

  test("day or month first", async () => {
    expect(await refused(read(ambiguous))).toMatch(/in\.csv.*10\/07\/2019.*--date-order/);
    expect((await read(ambiguous, PINGS, { dateOrder: "mdy" })).rows[0].time).toBe(at("2019-10-07T03:00Z"));
    expect(await refused(read(HEADER + good(1, "13/07/2019") + good(1, "07/14/2019")))).toMatch(/--date-order/);
  });

  test("one day over 12 settles it, however far down or in whichever file", async () => {
    const late = await read(HEADER + good(5000, "10/07/2019 03:00") + good(1, "10/13/2019 03:00"));
    expect(late.rows[0].time).toBe(at("2019-10-07T03:00Z"));
    const folder = folderOf({ "a.csv": ambiguous, "b.csv": HEADER + good(1, "13/07/2019 03:00") });
    expect((await readTable(folder, PINGS)).columns.time[0]).toBe(at("2019-07-10T03:00Z"));
  });

  test("two columns that fit one role, unless they agree", async () => {
    const twice = (second: number) => `vessel,time,lat,Latitude,lon\nA,2019-07-10,41,${second},-67\n`;
    expect(await refused(read(twice(42)))).toMatch(/"lat" and "Latitude".*--column lat=/);
    expect((await read(twice(42), PINGS, { columns: { lat: "latitude" } })).rows[0].lat).toBe(42);
    expect((await read(twice(41))).rows[0].lat).toBe(41);
  });

  test("a decimal mark or a mark of thousands", async () => {
    const doubtful = "catch;effort\n33,541;194\n";
    expect(await refused(read(doubtful, CATCH))).toMatch(/"33,541".*--decimal/);
    expect((await read(doubtful, CATCH, { decimal: "." })).rows).toEqual([{ catch: 33541 }]);
    expect((await read("catch;effort\n33,541;19,4\n", CATCH)).rows).toEqual([{ catch: 33.541 }]);
    for (const delimiter of [";", "\t"]) {
      expect((await read("catch;effort\n33.541;19,4\n".replaceAll(";", delimiter), CATCH)).rows).toEqual([
        { catch: 33541 },
      ]);
    }
  });

  test("dates beside a column that may be their time of day", async () => {
    const content = "vessel,date,kl,lat,lon\nA,2019-07-10,03:00,41,-67\n";
    expect(await refused(read(content))).toMatch(/--column time=date\+kl/);
    expect((await read(content, PINGS, { columns: { time: "date+kl" } })).rows[0].time).toBe(at("2019-07-10T03:00Z"));
  });

  test("a time of day that is one number is read by its whole column", async () => {
    const times = async (cells: string[], units = {}) => {
      const content = `date,time\n${cells.map((cell) => `1970-01-01,${cell}\n`).join("")}`;
      return (await read(content, { time: PINGS.time }, { units })).rows.map(({ time }) => time);
    };
    expect(await times(["530", "1200"])).toEqual([19_800, 43_200]);
    expect(await times(["530", "120000"])).toEqual([330, 43_200]);
    expect(await refused(times(["5", "12"]))).toMatch(/--column-unit time=hours/);
    expect(await times(["5", "12"], { time: "hours" })).toEqual([18_000, 43_200]);
  });

  test("swapped coordinates are not taken for packed ones", async () => {
    expect(await refused(read(`${HEADER}A,2019-07-10,-126.3,48.5\n`))).toMatch(/swapped/);
  });
});

describe("clock changes", () => {
  test("offsets on either side of one are honoured", async () => {
    const { rows } = await read(HEADER + good(1, "2019-03-31T01:55+01:00") + good(1, "2019-03-31T03:05+02:00"));
    expect(Number(rows[1].time) - Number(rows[0].time)).toBe(600);
  });

  test.each([
    ["Europe/Oslo", "2019-03-31 02:30", "skipped", "2019-03-31 03:00", "2019-03-31T01:00Z"],
    ["America/New_York", "2019-11-03 01:30", "repeated", "2019-11-03 02:00", "2019-11-03T07:00Z"],
    ["Australia/Lord_Howe", "2019-04-07 01:45", "repeated", "2019-04-07 01:29", "2019-04-06T14:29Z"],
  ])("in %s, %s is reported as %s", async (timeZone, bad, how, near, utc) => {
    const { rows, rejected } = await read(HEADER + good(10, near) + good(1, bad), PINGS, { timeZone });
    expect(rows.map(({ time }) => time)).toEqual(Array(10).fill(at(utc)));
    expect(rejected).toMatchObject([{ line: 12, reason: expect.stringContaining(`${how} by a clock change`) }]);
  });

  test("a zone for all inputs gives way to a header that says UTC", async () => {
    const content = HEADER.replace("time", "Time (UTC)") + good(1);
    expect((await read(content, PINGS, { shared: { timeZone: "UTC+2" } })).rows[0].time).toBe(at("2019-07-10T03:00Z"));
    expect((await read(content, PINGS, { timeZone: "UTC+2" })).rows[0].time).toBe(at("2019-07-10T01:00Z"));
  });
});

describe("bad rows", () => {
  test("each is set aside with its line and its reason", async () => {
    const bad = [
      "B,2019-02-30 00:00,41,-67",
      "B,2019-07-10,95,-67",
      "B,2019-07-10,41,",
      "B,2019-07-10,41",
      "9.99E+08,2019-07-10,41,-67",
    ];
    const table = await read(`Title\n\n${HEADER}"two\nlines",2019-07-10,41,-67\n${bad.join("\n")}\n\n${good(50)}`);
    expect(table.rejected.map(({ line, reason }) => `${line}: ${reason}`)).toEqual([
      '6: time "2019-02-30 00:00" is not a date and time',
      '7: lat "95" is beyond 90°',
      "8: lon has no value",
      "9: the row has 3 cells, but the header has 4",
      '10: vessel "9.99E+08" is an id that a spreadsheet has rounded',
    ]);
    expect([table.placeOf(0).line, table.placeOf(1).line, table.placeOf(50).line]).toEqual([4, 12, 61]);
    expect(table.columns.vessel).toMatchObject({ labels: ["A", "two\nlines"] });
  });

  test("over a tenth stops the reading, but blanks do not count", async () => {
    expect((await read(HEADER + good(9) + good(1, "soon"))).rowCount).toBe(9);
    expect(await refused(read(HEADER + good(8) + good(1, "soon")))).toMatch(/line 10.*1 of 9 rows.*--max-bad-rows/);
    expect((await read(HEADER + good(2) + good(8, "NA"))).incomplete).toBe(8);
  });

  test("a stray quote swallows nothing", async () => {
    const { rowCount } = await read(`${HEADER}"A,2019-07-10,41,-67\n${good(3)}"B",2019-07-10,41,-67\n`);
    expect(rowCount).toBe(5);
  });

  test("a row of totals is not one more catch", async () => {
    const { rows, rejected } = await read("day,catch\n1,30\n2,20\nTotal,50\n", CATCH);
    expect(rows).toEqual([{ catch: 30 }, { catch: 20 }]);
    expect(rejected).toMatchObject([{ line: 4 }]);
  });

  test("an optional cell that cannot be read is blank, with a warning", async () => {
    const { rows, warnings } = await read("tow,depth\n1,deep\n2,-999\n", { depth: TOWS.depth });
    expect(rows).toEqual([{ depth: Number.NaN }, { depth: -999 }]);
    expect(warnings.join()).toMatch(/line 2: depth "deep".*--missing=-999/);
  });
});

describe("several files", () => {
  test("name their rows, keep their own columns, and keep their lines", async () => {
    const folder = folderOf({
      "boat 10.csv": "time,lat,lon,heading\n2019-07-10,41,-67,90\n",
      "boat 9.txt": "Title\nLON;LAT;TIME\n-66;40;2019-07-11\n",
      "README.md": "Notes",
    });
    const table = await readTable(folder, PINGS);
    expect(records(table)).toEqual([
      { vessel: "boat 9", time: at("2019-07-11"), lat: 40, lon: -66, heading: Number.NaN },
      { vessel: "boat 10", time: at("2019-07-10"), lat: 41, lon: -67, heading: 90 },
    ]);
    expect(table.placeOf(1)).toEqual({ file: join(folder, "boat 10.csv"), line: 2 });
    expect(table.warnings).toEqual([expect.stringContaining("README.md")]);
  });

  test("of one name in two folders are two vessels", async () => {
    const content = "time,lat,lon\n2019-07-10,41,-67\n";
    const { columns } = await readTable(folderOf({ "a/2019.csv": content, "b/2019.csv": content }), PINGS);
    expect(columns.vessel.labels).toEqual(["a/2019", "b/2019"]);
  });

  test("a column of ids that was not recognised is pointed out", async () => {
    const { warnings } = await read(HEADER.replace("vessel", "skute") + good(3) + good(3).replaceAll("A", "B"));
    expect(warnings).toEqual([expect.stringContaining("--column vessel=skute")]);
  });
});

describe("limits and damage", () => {
  const content = Buffer.from(HEADER + good(2000));
  test.each<[string, string | Uint8Array, RegExp]>([
    ["an empty file", "", /empty/],
    ["a header alone", HEADER, /no rows/],
    ["a missing column", "vessel,time,lat\nA,2019-07-10,41\n", /longitude.*--column lon=NAME.*vessel, time and lat/],
    ["a line over the limit", `${content}${"x".repeat(1_100_000)}\n`, /line 2002.*longer than 1 MB/],
    ["gzip that is cut short", gzipSync(content).subarray(0, -20), /damaged or cut short/],
    ["a zip that is cut short", zipSync({ "a.csv": content }).subarray(0, -30), /damaged or cut short/],
    ["text with a NUL byte", "vessel,time\nA\0,1\n", /line 2: This text holds a NUL/],
    ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0, 0, 0), /Save it as CSV, xlsx/],
  ])("%s", async (_, bytes, message) => {
    expect(await refused(read(bytes))).toMatch(message);
  });

  test("too much once unzipped", async () => {
    for (const packed of [gzipSync(content), zipSync({ "a.csv": content })]) {
      expect(await refused(read(packed, PINGS, { maxUnzippedSize: 10_000 }))).toMatch(/--max-unzipped-size/);
    }
  });
});

test("files whose catches are in different units are not joined", async () => {
  const pair = (a, b) => readTable(folderOf({ "a.csv": `tow,${a}\n1,5\n`, "b.csv": `tow,${b}\n2,7\n` }), CATCH);
  expect(await refused(pair("catch (kg)", "catch (t)"))).toMatch(
    /b\.csv: The catch is in t, but in .*a\.csv it is in kg/,
  );
  expect(await refused(pair("catch (bushels)", "catch (n)"))).toMatch(/in n, but/);
  expect([...(await pair("catch (lb)", "catch_lbs")).columns.catch]).toEqual([5, 7]);
});
