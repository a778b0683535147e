import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { area } from "@turf/turf";
import { describe, expect, test } from "vitest";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { fixture, scratch, scratchFile } from "../../support/command.js";
import { csv, survey } from "./run-survey.js";

describe("the synthetic survey", () => {
  const truth = JSON.parse(readFileSync(fixture("survey/truth.json"), "utf8"));
  const both = (name) => [fixture(`survey/earlier/${name}.csv`), fixture(`survey/${name}.csv`)];

  test("has each year's true stock within two and a half standard errors of both totals", async () => {
    const { results, tables, rasters, layers } = await survey({
      ...{ hauls: both("hauls"), catches: both("catches"), strata: fixture("survey/strata.geojson") },
      ...{ species: "Plaice", efficiency: truth.efficiency, krigeSeries: true, cellSize: "3km" },
    });
    expect(tables.series.map(({ year }) => year)).toEqual(Object.keys(truth.plaiceKg));
    for (const row of tables.series)
      for (const key of ["stratifiedTotal", "krigedTotal"])
        expect(Math.abs(row[key] - truth.plaiceKg[row.year]) / row[`${key}StandardError`]).toBeLessThan(2.5);
    const sum = (values) => values.reduce((total, value) => total + (value || 0), 0);
    expect(sum(tables["strata-estimates"].map(({ krigedTotal }) => krigedTotal)) / results.krigedTotal).toBeCloseTo(
      1,
      6,
    );
    expect((sum(rasters.density.bands[0].values) * 3000 ** 2) / results.krigedTotal).toBeCloseTo(1, 1);
    expect(area(layers.swept) / results.sweptArea).toBeCloseTo(1, 1);
    expect(results.doubts.map(({ code }) => code)).toEqual(["several-periods"]);
  });
});

describe("plain tables", () => {
  const hauls = csv(
    "log.csv",
    "station,tow,year,stratum,swept area (ha),valid",
    "2,1,2020,A,1,yes",
    "1,2,2020,A,1,",
    "3,3,2020,A,1,N",
    "4,4,2021,A,1,1",
  );
  const catches = csv("catch.csv", "tow,species,catch_lb,catch_no", "1,cod,10,3", "3,cod,1,1", "4,cod,20,5");

  test("convert their units, and keep quiet about the catches of hauls that a filter left out", async () => {
    const run = await survey({ hauls, catches }, { where: "year=2020" });
    expect(run.hauls).toEqual({ 1: [10_000, 4.53592], 2: [10_000, 0] });
    expect(run.said).not.toMatch(/log does not have/);
  });

  test("are joined by a column that both have", async () => {
    const run = await survey({ hauls, catches: csv("catch.csv", "station,count", "1,7", "9,1"), period: 2020 });
    expect(run.hauls).toEqual({ 1: [10_000, 7], 2: [10_000, 0] });
    expect(run.said).toMatch(/catches of 1 haul \(9\) that the log does not have/);
    expect(run.said).toMatch(/No haul of 2021 has a record of any species/);
  });

  test("need no ids where each row is a haul, and a blank catch is no zero", async () => {
    const run = await survey(
      { hauls: csv("tows.csv", "speed,duration,COD_WT", "3,20,5", "3,20,", "3,20,0"), gearWidth: "10m" },
      { column: "catch=COD_WT" },
    );
    expect(run.hauls).toEqual({ "line 2": [18_520, 5], "line 4": [18_520, 0] });
    expect(run.results.units.stratifiedTotal).toBe("kg");
  });

  test("have their distances in the unit that agrees with the speeds, or else in one that the user gives", async () => {
    const towed = (speed) => ({
      hauls: csv("tows.csv", "tow,distance,speed,duration,width,weight", `1,1.5,${speed},30,10,1`),
    });
    expect((await survey(towed(3))).hauls[1][0]).toBe(27_780);
    await expect(survey(towed(""))).rejects.toThrow(/--column-unit hauls.distance=km/);
    expect((await survey(towed(""), { columnUnit: "hauls.distance=km" })).hauls[1][0]).toBe(15_000);
  });

  test("are told of what would count a catch twice, and of a flag that did nothing", async () => {
    const lengths = csv("catch.csv", "tow,length,weight", "1,30,5", "1,35,5");
    expect((await survey({ hauls, catches: lengths, gearWidth: "9m" })).said).toMatch(
      /1 of 2 records repeat.*--gear-width was not used/s,
    );
    const overlap = [catches, csv("more.csv", "tow,species,catch_lb", "4,cod,20")];
    expect((await survey({ hauls, catches: overlap })).said).toMatch(/in several files/);
  });

  test.each([
    [{ hauls }, {}, /No column holds a catch.*--catches/],
    [{ hauls, catches: csv("c.csv", "tow,weight", "1,2"), species: "cod" }, {}, /name no species.*--species/],
    [{ hauls, catches: csv("c.csv", "tow,species,weight", "1,cod,2", "1,dab,1") }, {}, /hold 2 species.*--species/],
    [{ hauls, catches: csv("c.csv", "trip,weight", "1,2") }, {}, /No column holds the haul/],
    [{ hauls, catches: csv("c.csv", "tow,cpue_kg_km2", "1,2") }, { column: "catch=cpue_kg_km2" }, /is a catch rate/],
    [{ hauls: csv("h.csv", "tow,distance,weight", "1,900,2") }, {}, /--gear-width/],
    [
      { hauls: csv("h.csv", "tow,distance,weight", "1,900,2", "1,950,2") },
      {},
      /line 3: Two different hauls have the id "1"/,
    ],
    [{ hauls, catches, strata: csv("s.csv", "name,area", "A,1", "a,2") }, {}, /listed more than once/],
    [{ hauls, catches, strata: csv("s.csv", "name,area", "A,5e9") }, {}, /strata.area=m2/],
    [{ hauls, catches, efficiency: 50 }, {}, /out of range/],
  ])("bad input %# is refused with its cure", (params, settings, message) =>
    expect(survey(params, settings)).rejects.toThrow(message),
  );

  test("a log, a GPS and a net sensor may be three files", async () => {
    const clock = (second) => new Date(Date.UTC(2023, 6, 11, 5, 0, second)).toISOString();
    const lines = (cells) => Array.from({ length: 61 }, (_, i) => `${clock(10 * i)},${cells(i)}`);
    // A ten-thousandth of a degree of the equator is 11.1319 m.
    const gps = csv("day 1.csv", "time,lat,lon", ...lines((i) => `0,${1 + i / 1e4}`));
    const sensor = csv("T1.csv", "time,wing spread (ft)", ...lines(() => 20));
    const log = csv(
      "tows.csv",
      "tow,date,start time,touchdown.time,lift-off,weight",
      "T1,2023-07-11,05:00:10,05:01:00,05:06:00,3",
    );
    const run = await survey({ hauls: [log, gps, sensor] });
    expect(run.hauls.T1[0]).toBeCloseTo(30 * 11.1319 * 6.096, 1);
    expect(run.tables.hauls[0]).toMatchObject({
      lon: expect.closeTo(1.0021, 6),
      distanceSource: "track",
      widthSource: "track",
    });
  });
});

describe("--efficiency", () => {
  const params = {
    hauls: csv("log.csv", "tow,stratum,swept area,weight", "1,A,1000,4", "2,A,1000,6"),
    strata: csv("strata.csv", "stratum,area", "A,1"),
  };
  const results = (keys) => scratchFile("results.json", JSON.stringify({ formatVersion: 1, warnings: [], ...keys }));

  test("takes the folder of a patch run, and widens the interval by that of its efficiency", async () => {
    const out = scratch();
    const patch = (await runPipeline("patch", { demo: true, out, report: false })).results;
    const [fixed, estimated] = [
      await survey({ ...params, efficiency: patch.efficiency }),
      await survey({ ...params, efficiency: out }),
    ];
    const total = 5000 / patch.efficiency;
    expect(estimated.results.stratifiedTotal).toBeCloseTo(total, 6);
    const logReach = (run) => Math.log(run.results.stratifiedTotalInterval[1] / total);
    expect(logReach(estimated) ** 2 - logReach(fixed) ** 2).toBeCloseTo(
      Math.log(patch.efficiencyInterval[0] / patch.efficiency) ** 2,
      8,
    );
    expect(estimated.tables.series[0].stratifiedTotalStandardError).toBe(fixed.results.stratifiedTotalStandardError);
  });

  test("prefers the survey gear's own, and says when it has only the fleet's", async () => {
    const fleet = { pipeline: "vms-depletion", medianEfficiency: 0.5, meanEfficiency: 0.9 };
    const run = await survey({ ...params, efficiency: results(fleet) });
    expect(run.results.stratifiedTotal).toBe(10_000);
    expect(run.said).toMatch(/fleet's gear.*no interval/s);
    const own = await survey({
      ...params,
      efficiency: dirname(results({ ...fleet, surveyEfficiency: 0.25, surveyEfficiencyInterval: [0.2, 0.3] })),
    });
    expect([own.results.stratifiedTotal, own.results.efficiencyInterval]).toEqual([20_000, [0.2, 0.3]]);
  });

  test.each([
    [{ pipeline: "patch", efficiency: null }, /Its efficiency is null/],
    [{ pipeline: "simulate-fishery", efficiency: 0.4 }, /no estimate of an efficiency/],
  ])("refuses %o", (keys, message) =>
    expect(survey({ ...params, efficiency: results(keys) })).rejects.toThrow(message),
  );
});
