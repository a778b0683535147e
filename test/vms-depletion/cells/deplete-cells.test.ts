import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { booleanPointInPolygon, buffer } from "@turf/turf";
import Papa from "papaparse";
import { beforeAll, expect, test } from "vitest";
import { compareSurvey, depleteCells, fishingEffort, runPipeline } from "../../../src/index.js";
import { fixture, ROOT } from "../../support/command.js";

function columnsOf(text, names) {
  const { data } = Papa.parse(text, { header: true, skipEmptyLines: true });
  const cell = (name, value) => (/time|vessel/.test(name) ? value : Number(value));
  return Object.fromEntries(
    Object.entries(names).map(([key, name]) => [key, data.map((row) => cell(name, row[name]))]),
  );
}
const read = (name) => readFileSync(fixture(`fishery/${name}`));
const area = JSON.parse(read("area.geojson").toString());
const tows = columnsOf(read("tows.csv").toString(), {
  vessel: "vessel",
  startTime: "start_time",
  endTime: "end_time",
  startLon: "start_lon",
  startLat: "start_lat",
  endLon: "end_lon",
  endLat: "end_lat",
  catch: "catch",
});
const pings = columnsOf(gunzipSync(read("vms.csv.gz")).toString(), {
  vessel: "vessel",
  time: "time",
  lon: "lon",
  lat: "lat",
});
const effort = fishingEffort(pings, { gearWidth: "30ft" });

let found: Awaited<ReturnType<typeof depleteCells>>;
beforeAll(async () => {
  found = await depleteCells(effort, tows, area);
});

test("from arrays, the cells are those of the R program, as points that Turf takes", () => {
  const wanted = JSON.parse(readFileSync(`${ROOT}/test/data/fishery/r-results.json`, "utf8"));
  const { features } = found.cells;
  expect(features).toHaveLength(wanted.candidateCells);
  expect(features.filter(({ properties }) => properties.accepted)).toHaveLength(wanted.acceptedCells);
  expect(found.efficiency.value / wanted.medianEfficiency).toBeCloseTo(1, 5);
  const [near] = buffer(area, 4).features;
  expect(features.every((cell) => booleanPointInPolygon(cell, near))).toBe(true);
});

test("the functions and the command have the same defaults", async () => {
  const survey = columnsOf(read("survey.csv").toString(), { lon: "lon", lat: "lat", catchRate: "cpue" });
  const files = { pings: "vms.csv.gz", tows: "tows.csv", area: "area.geojson", survey: "survey.csv" };
  const params = Object.fromEntries(Object.entries(files).map(([key, name]) => [key, fixture(`fishery/${name}`)]));
  const { results } = await runPipeline("vms-depletion", { params: { ...params, gearWidth: "30ft" } });
  const close = (value, interval) => ({
    value: expect.closeTo(value, 4),
    interval: interval.map((end) => expect.closeTo(end, 4)),
  });
  expect(found.total).toEqual(close(results.totalAbundance, results.totalAbundanceInterval));
  const { efficiency } = await compareSurvey(found.densities, survey);
  expect(efficiency).toEqual(close(results.surveyEfficiency, results.surveyEfficiencyInterval));
  expect(found.doubts.map(({ code }) => code)).toEqual(results.doubts.map(({ code }) => code));
});

test("where no cell passes there is no estimate, and the doubt says why", async () => {
  const { efficiency, total, doubts } = await depleteCells(effort, tows, area, { minEffort: "10yr" });
  expect([efficiency, total]).toEqual([null, null]);
  expect(doubts).toEqual([
    { code: "no-cell-accepted", rejections: { "under 5,259,600 min of effort": found.cells.features.length } },
  ]);
});

test("empty and overlong tows are left out, and doubted if they are many", async () => {
  const duration = tows.catch.map((_, i) => (i % 2 ? 3000 : 7201));
  const changed = {
    ...tows,
    endTime: undefined,
    duration,
    catch: tows.catch.map((caught, i) => (i % 20 === 1 ? 0 : caught)),
  };
  const { doubts, droppedTows } = await depleteCells(effort, changed);
  expect(doubts.find(({ code }) => code === "empty-tows").share).toBeCloseTo(0.1, 1);
  expect(doubts.find(({ code }) => code === "most-tows-dropped").share).toBeCloseTo(0.5, 2);
  expect(droppedTows).toEqual({ "too long": Math.ceil(duration.length / 2) });
});

test.each([
  [{ catch: tows.catch.slice(1) }, area, {}, /tows.startTime has .* but tows.catch has/],
  [{ catch: tows.catch.map(() => -1) }, area, {}, /tows.catch\[0\] is -1/],
  [{ endTime: undefined }, area, {}, /No tow can be used: no end time, duration or distance/],
  [{ endLat: undefined }, area, {}, /endLon and endLat/],
  [{}, { radius: "2km" }, {}, /area holds something other than polygons/],
  [{}, area, { binSize: "5km" }, /Lower `binSize`/],
  [{}, area, { effortShare: 90 }, /effortShare is 90/],
  [{}, area, { seasonSplit: "2020-01-01" }, /`seasonSplit` is outside the season/],
  [{}, area, { raduis: 1 }, /Did you mean "radius"/],
])("mistake %# is refused", async (columns, polygons, options, message) => {
  await expect(depleteCells(effort, { ...tows, ...columns }, polygons, options)).rejects.toThrow(message);
});

test("effort without gear widths is refused", async () => {
  await expect(depleteCells({ ...effort, hasGearWidths: false }, tows)).rejects.toThrow(/no gear widths/);
});
