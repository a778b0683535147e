import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runPipeline } from "../../../src/index.js";
import { scratch, scratchFile } from "../../support/command.js";

const START = Date.UTC(2020, 5, 1) / 1000;
const iso = (seconds) => new Date(1000 * seconds).toISOString();
const wrap = (lon) => (lon > 180 ? lon - 360 : lon);

/** One vessel that circles for 1,200 hours, and an observer who logs every tenth hour as catches fall. */
function fishery({ lon = -67, lat = 41, fall = 0.002 } = {}) {
  const at = (hour) => [lat + 0.02 * Math.sin(hour * 0.37), wrap(lon + 0.03 * Math.cos(hour * 0.23))];
  const pings = Array.from({ length: 1200 }, (_, hour) => `A,${iso(START + 3600 * hour)},${at(hour)}`);
  const tows = Array.from({ length: 119 }, (_, i) => {
    const [time, [towLat, towLon]] = [START + 36_000 * (i + 1), at(10 * (i + 1))];
    const caught = 50 * Math.exp(-10 * fall * i + 0.05 * Math.sin(i));
    return {
      tow: i + 1,
      vessel: "A",
      start_time: iso(time),
      end_time: iso(time + 1800),
      start_lat: towLat,
      start_lon: towLon,
      catch: caught,
    };
  });
  return { pings: scratchFile("pings.csv", `vessel,time,lat,lon\n${pings.join("\n")}\n`), tows };
}

function analyse({ pings, tows }, params = {}, out = undefined) {
  const text = [Object.keys(tows[0]), ...tows.map(Object.values)].map((row) => row.join(",")).join("\n");
  const all = {
    pings,
    tows: scratchFile("tows.csv", text),
    gearWidth: "30ft",
    cellSize: "500m",
    cutoff: "10km",
    ...params,
  };
  return runPipeline("vms-depletion", { params: all, out, report: false }).then(({ results }) => results);
}

const changed = (change, base = fishery()) => ({
  ...base,
  tows: base.tows.map((tow, i) => ({ ...tow, ...change(tow, i) })),
});
const shifted = (text, hours) => iso(Date.parse(text) / 1000 + 3600 * hours);

test.each([
  [
    "a lost minus sign",
    (tow) => ({ start_lon: -tow.start_lon }),
    /do not overlap in space.*longitude 67.0.*longitude -67.0.*minus sign/,
  ],
  [
    "the wrong year",
    (tow) => ({ start_time: shifted(tow.start_time, 8760), end_time: shifted(tow.end_time, 8760) }),
    /do not overlap in time.*2021.*2020/,
  ],
  ["no catch at all", () => ({ catch: 0 }), /None of the 119 tows.*zero or negative catch \(119\)/],
  [
    "a row for each species",
    (_, i) => (i === 1 ? fishery().tows[0] : {}),
    /tows.csv, line 3: .*same tow as on line 2.*--where/,
  ],
  [
    "quality codes that could mean anything",
    (_, i) => ({ quality: 1 + (i % 2) }),
    /line 2.*"1" and "2".*--poor-quality/,
  ],
  ["an end latitude alone", (tow) => ({ end_lat: tow.start_lat }), /--column end-lon=/],
])("tows with %s are refused", async (_, change, message) => {
  await expect(analyse(changed(change))).rejects.toThrow(message);
});

test("with no accepted cell, the message counts what each criterion removed", async () => {
  await expect(analyse(fishery({ fall: -0.002 }))).rejects.toThrow(
    /No cell is accepted.*catch rates did not fall \(\d+\)/,
  );
  await expect(analyse(fishery(), { minEffort: "1yr" })).rejects.toThrow(/min of effort \(\d+\).*--min-effort/);
  await expect(analyse(fishery(), { criteria: "strict", minEffortSpan: 1 })).rejects.toThrow(
    /fewer than 30 tows.*span under 100%/,
  );
});

test("bad tows are set aside with their lines", async () => {
  const out = scratch();
  const odd = (tow, i) => ({
    quality: i === 5 ? "Tangled" : "good",
    ...(i === 2 && { end_time: tow.start_time }),
    ...(i === 3 && { catch: "" }),
  });
  expect((await analyse(changed(odd), {}, out)).tows).toBe(116);
  const lines = readFileSync(join(out, "rejected.csv"), "utf8").trim().split("\n").slice(1);
  expect(lines.map((line) => line.split(",").slice(1).join())).toEqual([
    "4,no length",
    "5,no catch recorded",
    "7,flagged as poor",
  ]);
});

test("30 in a column of hours, on a tow of 30 minutes, is flagged and not used", async () => {
  const [plain, flagged] = [await analyse(fishery()), await analyse(changed(() => ({ "Duration (h)": 30 })))];
  expect(flagged.warnings.join()).toMatch(/"Duration \(h\)" disagrees.*119 tows.*1,800 min.*30 min apart/);
  expect(flagged.medianEfficiency).toBe(plain.medianEfficiency);
  expect(plain.warnings.join()).not.toMatch(
    /disagrees|local time|lasts only|time of day|tow-speed|no pings|like a rate/,
  );
});

test.each([
  ["hours in a column of minutes", () => ({ end_time: "", duration: 0.5 }), {}, /only 0.5 min.*tows.duration=h/],
  [
    "dates without times",
    (tow) => ({ start_time: tow.start_time.slice(0, 10), end_time: "", duration: 30 }),
    {},
    /same time of day/,
  ],
  ["a vessel that has no pings", (_, i) => ({ vessel: i < 9 ? "B" : "A" }), {}, /no pings of 1 of the 2 .*: B\./],
  ["a needless split", () => ({}), { seasonSplit: "2020-06-20" }, /--season-split has no effect/],
  ["speeds for some", (_, i) => ({ speed: i < 19 ? "" : 3 }), {}, /19 tows, so 5 kn is assumed.*average 3 kn/],
  ["speeds for all", () => ({ speed: 3 }), { towSpeed: "4kn" }, /--tow-speed has no effect.*average 3 kn/],
])("tows with %s get a warning", async (_, change, params, message) => {
  expect((await analyse(changed(change), params)).warnings.join()).toMatch(message);
});

test("a catch column that is a rate already gets a warning", async () => {
  const base = fishery();
  const tows = base.tows.map(({ catch: caught, ...tow }) => ({ ...tow, "Catch (kg/h)": caught }));
  expect((await analyse({ ...base, tows })).warnings.join()).toMatch(/"Catch \(kg\/h\)" looks like a rate/);
});

test("a split outside the season is refused", async () => {
  await expect(analyse(fishery(), { criteria: "strict", seasonSplit: "1999-09-01" })).rejects.toThrow(
    /--season-split is outside the season.*2020-06-01/,
  );
});

test("a log in local time is found out from its vessels' tracks", async () => {
  const { warnings } = await analyse(
    changed((tow) => ({ start_time: shifted(tow.start_time, -4), end_time: shifted(tow.end_time, -4) })),
  );
  expect(warnings.join()).toMatch(/4 h are added to.*--time-zone tows=/);
});

test("a logged speed sets both the catch rate and the fleet's swept area", async () => {
  const [assumed, logged] = [
    await analyse(fishery(), { towSpeed: "3kn" }),
    await analyse(changed(() => ({ speed: 3 }))),
  ];
  expect(logged.warnings.join()).not.toMatch(/tow-speed/);
  expect(logged.medianEfficiency).toBeCloseTo(assumed.medianEfficiency, 10);
  expect(logged.totalAbundance / assumed.totalAbundance).toBeCloseTo(1, 6);
});

test("a tow from 179.99°E to 179.99°W at 52°N is 1,374 m from end to end", async () => {
  const out = scratch();
  const across = (tow, i) =>
    i === 0
      ? { start_lat: 52, start_lon: 179.99, end_lat: 52, end_lon: -179.99 }
      : { end_lat: tow.start_lat, end_lon: tow.start_lon };
  const results = await analyse(changed(across, fishery({ lon: 180, lat: 52 })), {}, out);
  const [{ properties, geometry }] = JSON.parse(readFileSync(join(out, "tow-midpoints.geojson"), "utf8")).features;
  expect(Math.abs(properties.span - 1373.56)).toBeLessThan(0.5); // PROJ's geod.
  expect(Math.abs(geometry.coordinates[0])).toBeCloseTo(180, 4);
  expect(results.totalAbundance).toBeGreaterThan(0);
});

test("an area somewhere else is refused", async () => {
  const ring = [
    [-66, 42],
    [-65.9, 42],
    [-65.9, 42.1],
    [-66, 42],
  ];
  const area = scratchFile("area.geojson", JSON.stringify({ type: "Polygon", coordinates: [ring] }));
  await expect(analyse(fishery(), { area })).rejects.toThrow(/area.geojson: The area is \d+ km from/);
});

const stations = Array.from({ length: 36 }, (_, i) => [
  i,
  40.96 + 0.016 * (i % 6),
  -67.05 + 0.02 * Math.floor(i / 6),
  100 + 10 * i + 30 * Math.sin(i),
]);
const survey = (header, row) =>
  scratchFile(
    "survey.csv",
    `station,lat,lon,${header}\n${stations.map(([id, lat, lon, count]) => row(`${id},${lat},${lon}`, count)).join("\n")}`,
  );

test("a survey is brought into the tows' unit, or refused", async () => {
  const base = fishery();
  const inKg = { ...base, tows: base.tows.map(({ catch: caught, ...tow }) => ({ ...tow, "Catch (kg)": caught })) };
  const efficiency = async (header, scale, params = {}, more = "") => {
    const file = survey(header, (at, rate) => `${at},${rate * scale}${more}`);
    return (await analyse(inKg, { survey: file, ...params })).surveyEfficiency;
  };
  const plain = await efficiency("cpue", 1);
  const halfMile = { surveyDistance: "0.5nmi" };
  expect((await efficiency("cpue (kg/km)", 1 / 1.852)) / plain).toBeCloseTo(1, 5);
  expect((await efficiency("CPUE (kg per tow)", 0.5, halfMile)) / plain).toBeCloseTo(1, 5);
  expect((await efficiency("catch_lb", 0.5 / 0.45359237, halfMile)) / plain).toBeCloseTo(1, 5);
  expect((await efficiency("cpue", 1 / 3, { surveyGearWidth: "10ft" })) / plain).toBeCloseTo(1, 5);
  expect(await efficiency("cpue,n", 1, {}, ",3")).toBe(plain);
  const atLength = survey("length,cpue", (at, rate) => `${at},90,${rate}\n${at},100,${rate}`);
  await expect(analyse(inKg, { survey: atLength })).rejects.toThrow(/both a length and a count/);
  await expect(efficiency("cpue (kg/km2)", 1)).rejects.toThrow(/per km2.*per nautical mile/);
  await expect(efficiency("cpue (bushels/nmi)", 1)).rejects.toThrow(/not in the same unit/);
  await expect(efficiency("cpue", 1, halfMile)).rejects.toThrow(/--survey-distance has no effect/);
});

test("growth flags that a survey without lengths cannot use are named", async () => {
  const file = survey("cpue", (at, rate) => `${at},${rate}`);
  const idle = async (params) =>
    (await analyse(fishery(), { survey: file, ...params })).warnings.filter((text) => text.includes("no effect"));
  expect(await idle({})).toEqual([]);
  expect(await idle({ growFor: "180d", naturalMortality: "0.2" })).toEqual([
    expect.stringMatching(/^--grow-for and --natural-mortality had no effect/),
  ]);
});

test("counts at length give the efficiency of the bushels that they grow into", async () => {
  // By hand from the paper: 100 mm grows to 162 − 62 e^−0.3374, and L50 at 100 mm halves what was seen.
  const later = 162 - 62 * Math.exp(-0.3374);
  const bushelsEach = (2 * Math.exp(-0.1) * later ** 2.84) / 1e8;
  const inBushels = await analyse(fishery(), {
    survey: survey("cpue", (at, count) => `${at},${(count * bushelsEach) / 0.5}`),
  });
  const halves = survey("Shell height (mm),count", (at, count) => `${at},100,${count / 2}\n${at},100,${count / 2}`);
  const byLength = await analyse(fishery(), {
    survey: halves,
    surveyDistance: "0.5nmi",
    l50: "100mm",
    selectionRange: "1mm",
  });
  expect(byLength.surveyStations).toBe(36);
  expect(byLength.surveyEfficiency / inBushels.surveyEfficiency).toBeCloseTo(1, 5);
  await expect(analyse(fishery(), { survey: halves })).rejects.toThrow(/--survey-distance/);
});

test("a cell that is seen only late in the season cannot blow up the total", async () => {
  const base = fishery();
  // A second ground, 20 km north, whose twelve tows fall steeply in the last days.
  const at = (hour) => [41.18 + 0.002 * Math.sin(hour), -67];
  const pings = Array.from({ length: 1200 }, (_, hour) => `B,${iso(START + 3600 * hour)},${at(hour)}\n`);
  const late = Array.from({ length: 12 }, (_, i) => {
    const [time, [lat, lon]] = [START + 3600 * (1100 + 4 * i), at(i)];
    const caught = 5 * Math.exp(-0.1 * i + 0.05 * Math.sin(i));
    return {
      tow: 200 + i,
      vessel: "B",
      start_time: iso(time),
      end_time: iso(time + 1800),
      start_lat: lat,
      start_lon: lon,
      catch: caught,
    };
  });
  const both = {
    pings: scratchFile("pings.csv", readFileSync(base.pings, "utf8") + pings.join("")),
    tows: [...base.tows, ...late],
  };
  const [alone, together] = [await analyse(base), await analyse(both)];
  expect(together.meanDensity).toBeGreaterThan(1e6 * alone.meanDensity);
  expect(together.cellsExtrapolated).toBe(together.acceptedCells - alone.acceptedCells);
  expect(together.meanKrigedDensity / alone.meanKrigedDensity).toBeLessThan(1.5);
  expect(together.warnings.join()).toMatch(/marked extrapolated/);
});
