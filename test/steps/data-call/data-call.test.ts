import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { dataCall, runPipeline } from "../../../src/index.js";
import { sum } from "../../../src/numerics/statistics.js";
import { fixture, ROOT, scratch } from "../../support/command.js";
import { csvFile, dateAt, line, ping } from "../../support/eflalo.js";

const parse = (text) => Papa.parse(text, { header: true, skipEmptyLines: true }).data;

// The expected files are the answers of a plain Python program of the same rules.
test("the synthetic fleet gives the peer's tables, bare and without a real id", async () => {
  const out = scratch();
  const files = { pings: "tacsat.csv.gz", logbook: "eflalo.csv.gz", ports: "ports.csv", gears: "gears.csv" };
  const params = Object.fromEntries(Object.entries(files).map(([key, name]) => [key, fixture(`data-call/${name}`)]));
  const { results, tables } = await runPipeline("data-call", { params: { ...params, year: 2023 }, out, report: false });
  const peer = (name) => readFileSync(join(ROOT, "test/data/data-call", name));
  for (const [key, wanted] of Object.entries(JSON.parse(peer("expected.json").toString()))) {
    expect([results[key]].flat(), key).toEqual([wanted].flat().map((value) => expect.closeTo(value, 3)));
  }
  for (const name of ["table1", "table2"]) {
    const [ours, theirs] = [readFileSync(join(out, `${name}.csv`)), gunzipSync(peer(`expected-${name}.csv.gz`))].map(
      String,
    );
    expect(ours.split("\n")[0]).toBe(theirs.split("\n")[0]);
    expect(ours).not.toMatch(/"|\de-\d|GBR000/);
    const isMeasure = (header) => /^(Average|Fishing|kW|Swept|Tot)/.test(header);
    const byKey = (text) =>
      new Map(
        parse(text).map(({ AnonymizedVesselID, ...row }) => {
          const cells = (measured) =>
            Object.keys(row).flatMap((header) => (isMeasure(header) === measured ? row[header] : []));
          return [cells(false).join(), cells(true)];
        }),
      );
    const [found, wanted] = [ours, theirs].map(byKey);
    const agrees = (a, b) => a === b || (a !== "" && b !== "" && Math.abs(a - b) < 1e-6);
    expect([...wanted].filter(([key, cells]) => !found.get(key)?.every((cell, i) => agrees(cell, cells[i])))).toEqual(
      [],
    );
    expect(found.size).toBe(wanted.size);
  }
  for (const name of ["catch-table1", "catch-table2"])
    expect(tables[name].at(-1).amount).toBeCloseTo(results.logbookWeight, 3);
  expect(sum(tables["by-gear"].map(({ hours }) => hours))).toBeCloseTo(results.fishingHours, 6);
});

async function call(pings, lines, params = {}, settings = {}) {
  const files = { pings: csvFile("tacsat.csv", pings), logbook: csvFile("eflalo.csv", lines) };
  const run = await runPipeline("data-call", { params: { year: 2023, ...files, ...params }, settings });
  const doubt = (code) => run.results.doubts.find((found) => found.code === code);
  return { ...run.tables, layers: run.layers, results: run.results, doubt };
}
const THREE_HOURS = [1, 2, 3].map((hours) => ping(hours));

describe("intervals", () => {
  test.each([
    ["the first ping takes the second's", [1, 3, 4], 5],
    ["a lone ping takes the trip's duration, cut to 4 h", [1], 4],
    ["a long one becomes 4 h, not 8", [1, 2, 9], 6],
    ["a ping at the landing is in the trip, and one after it is not", [9, 10, 11], 2],
    ["thinning measures from the last ping kept", Array.from({ length: 11 }, (_, i) => 1 + i / 60), 0.25],
  ])("%s", async (_, times, hours) => {
    const { results } = await call(
      times.map((time) => ping(time)),
      [line(0, 10)],
    );
    expect(results.fishingHours).toBeCloseTo(hours, 9);
  });

  test("both ends of the speeds are fishing, and every hour is accounted for", async () => {
    const speeds = [1, 6, 6.1, 0.9, ""].map((speed, i) => ping(1 + i, { SI_SP: speed }));
    const { results, doubt } = await call([...speeds, ping(11), ping(13)], [line(0, 12)]);
    expect(results.hours).toEqual({ table1: 6, otherYear: 0, notFishing: 2, withoutSpeed: 1, cutOff: 2, inNoTrip: 2 });
    expect(doubt("intervals-cut")).toMatchObject({ intervals: 1, fishingHours: 2 });
  });

  test("pings south of 30°N are dropped", async () => {
    const south = [25, 26].map((hours) => ping(hours, { SI_LATI: 29.99 }));
    const { results } = await call([...THREE_HOURS, ...south], [line(0, 10), line(24, 30)]);
    expect(results).toMatchObject({ fishingHours: 3, noVmsWeight: 100 });
  });
});

test.each([
  ["a trawl by power", {}, (1.852 * 3 * 9.6054 * 300 ** 0.4337) / 1000],
  ["a trawl by length", { LE_MET: "OTB_SPF_32-69_0_0" }, (1.852 * 3 * (0.9652 * 20 + 68.389)) / 1000],
  ["a trawl of unknown power", { VE_KW: 0 }, 1.852 * 3 * 0.1054698],
  ["a width of its own, in km", { LE_GEARWIDTH: 0.05 }, 1.852 * 3 * 0.05],
  ["a width of nothing", { LE_GEARWIDTH: 0 }, 0],
  ["a pair seine", { LE_MET: "SPR_DEF_>0_0_0", LE_GEARWIDTH: 6 }, 36 / 2.591234 / (4 * Math.PI)],
  ["a Scottish seine", { LE_MET: "SSC_DEF_>0_0_0", LE_GEARWIDTH: 6 }, (1.5 * 36) / 1.9125 / (4 * Math.PI)],
  ["pots", { LE_MET: "FPO_CRU_>0_0_0" }, null],
])("the swept area of %s", async (_, more, perHour) => {
  const { table1 } = await call(THREE_HOURS, [line(0, 10, more)]);
  expect(table1.map((row) => row.SweptArea)).toEqual([perHour === null ? null : expect.closeTo(3 * perHour, 9)]);
});

test("the map's ratios are the swept area over the square's, and the model's share of that", async () => {
  const { table1, layers } = await call(THREE_HOURS, [line(0, 10)]);
  const [{ properties }] = layers["table1-squares"].features;
  // At 54.025°N a degree is 111.305 km of latitude and 65.537 km of longitude.
  expect((properties.sweptAreaRatio * 111.305 * 65.537 * 0.05 ** 2) / table1[0].SweptArea).toBeCloseTo(1, 4);
  expect(properties).toMatchObject({ cSquare: "1500:143:209:2", kWHours: 900 });
  expect(properties.subsurfaceRatio / properties.sweptAreaRatio).toBeCloseTo(0.078, 6);
});

test("each setting of the gears is looked up on its own", async () => {
  const gears = csvFile("gears.csv", [
    { gear: "OTB", "min speed": 2, "max speed": 2.5, width: 10 },
    { vessel: "SECRET1", "max speed": 4 },
  ]);
  const { table1, doubt } = await call([ping(1, { SI_SP: 1.5 }), ping(2, { SI_SP: 4 })], [line(0, 10)], { gears });
  expect(table1).toMatchObject([{ NumberOfRecords: 1, AverageGearWidth: 0.01 }]);
  expect(doubt("default-speeds")).toBeUndefined();
});

test("a table of gears may spell its names otherwise, and is doubted if it names no vessel of the logbook", async () => {
  const withLine = (row) => call(THREE_HOURS, [line(0, 10)], { gears: csvFile("gears.csv", [{ ...row, width: 10 }]) });
  expect((await withLine({ vessel: "secret-1", gear: "otb" })).table1[0].AverageGearWidth).toBe(0.01);
  expect((await withLine({ vessel: "other" })).results.warnings[0]).toMatch(
    /No vessel of .*gears.csv is in the logbook/,
  );
});

test("from arrays, dataCall gives what the command does, and refuses what makes no sense", async () => {
  const seconds = (hours) => Date.UTC(2023, 0, 1, hours) / 1000;
  const lat = [54.03, 54.03, 54.03, 54.2];
  const each = (value) => lat.map(() => value);
  const pings = {
    vessel: each("SECRET1"),
    time: [1, 2, 3, 4].map(seconds),
    lon: each(3.96),
    lat,
    speed: each((3 * 1852) / 3600),
  };
  const twice = (value) => [value, value];
  const facts = {
    vessel: "SECRET1",
    country: "NLD",
    length: 20,
    power: 300,
    trip: 1,
    gear: "OTB",
    metier: "OTB_DEF_70-99_0_0",
    departure: seconds(0),
    landing: seconds(10),
    day: seconds(5),
    weight: 100,
  };
  const logbook = {
    ...Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, twice(value)])),
    rectangle: ["37F3", ""],
  };
  const options = { year: 2023, ports: { lon: [3.96], lat: [54.21] }, gears: [{ gear: "OTB", width: "10m" }] };
  const { table1, table2, droppedPings } = dataCall(pings, logbook, options);
  const gears = csvFile("gears.csv", [{ gear: "OTB", width: 10 }]);
  const command = await call(THREE_HOURS, [line(0, 10), line(0, 10, { LE_RECT: "" })], { gears });
  const blankless = (rows) =>
    rows.map((row) =>
      Object.values(row).map((value) => (typeof value === "number" ? expect.closeTo(value, 9) : value || null)),
    );
  expect([table1, table2].map((rows) => rows.map(Object.values))).toEqual(
    [command.table1, command.table2].map(blankless),
  );
  expect(droppedPings["near a port"]).toBe(1);
  expect(() => dataCall(pings, { ...logbook, weight: [1] }, options)).toThrow(/logbook.weight has 1/);
  expect(() => dataCall({ ...pings, speed: undefined }, logbook, options)).toThrow(/No ping has a reported speed/);
  expect(() => dataCall(pings, logbook, {})).toThrow(/year is missing/);
});

test("a total stands for the species where it is given, and a value may be missing", async () => {
  const lines = [{ LE_KG_TOT: 7, LE_EURO_COD: 5 }, { LE_KG_TOT: "NA", LE_KG_PLE: 20 }, { LE_KG_COD: "" }];
  const { table2 } = await call(
    THREE_HOURS,
    lines.map((more, i) => line(0, 10, { LE_RECT: `37F${i}`, ...more })),
  );
  expect(table2.map((row) => [row.TotWeight, row.TotValue, row.FishingDays])).toEqual([
    [7, 5, 1 / 3],
    [120, null, 1 / 3],
    [0, null, 1 / 3],
  ]);
});

test("a logbook with semicolons and decimal commas gives the same", async () => {
  const logbook = csvFile("eflalo.csv", [line(0, 10, { LE_KG_ANF: "", LE_KG_COD: "100,5", LE_KG_PLE: "1,250" })], ";");
  expect((await call(THREE_HOURS, [line(0, 10)], { logbook })).results.table1Weight).toBeCloseTo(101.75, 9);
});

test("a trip over New Year is counted once across two years", async () => {
  const pings = [-2, -1, 0, 1].map((hours) => ping(hours));
  const lines = [line(-3, 2, { LE_RECT: "38F3" })];
  const [before, after] = [await call(pings, lines, { year: 2022 }), await call(pings, lines)];
  expect([before, after].map(({ results }) => [results.table1Weight, results.table2Weight])).toEqual([
    [50, 0],
    [50, 100],
  ]);
});

test.each([
  [{ VE_COU: "" }, "no country"],
  [{ VE_LEN: 0 }, "no vessel length"],
  [{ FT_REF: "NA" }, "no trip reference"],
  [{ FT_DTIME: "" }, "no departure"],
  [{ FT_LDAT: "31/02/2023" }, "no landing"],
  [{ LE_CDAT: "" }, "no catch day"],
  [{ LE_MET: "OTB" }, "no métier"],
  [{ FT_LDAT: dateAt(0) }, "lands before it departs"],
])("a line with %j is set aside with its catch", async (more, reason) => {
  const { results, rejected } = await call(THREE_HOURS, [line(0, 10), line(48, 50, { ...more, LE_KG_COD: 9 })]);
  expect([results.rejectedWeight, rejected.map((row) => [row.line, row.reason])]).toEqual([9, [[3, reason]]]);
});

describe("ids", () => {
  const fleet = (names) => [
    names.flatMap((VE_REF) => [1, 2].map((hours) => ping(hours, { VE_REF }))),
    names.map((VE_REF) => line(0, 10, { VE_REF })),
  ];

  test("two vessels are named, alike in both tables, and three are not", async () => {
    const { table1, table2 } = await call(...fleet(["A", "B"]));
    expect([...table1, ...table2].map((row) => row.AnonymizedVesselID)).toEqual(["NLD001;NLD002", "NLD001;NLD002"]);
    expect((await call(...fleet(["A", "B", "C"]))).table1[0].AnonymizedVesselID).toBe("not_required");
  });

  test("none is a real one", async () => {
    expect((await call(...fleet(["NLD002", "B"]))).table1[0].AnonymizedVesselID).toBe("NLD0001;NLD0002");
  });

  test("their order is the same on a rerun, and changes with the logbook", async () => {
    const names = [..."ABCDEFGHIJ"];
    const idsWith = async (kg) => {
      const lines = names.map((VE_REF, i) => line(0, 10, { VE_REF, LE_RECT: `37F${i}`, LE_KG_COD: kg }));
      return (await call(fleet(names)[0], lines)).table2.map((row) => row.AnonymizedVesselID);
    };
    const first = await idsWith(1);
    expect(await idsWith(1)).toEqual(first);
    expect(await idsWith(2)).not.toEqual(first);
    expect(first.toSorted()).not.toEqual(first);
  });

  test("a warning that quotes one does not carry it into results.json", async () => {
    const pings = [...Array.from({ length: 20 }, (_, i) => ping(i / 2)), ping(10, { SI_LATI: "SECRET1" })];
    const { results } = await call(pings, [line(0, 10)]);
    expect(JSON.stringify(results)).not.toContain("SECRET1");
    expect(results.warnings[0]).toContain("[withheld]");
  });
});

test("doubtful input is doubted, and sound input only where the call asks", async () => {
  const ports = csvFile("ports.csv", [{ lat: 54.5, lon: 3.96 }]);
  const gears = csvFile("gears.csv", [{ gear: "OTB", "min speed": 2, "max speed": 4 }]);
  const codes = async (more, params = { ports, gears }) =>
    (await call(THREE_HOURS, [line(0, 10, more)], params)).results.doubts.map(({ code }) => code).slice(0, -1);
  expect(await codes({})).toEqual([]);
  expect(await codes({}, {})).toEqual(["default-speeds", "no-ports"]);
  expect(await codes({ LE_RECT: 3700000 })).toEqual(["lines-without-rectangle"]);
  expect(await codes({ LE_MET: "TBB_DEF_70-99_0_0" })).toEqual(["gear-unlike-metier"]);
  expect(await codes({ LE_MET: "OTB_XXX_70-99_0_0" })).toEqual(["gears-without-width"]);
  expect(await codes({ LE_GEARWIDTH: 24 })).toEqual(["implausible-gear-width"]);
  expect(await codes({ LE_KG_COD: -1 })).toEqual(["negative-catch"]);
});

test.each([
  [[line(0, 10)], { year: 2024 }, /No ping was fishing in 2024.*Check --year: the pings run from 2023-01-01/],
  [[line(0, 10, { VE_REF: "OTHER" })], {}, /No vessel of the pings has a trip/],
  [[line(9000, 9010)], {}, /No ping is in a trip.*landings from 2024/],
  [[line(0, 10, { VE_LEN: "" })], {}, /No line of the logbook can be used: no vessel length/],
  [[(({ LE_MET, ...rest }) => rest)(line(0, 10))], {}, /lacks LE_MET.*--column logbook.metier=/],
  [[line(0, 10, { LE_MET: "OTB_DEF,70" })], {}, /line 2: .*no comma/],
])("mistake %# is refused with its cause", async (lines, params, message) => {
  await expect(call(THREE_HOURS, lines, params)).rejects.toThrow(message);
});
