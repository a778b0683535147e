import fc from "fast-check";
import { expect, test } from "vitest";
import { icesRectangleCentre, icesRectangleCode } from "../../../src/geo/ices-rectangles.js";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";

/** Four hours of towing north at 3 kn, with hourly pings. */
const tow = (from: string, more = {}) =>
  [0, 1, 2, 3, 4].map((hour) => ({
    vessel: "AB-12",
    time: new Date(Date.parse(from) + 3.6e6 * hour),
    lat: 55.01 + 0.05 * hour,
    lon: 3.5,
    ...more,
  }));

async function share(pings, lines, params, column = "month") {
  const logbook = lines.map((line) => ({ vessel: "AB-12", ...line }));
  const run = await runPipeline("vms", { params: { pings, logbook, grid: "ices-rectangles", by: column, ...params } });
  const sums = {};
  for (const row of run.tables["effort-cells"]) sums[row[column]] = Math.round((sums[row[column]] ?? 0) + row.catch);
  return { sums, codes: (run.results.doubts ?? []).map(({ code }) => code), warnings: run.results.warnings };
}

const TWO_FIRST_TRIPS = [...tow("2022-05-10T06:00Z", { trip: 1 }), ...tow("2023-05-10T06:00Z", { trip: 1 })];

test.each([
  ["times", (year) => ({ start: `${year}-05-10T06:00Z`, end: `${year}-05-10T10:00Z` })],
  ["a landing date", (year) => ({ "landing date": `${year}-05-12` })],
])("trips that share a number are told apart by %s", async (_, when) => {
  const lines = [
    { trip: "01", ...when(2022), catch: 900 },
    { trip: "01", ...when(2023), catch: 100 },
  ];
  const params = { "catch-by": "trip" };
  expect(await share(TWO_FIRST_TRIPS, lines, params)).toMatchObject({
    sums: { "2022-05": 900, "2023-05": 100 },
    codes: [],
  });
  expect((await share(TWO_FIRST_TRIPS, lines.slice(0, 1), params)).sums).toEqual({ "2022-05": 900, "2023-05": 0 });
});

test("with no times, a number that fits two trips is doubted", async () => {
  expect((await share(TWO_FIRST_TRIPS, [{ trip: 1, catch: 900 }], { "catch-by": "trip" })).codes).toEqual([
    "reused-ids",
  ]);
});

test("a line goes to the pings of its gear, however either is spelled, or else says that there are none", async () => {
  const pings = [...tow("2023-05-10T02:00Z", { gear: "OTB" }), ...tow("2023-05-10T12:00Z", { gear: "GNS" })];
  const line = (gear: string, caught: number) => ({ vessel: "ab 012", date: "2023-05-10", gear, catch: caught });
  expect(await share(pings, [line("otb", 900), line("GNS_DEF_100", 100)], {}, "gear")).toMatchObject({
    sums: { OTB: 900, GNS: 100 },
    codes: [],
  });
  expect((await share(pings, [line("OTB", 900), line("FPO", 100)], {}, "gear")).codes).toEqual(["other-gear"]);
});

test("the last day's catch stays in its year", async () => {
  const { sums } = await share(tow("2022-12-31T20:30Z"), [{ date: "2022-12-31", catch: 900 }], {});
  expect(sums).toEqual({ "2022-12": 900, "2023-01": 0 });
});

test.each([
  [{ lat: 55.3, lon: 3.9 }, []],
  [{ lat: 55.1, lon: -3.5 }, ["far-lines"]],
  [{ rectangle: "40F3" }, []],
  [{ rectangle: "45F3" }, ["far-lines"]],
])("a line at %j has the doubts %j", async (place, codes) => {
  expect((await share(tow("2023-05-10T06:00Z"), [{ date: "2023-05-10", ...place, catch: 1 }], {})).codes).toEqual(
    codes,
  );
});

test("a table that was pasted twice is doubted, and equal hauls of one day are not", async () => {
  const days = ["10", "11", "12"].map((day) => `2023-05-${day}`);
  const pings = days.flatMap((day) => tow(`${day}T06:00Z`));
  const lines = days.map((date) => ({ date, catch: 100 }));
  expect((await share(pings, [...lines, ...lines], {})).warnings.join()).toMatch(/3 lines like an earlier one.* 300 /);
  expect(
    (
      await share(
        pings,
        lines.flatMap((line) => [line, line]),
        {},
      )
    ).warnings,
  ).toEqual([]);
});

test("a table of gears is matched whatever the letter case", async () => {
  const gears = [
    { gear: "otb", "min speed": 4, "max speed": 5 },
    { gear: "OTM", "min speed": 1, "max speed": 5 },
  ];
  const { results } = await runPipeline("vms", { params: { pings: tow("2023-05-10T06:00Z", { gear: "OTB" }), gears } });
  expect(results.fishingMinutes).toBe(0);
});

test("a rectangle's centre is in that rectangle, and near every place in it", () => {
  const places = fc.tuple(fc.integer({ min: -4400, max: 6899 }), fc.integer({ min: 3600, max: 8549 }));
  const property = fc.property(places, ([east, north]) => {
    const [lon, lat] = icesRectangleCentre(icesRectangleCode(east / 100, north / 100));
    return Math.abs(lon - east / 100) <= 0.5 && Math.abs(lat - north / 100) <= 0.25;
  });
  fc.assert(property);
});
