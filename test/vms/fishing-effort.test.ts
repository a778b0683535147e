import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { fishingEffort } from "../../src/vms/fishing-effort.js";
import { sweepLookup } from "../../src/vms/sweep-lookup.js";
import { fixture, ROOT } from "../support/command.js";

// On the central meridian of UTM zone 19, where the scale is 0.9996. A minute of latitude at 45° is 1,852.2 m.
const track = (vessel, minutesOfLatitude) => ({
  vessel: minutesOfLatitude.map(() => vessel),
  time: minutesOfLatitude.map((_, hour) => 3600 * hour),
  lon: minutesOfLatitude.map(() => -69),
  lat: minutesOfLatitude.map((minutes) => 45 + minutes / 60),
});
const joined = (a, b) => Object.fromEntries(Object.keys(a).map((key) => [key, [...a[key], ...b[key]]]));
const MILE = 1852.2 * 0.9996;
const PINGS = joined(track("B", [0, 3, 12, 14]), track("A", [0, 4]));

test("the synthetic fishery has the effort that R finds", () => {
  const { data } = Papa.parse(gunzipSync(readFileSync(fixture("fishery/vms.csv.gz"))).toString(), {
    header: true,
    skipEmptyLines: true,
  });
  const column = (name, read = Number) => data.map((row) => read(row[name]));
  const effort = fishingEffort({
    vessel: column("vessel", String),
    time: column("time", String),
    lon: column("lon"),
    lat: column("lat"),
  });
  const wanted = JSON.parse(readFileSync(`${ROOT}/test/data/fishery/r-results.json`, "utf8"));
  expect([effort.fishingPings, effort.doubts, effort.areaSwept]).toEqual([wanted.fishingPings, [], null]);
  expect(effort.fishingMinutes / wanted.fishingMinutes).toBeCloseTo(1, 5);
});

test("a sweep has its vessel, times, minutes, width, distance and area", () => {
  const effort = fishingEffort(PINGS, { gearWidth: { A: 10, B: "20m" }, bottomTime: 0.5 });
  const described = [...effort.rows].map((row) => [
    effort.pings.vessel.labels[effort.vessel(row)],
    ...[effort.startTime, effort.endTime, effort.minutes, effort.gearWidth].map((of) => of(row)),
    Number((effort.distance(row) / MILE).toFixed(3)),
  ]);
  expect(described).toEqual([
    ["B", 0, 3600, 30, 20, 1.5],
    ["B", 7200, 10_800, 30, 20, 1],
    ["A", 0, 3600, 30, 10, 2],
  ]);
  expect(effort.areaSwept / MILE).toBeCloseTo(20 * 2.5 + 10 * 2, 2);
});

test("a reported speed gives the distance, and a blank one is doubted", () => {
  const pings = { ...track("A", [0, 1, 2]), speed: [2, 2, Number.NaN] };
  const effort = fishingEffort(pings, { speedSource: "reported", bottomTime: 1 });
  expect([effort.distance(1), effort.distance(2) / MILE]).toEqual([7200, expect.closeTo(1, 3)]);
  expect(effort.doubts).toEqual([{ code: "blank-speeds", pings: 1 }]);
});

test("a curved sweep is as long as its curve", () => {
  // With end speeds of 4 tan(θ/4) radii, a cubic follows an arc of θ closely. Here θ is a quarter turn.
  const radius = MILE / Math.SQRT2;
  const speed = (4 * Math.tan(Math.PI / 8) * radius) / 3600;
  const pings = { ...track("A", [0, 1]), speed: [speed, speed], heading: [45, 315] };
  const effort = fishingEffort(pings, { interpolation: "hermite", bottomTime: 1, gearWidth: 2 });
  expect(effort.areaSwept / (Math.PI * radius)).toBeCloseTo(1, 3);
});

test("the caller's arrays are left as they were, in whatever order and form they come", () => {
  const backwards = Object.fromEntries(Object.entries(PINGS).map(([key, values]) => [key, values.toReversed()]));
  const typed = {
    ...backwards,
    lon: Float64Array.from(backwards.lon, (lon) => lon + 360),
    lat: Float64Array.from(backwards.lat),
  };
  const forms = [(s) => s, (s) => new Date(1000 * s), (s) => `1970-01-01 0${s / 3600 + 2}:00+02:00`];
  for (const form of forms) {
    const effort = fishingEffort({ ...typed, time: backwards.time.map(form) });
    expect([effort.fishingMinutes, effort.startTime(effort.rows[0])]).toEqual([135, 0]);
  }
  expect([...typed.lat]).toEqual(backwards.lat);
});

test("pings that cannot be right are dropped, counted and doubted", () => {
  const pings = track("A", [0, 1, 600, 3, 4, 5]);
  pings.lon[4] = pings.lat[4] = 0;
  const { fishingMinutes, doubts } = fishingEffort(pings);
  expect(fishingMinutes).toBe(5 * 45);
  expect(doubts.map(({ code }) => code)).toEqual(["impossible-positions", "stray-positions"]);
  expect(fishingEffort(track("A", [0, 1, 40, 3, 4]), { maxSpeed: "20kn", thin: "90min" }).dropped).toMatchObject({
    "jumped away and back": 1,
    thinned: 2,
  });
  expect(fishingEffort(track("A", [0, 20]), { crs: "EPSG:3857" }).doubts.map(({ code }) => code)).toEqual([
    "distorting-crs",
    "no-fishing",
  ]);
});

test("a tow takes the width of its vessel's nearest sweep", () => {
  const effort = fishingEffort({ ...PINGS, gearWidth: [0, 5, 6, 7, 0, 9] });
  const widths = [
    ["B", -50],
    ["B", 4000],
    ["B", 7000],
    ["B", 1e6],
    ["A", 1e6],
    ["A", -50],
    ["C", 0],
  ].map(([vessel, time]) => sweepLookup(effort).gearWidth(vessel, time));
  expect(widths).toEqual([5, 5, 7, 7, 9, 9, Number.NaN]);
});

test.each([
  [{ lat: PINGS.lat.slice(1) }, {}, /pings.vessel has 6 values, but pings.lat has 5/],
  [{ lat: PINGS.lat.map(() => 91) }, {}, /pings.lat\[0\] is 91/],
  [{ time: PINGS.time.map((time) => 1.7e12 + time) }, {}, /pings.time\[0\].*not milliseconds/],
  [{ time: PINGS.time.map(() => "01/06/2024") }, {}, /pings.time\[0\] is "01\/06\/2024"/],
  [{ time: PINGS.time.map(() => "2024-02-30") }, {}, /no time/],
  [{ vessel: undefined }, {}, /pings.vessel is not an array/],
  [{ gearWidth: [1, -1, 1, 1, 1, 1] }, {}, /pings.gearWidth\[1\] is -1/],
  [{}, { gearwidth: 9 }, /Did you mean "gearWidth"/],
  [{}, { gearWidth: "30" }, /gearWidth: "30" has no unit/],
  [{}, { gearWidth: { A: 9 } }, /no gear width for 2 fishing pings, of B/],
  [{}, { gearWidth: { a: 9 } }, /names none of the vessels/],
  [{}, { bottomTime: 45 }, /bottomTime is 45/],
  [{}, { fishingSpeed: [3, 1] }, /fishingSpeed holds no values/],
  [{}, { speedSource: "reported" }, /No ping has a reported speed/],
  [{}, { crs: "EPSG:4326" }, /not measure the pings in metres/],
])("%j with %j is refused", (columns, options, message) => {
  expect(() => fishingEffort({ ...PINGS, ...columns }, options)).toThrow(message);
});
