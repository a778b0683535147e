import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { fromFile } from "geotiff";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { sum } from "../../../src/numerics/statistics.js";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { fixture, run, scratch, scratchFile } from "../../support/command.js";

const parse = (text: string) => Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
const total = (rows: Record<string, string>[], column: string) => sum(rows.map((row) => Number(row[column])));
const table = (...lines: string[]) => scratchFile("table.csv", `${lines.join("\n")}\n`);
const results = async (params) => (await runPipeline("vms", { params })).results;

async function vms(params, options = {}) {
  const out = join(scratch(), "out");
  const { results, record } = await runPipeline("vms", { params, out, report: false, ...options });
  const text = (name: string) => readFileSync(join(out, name), "utf8");
  const raster = async (name: string) => {
    const image = await (await fromFile(join(out, name))).getImage();
    const values = [...((await image.readRasters())[0] as Float32Array)];
    return { size: values.length, total: sum(values.filter((value) => value > 0)) };
  };
  return { results, record, out, text, raster, csv: (name: string) => parse(text(name)) };
}

/** A vessel that tows north at 3 kn, an hour between pings. */
const tow = (vessel: string, count: number, lon = 3, from = "2023-06-30T20:00Z") =>
  Array.from({ length: count }, (_, hour) => {
    const time = new Date(Date.parse(from) + hour * 3_600_000).toISOString();
    return `${vessel},${time},${(54 + 0.05 * hour).toFixed(2)},${lon}`;
  });
const pingsFile = (...lines: string[]) => table("vessel,time,lat,lon", ...lines);

const FLEET = {
  pings: fixture("fleet/pings.csv.gz"),
  ports: fixture("fleet/ports.csv"),
  land: fixture("fleet/land.geojson"),
  gears: fixture("fleet/gears.csv"),
  maxSpeed: "20kn",
  speedSource: "reported",
  bottomTime: 1,
};
const TRUTH = parse(gunzipSync(readFileSync(FLEET.pings)).toString());

test("the defaults match data.table on the synthetic fishery", () => {
  // vms[dt <= 180 & d / 1852 / (dt / 60) < 5.5, .(.N, sum(0.75 * dt))], in UTM zone 19.
  const { results, json } = run("vms", "--pings", fixture("fishery/vms.csv.gz"), "--max-drawn-pings", 1000);
  expect(results.fishingPings).toBe(85_576);
  expect(results.fishingMinutes).toBeCloseTo(3_850_888.6875, 3);
  expect(results.warnings).toEqual([expect.stringContaining("--max-drawn-pings")]);
  const areas = json("effective-area.geojson").features.map((feature) => feature.properties.area);
  expect(sum(areas)).toBeCloseTo(results.effectiveArea, 0);
});

describe("the synthetic fleet", () => {
  test("loses its planted faults, and every output holds the same effort and catch", async () => {
    const { results, record, csv, raster } = await vms({
      ...FLEET,
      logbook: fixture("fleet/logbook.csv"),
      catchBy: "day",
      spreadEffort: true,
      interpolation: "hermite",
      grid: "c-squares",
      by: "month,gear",
      writePings: true,
    });
    const dropped = Object.assign({}, ...record.steps.slice(0, 2).map((step) => step.rows?.[0].dropped));
    expect(dropped).toMatchObject({ duplicate: 12, "impossible position": 1, "jumped away and back": 2, "on land": 1 });
    const trueMinutes = 30 * TRUTH.filter((ping) => ping.truth === "fishing").length;
    expect(Math.abs(results.fishingMinutes / trueMinutes - 1)).toBeLessThan(0.01);
    const logged = total(parse(readFileSync(fixture("fleet/logbook.csv"), "utf8")), "catch (kg)");
    for (const rows of ["effort-cells.csv", "trips.csv", "pings.csv"].map(csv)) {
      expect(total(rows, "minutes") / results.fishingMinutes).toBeCloseTo(1, 6);
      expect((total(rows, "catch") + results.unmatchedCatch) / logged).toBeCloseTo(1, 6);
    }
    expect((await raster("effort.tif")).total / results.fishingMinutes).toBeCloseTo(1, 6);
    expect((1e6 * (await raster("swept-area-ratio.tif")).total) / results.sweptArea).toBeCloseTo(1, 2);
    // Beam trawls of 24 m are towed at 6 kn.
    const beam = csv("effort-cells.csv").filter((row) => row.gear === "TBB");
    expect(total(beam, "sweptArea") / (24 * 6 * 1852 * total(beam, "hours"))).toBeCloseTo(1, 1);
  });

  test.each(["vessel", "gear"])("is classified by a mixture for each %s", async (mixtureBy) => {
    const { csv } = await vms({ ...FLEET, activity: "mixture", mixtureBy, writePings: true, maxDrawnPings: 0 });
    const truth = new Map(TRUTH.map((ping) => [ping.vessel + ping.time, ping.truth === "fishing"]));
    const pings = csv("pings.csv");
    const right = pings.filter((ping) => truth.get(ping.vessel + ping.time) === (ping.fishing === "true"));
    expect(right.length / pings.length).toBeGreaterThan(0.98);
    expect(csv("fishing-speeds.csv")).toHaveLength(mixtureBy === "gear" ? 3 : 14);
  });

  test("adds up from the parts that filters keep", async () => {
    const minutes = async (filter) => (await results({ ...FLEET, ...filter })).fishingMinutes;
    const [whole, middle] = [await minutes({}), "2023-06-30T12:10Z"];
    expect((await minutes({ before: middle })) + (await minutes({ from: middle }))).toBeCloseTo(whole);
    expect((await minutes({ gear: "OTB,TBB" })) + (await minutes({ vessel: "F14" }))).toBeCloseTo(whole);
    const closed = fixture("fleet/closed-areas.geojson");
    const inside = await minutes({ area: closed });
    expect(inside).toBeGreaterThan(0);
    expect((await results({ ...FLEET, zones: closed })).zoneMinutes).toBeCloseTo(inside);
  });

  test("names no vessel and shows no lone vessel's ground in any file under --min-vessels", async () => {
    const options = { activity: "mixture", writePings: true, zones: fixture("fleet/closed-areas.geojson") };
    const { results, out, csv, raster, text } = await vms(
      { ...FLEET, ...options, grid: "c-squares", minVessels: 3 },
      { report: true },
    );
    const files = readdirSync(out);
    expect(files.filter((name) => /^(pings|trips|runs|swept)\./.test(name))).toEqual([]);
    for (const name of files.filter((name) => !name.endsWith(".tif"))) {
      // Base64 in the report may hold any three characters.
      expect(text(name).replace(/[\w+/]{60,}/g, ""), name).not.toMatch(/\bF[01]\d\b|\bDRB\b/);
    }
    const cells = csv("effort-cells.csv");
    expect(Math.min(...cells.map((cell) => Number(cell.vessels)))).toBe(3);
    // Only the lone dredger works west of the island's middle.
    expect(Math.min(...cells.map((cell) => Number(cell.lon)))).toBeGreaterThan(3.1);
    expect(results.extent).toBeNull();
    expect(total(cells, "minutes") + results.withheldCellMinutes).toBeCloseTo(results.fishingMinutes);
    expect((await raster("effort.tif")).total + results.withheldMinutes).toBeCloseTo(results.fishingMinutes);
    expect(csv("effort-zones.csv").map((row) => row.zone)).toEqual(["Nursery box"]);
  });
});

describe("no subtraction uncovers a row that the table of cells withholds", () => {
  // Three vessels fish two places in June. In July a lone vessel fishes the first, and three others fish the second.
  const stay = (vessel: string, month: number, lon: number) =>
    [0, 1].map((hour) => `${vessel},2023-0${month}-${lon < 3.1 ? 10 : 20}T0${hour}:00Z,54.02,${lon}`);
  const lines = ["A", "B", "C"].flatMap((id) => [stay(id, 6, 3.02), stay(id, 6, 3.22), stay(id, 7, 3.22)].flat());
  const params = { minVessels: 3, bottomTime: 1 };

  test("from a raster of the same cells", async () => {
    const pings = pingsFile(...lines, ...stay("D", 7, 3.02));
    const { results, csv, raster } = await vms({ ...params, pings, grid: "metric", by: "month" });
    expect(csv("effort-cells.csv").map((row) => row.minutes)).toEqual(["180", "180", "180"]);
    expect(await raster("effort.tif")).toEqual({ size: 1, total: 360 });
    expect(results).toMatchObject({ fishingMinutes: 600, withheldCellMinutes: 60, withheldMinutes: 240 });
  });

  test.each([
    [["D"], []],
    [["D", "E", "F"], ["360"]],
  ])("from a zone in which %o each fish a c-square alone", async (loners, minutes) => {
    const box = "[[[3,54],[3.2,54],[3.2,54.05],[3,54.05],[3,54]]]";
    const zones = scratchFile("box.geojson", `{"type":"Polygon","coordinates":${box}}`);
    const pings = pingsFile(...lines, ...loners.flatMap((id, i) => stay(id, 7, 3.07 + 0.05 * i)));
    const { csv } = await vms({ ...params, pings, grid: "c-squares", zones });
    expect(csv("effort-zones.csv").map((row) => row.minutes)).toEqual(minutes);
  });
});

test("a zone that cuts a published cell is listed, since no subtraction isolates its lone vessel", async () => {
  const triangle = "[[[2.9,54],[3.6,54],[2.9,54.2],[2.9,54]]]";
  const zones = scratchFile("zone.geojson", `{"type":"Polygon","coordinates":${triangle}}`);
  const pings = pingsFile(...["A", "B", "C"].flatMap((id) => tow(id, 6, 3.01)), ...tow("D", 2, 2.95));
  const { csv } = await vms({ pings, zones, grid: "ices-rectangles", minVessels: 3, bottomTime: 1 });
  expect(csv("effort-cells.csv")).toMatchObject([{ cell: "37F3", hours: "15" }]);
  expect(csv("effort-zones.csv")).toMatchObject([{ hours: "10", vessels: "4" }]);
});

test("a confidential run quotes no unreadable row", async () => {
  const pings = pingsFile(...["A", "B", "C"].flatMap((id) => tow(id, 9)), "D,2023-07-01T00:00Z,54.321x,3");
  const [open, confidential] = [await vms({ pings }), await vms({ pings, minVessels: 3 })];
  expect(open.text("rejected.csv") + open.text("results.json")).toContain("54.321");
  expect(confidential.text("rejected.csv") + confidential.text("results.json")).not.toContain("54.321");
  expect(confidential.csv("rejected.csv")).toMatchObject([{ line: "29" }]);
});

test.each(["0.5", "50%", "30min", "30 min/h", "0.5h"])(
  "a bottom time of %s is half of each hour",
  async (bottomTime) => {
    expect((await results({ pings: pingsFile(...tow("A", 5)), bottomTime })).fishingMinutes).toBe(120);
  },
);

test.each([
  [{ portRadius: "1km" }, "--port-radius has no effect"],
  [{ grid: "metric", cSquareSize: "0.1deg" }, "--c-square-size has no effect"],
])("%o is not passed over in silence", async (params, warning) => {
  const { warnings } = await results({ pings: pingsFile(...tow("A", 3)), ...params });
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

describe("awkward pings", () => {
  test.each([
    ["0,0", "impossible position"],
    ["-54.1,3", "stray position"],
    ["0.1,93", "stray position"],
  ])("one ping at %s moves neither the CRS nor the grid, and is reported", async (position, reason) => {
    const lines = tow("A", 8).toSpliced(3, 0, `A,2023-06-30T22:30:00.000Z,${position}`);
    const { results, record, csv, raster } = await vms({ pings: pingsFile(...lines) });
    expect(record.crs).toBe("EPSG:32631");
    expect(results).toMatchObject({ pings: 8, fishingMinutes: 7 * 45, extent: [3, 54, 3, 54.35] });
    expect(results.warnings).toEqual([expect.stringContaining("Dropped 1 ping")]);
    expect(csv("rejected.csv")).toMatchObject([{ line: "5", reason }]);
    expect((await raster("effort.tif")).size).toBeLessThan(100);
  });

  test("a tow across the 180th meridian keeps its effort, and its layers are cut there", async () => {
    const lines = [179.9, 179.95, -180, -179.95, -179.9].map((lon, hour) => `A,2023-06-30T0${hour}:00Z,-44,${lon}`);
    const { results, csv, text } = await vms({ pings: pingsFile(...lines), gearWidth: "50m", grid: "c-squares" });
    expect(results).toMatchObject({ fishingMinutes: 180, extent: [179.9, -44, -179.9, -44] });
    expect(csv("effort-cells.csv").map((cell) => Number(cell.lon))).toEqual([-179.975, -179.925, -179.875, 179.975]);
    expect(JSON.parse(text("swept.geojson")).features[0].geometry.coordinates).toHaveLength(2);
    const parts = JSON.parse(text("effort-cells.geojson")).features.map((cell) => cell.geometry.coordinates.length);
    expect(parts).toEqual([1, 1, 1, 1]);
  });

  test.each([
    [{ maxGap: "30min" }, 4, "60 minutes. Raise --max-gap"],
    [{ fishingSpeed: "4..5kn" }, 4, "from 3 to 3 kn"],
    [{}, 1, "No vessel has two pings"],
  ])("a run with no fishing says why: %o", async (params, count, why) => {
    const { results } = await vms({ pings: pingsFile(...tow("A", count)), gearWidth: "3m", grid: "metric", ...params });
    expect(results).toMatchObject({ fishingMinutes: 0, effectiveArea: null, warnings: [expect.stringContaining(why)] });
  });

  test("speeds with no modes fall back to --fishing-speed, with a warning", async () => {
    const pings = table("vessel,time,lat,lon,speed", ...tow("A", 80).map((line) => `${line},3`));
    const found = await results({ pings, activity: "mixture", speedSource: "reported" });
    expect(found).toMatchObject({ fishingPings: 79, warnings: [expect.stringContaining("--fishing-speed is used")] });
  });

  test("a mixture of speeds derived from hourly pings is doubted", async () => {
    const { warnings } = await results({ pings: pingsFile(...tow("A", 80)), activity: "mixture" });
    expect(warnings).toEqual([expect.stringContaining("no modes"), expect.stringContaining("derived speeds blend")]);
  });
});

test("a run that crosses itself too often is swept in pieces, with all of its effort", async () => {
  const loop = ["54,3", "54.04,3.04", "54.04,3", "54,3.04", "53.98,3.08"];
  const pings = pingsFile(...loop.map((position, hour) => `A,2023-06-30T0${hour}:00Z,${position}`));
  const swept = async (maxCrossings: number) => {
    const { features } = JSON.parse((await vms({ pings, gearWidth: "20m", maxCrossings })).text("swept.geojson"));
    return features.map(({ properties, geometry }) => [properties.minutes, geometry.coordinates[0].length - 1]);
  };
  // Minutes and holes.
  expect(await swept(1)).toEqual([[180, 1]]);
  expect(await swept(0)).toEqual([
    [90, 0],
    [90, 0],
  ]);
});

describe("catch", () => {
  // A tows from 20:00 on 30 June to 04:00, and again for two hours on 3 July.
  const lines = [...tow("A", 9), ...tow("A", 3, 3, "2023-07-03T06:00Z")];
  const shares = async (catchBy: string, logbook: string, pings = pingsFile(...lines)) => {
    const { csv, results } = await vms({ pings, logbook, catchBy, writePings: true });
    return [csv("pings.csv").map((ping) => Number(Number(ping.catch).toFixed(6))), results.unmatchedCatch];
  };

  test("by day, with a day and a vessel that match nothing", async () => {
    const logbook = table("vessel,date,catch", "A,2023-06-30,40", "A,2023-07-01,8", "A,2023-07-02,5", "B,2023-07-01,2");
    expect(await shares("day", logbook)).toEqual([[0, 10, 10, 10, 10, 2, 2, 2, 2, 0, 0, 0], 7]);
  });

  test("by trip, where the day of landing is included", async () => {
    const logbook = table("vessel,departure,landing,catch", "A,2023-06-30,2023-07-01,80", "A,2023-07-03,2023-07-03,6");
    expect(await shares("trip", logbook)).toEqual([[0, 10, 10, 10, 10, 10, 10, 10, 10, 0, 3, 3], 0]);
  });

  test("by trip, from a time of departure to a date of landing", async () => {
    const logbook = table("vessel,departure time,landing date,catch", "A,2023-06-30T20:00Z,2023-07-01,80");
    expect(await shares("trip", logbook)).toEqual([[0, ...Array(8).fill(10), 0, 0, 0], 0]);
  });

  // 1 July begins at 22:00 UTC in Oslo.
  test.each(["2023-07-01", "2023-07-01 12:00", "2023-07-01 00:30"])("by the local day of %s", async (date) => {
    const logbook = table("vessel,date,catch", `A,${date},60`);
    const params = { pings: pingsFile(...lines), logbook, catchBy: "day", writePings: true };
    const { csv } = await vms(params, { settings: { timeZone: "Europe/Oslo" } });
    expect(csv("pings.csv").map((ping) => Number(ping.catch))).toEqual([0, 0, 0, ...Array(6).fill(10), 0, 0, 0]);
  });

  test.each([
    ["catch (kg)", "kg"],
    ["catch_lb", "lb"],
    ["catch (cod)", undefined],
  ])("keeps the unit of %s", async (header, unit) => {
    const logbook = table(`vessel,date,${header}`, "A,2023-06-30,40");
    const { text } = await vms({ pings: pingsFile(...lines), logbook, catchBy: "day" });
    const { sharedCatch, units } = JSON.parse(text("results.json"));
    expect([sharedCatch, units.sharedCatch, units.logbookCatch]).toEqual([40, unit, unit]);
  });

  test("in two units is refused", async () => {
    const logbook = ["kg", "t"].map((unit) => table(`vessel,date,catch (${unit})`, "A,2023-06-30,40"));
    await expect(results({ pings: pingsFile(...lines), logbook, catchBy: "day" })).rejects.toThrow(/in t, but.*in kg/);
  });

  test("by haul, even one that is shorter than the polling", async () => {
    const hauls = ["A,2023-06-30T20:10Z,2023-06-30T20:40Z,7", "A,2023-06-30T21:30Z,2023-06-30T23:00Z,30"];
    expect(await shares("haul", table("vessel,start,end,catch", ...hauls))).toEqual([
      [0, 7, 10, 20, ...Array(8).fill(0)],
      0,
    ]);
  });

  test("by the trip ids of the pings", async () => {
    const pings = table("vessel,time,lat,lon,trip", ...lines.map((line, i) => `${line},${i < 9 ? "T1" : "T2"}`));
    const logbook = table("vessel,trip,catch", "A,T2,6", "A,T2,4", "A,T3,1");
    expect(await shares("trip", logbook, pings)).toEqual([[...Array(10).fill(0), 5, 5], 1]);
  });
});

describe("gear widths", () => {
  const pings = () =>
    table("vessel,time,lat,lon,gear", ...["A", "B"].flatMap((id) => tow(id, 2).map((line) => `${line},OTB`)));
  // 0.05° of latitude at 54°N is 5,565 m, of which UTM keeps 0.9996, and the gear is down for three quarters of it.
  const widthSwept = async (params) => (await results(params)).sweptArea / (5565.3 * 0.9996 * 0.75);

  test("come from a column, a vessel's line, its gear's line or the flag, in that order", async () => {
    expect(await widthSwept({ pings: pings(), gears: table("vessel,gear,width", ",OTB,10", "B,,30") })).toBeCloseTo(40);
    expect(await widthSwept({ pings: pings(), gears: table("vessel,width", "B,30"), gearWidth: "2m" })).toBeCloseTo(32);
    const own = table("vessel,time,lat,lon,gear width (ft)", ...tow("B", 2).map((line) => `${line},100`));
    expect(await widthSwept({ pings: own, gears: table("vessel,width", "B,5") })).toBeCloseTo(30.48);
  });

  test("must cover every fishing ping", async () => {
    await expect(results({ pings: pings(), gears: table("vessel,width", "B,30") })).rejects.toThrow(
      /no gear width.*--gear-width/,
    );
  });
});

test.each([
  [{ speedSource: "reported" }, "--column speed="],
  [{ vessel: "a" }, 'Did you mean "A"'],
  [{ from: "2024-01-01" }, "The pings run from 2023-06-30T20:00:00Z"],
  [{ grid: "metric", by: "gear" }, "--by gear needs"],
  [{ grid: "metric", by: "month,year" }, "more than one period"],
  [{ by: "month" }, "--grid"],
  [{ grid: "c-squares", cSquareSize: "0.2deg" }, "No c-square"],
  [{ bottomTime: "45" }, "such as 45min"],
  [{ bottomTime: "61min" }, "out of range"],
  [{ fishingSpeed: "3kn" }, "Give a range"],
  [{ logbook: fixture("fleet/logbook.csv"), catchBy: "trip" }, "a start and an end time"],
  [{ ports: table("lat,lon", "54,3"), portRadius: "20km" }, "No ping is left"],
])("%o is refused with its cure", async (params, message) => {
  await expect(results({ pings: pingsFile(...tow("A", 3)), ...params })).rejects.toThrow(message);
});
