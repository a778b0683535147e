import { bearing, distance } from "@turf/turf";
import { expect, test } from "vitest";
import { median } from "../../../../src/numerics/statistics.js";
import { runPipeline } from "../../../../src/pipeline/run-pipeline.js";

const SMALL = { side: "20km", vessels: 2, trips: 1, tripLength: "2d" };
const simulate = (params) => runPipeline("simulate-fishery", { params: { ...SMALL, ...params } });

test("reported speeds and headings agree with the positions, as Turf measures them", async () => {
  const { tables } = await simulate({ vessels: 1, pingInterval: "1min", reportSpeeds: true, tactic: "learning" });
  const legs = tables.vms.slice(1).flatMap((to, i) => {
    const from = tables.vms[i];
    const ends = [from, to].map(({ lon, lat }) => [lon, lat]);
    const hours = (Date.parse(to.time) - Date.parse(from.time)) / 3.6e6;
    const knots = distance(...ends, { units: "nauticalmiles" }) / hours;
    return knots > 4
      ? { knots: from.speed - knots, degrees: ((from.heading - bearing(...ends) + 540) % 360) - 180 }
      : [];
  });
  expect(median(legs.map(({ knots }) => Math.abs(knots)))).toBeLessThan(0.2);
  expect(median(legs.map(({ degrees }) => Math.abs(degrees)))).toBeLessThan(3);
});

test("the logbooks are what `vms` reads, and all their catch finds its pings", async () => {
  const { tables, results } = await simulate({ logbook: "trip,day", logbookError: 0 });
  expect(Object.keys(tables["logbook-trips"][0])).toEqual(["vessel", "start", "end", "catch"]);
  expect(Object.keys(tables["logbook-days"][0])).toEqual(["vessel", "date", "catch"]);
  const shared = await runPipeline("vms", {
    params: { pings: tables.vms, logbook: tables["logbook-trips"], catchBy: "trip" },
  });
  expect(shared.results.sharedCatch / results.landed).toBeCloseTo(1, 3);
});

test.each([
  [{ clumpSize: "1km" }, /--clump-size has no effect/],
  [{ logbookError: "10%" }, /--logbook-error has no effect/],
  [{ season: "1d" }, /Lower --trips or --trip-length, or raise --season/],
])("%j is refused", (params, message) => expect(simulate(params)).rejects.toThrow(message));
