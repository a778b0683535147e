// A synthetic fleet whose catches follow DeLury's model exactly, so that the cell method has one right answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { runPipeline } from "../../../src/index.js";
import { ROOT, scratch, scratchFile } from "../../support/command.js";

const START = Date.UTC(2020, 5, 1) / 1000;
const iso = (hour) => new Date(1000 * (START + 3600 * hour)).toISOString();
const csv = (name, rows) => scratchFile(name, Papa.unparse(rows));
const HOURS = 600;
/** The fall in ln(density) for each metre of width that is towed for an hour. */
const FALL = 1e-4;

/** Each vessel shuttles over the same 200 m. An observer on each logs a half-hour tow every 20 hours. */
function fleet(widths, report = () => ({}), firstHour = 0) {
  const fleetWidth = Object.values(widths).reduce((a, b) => a + b);
  const [pings, tows] = [[], []];
  for (const [vessel, width] of Object.entries(widths)) {
    for (let hour = 0; hour <= HOURS; hour++) {
      const time = iso(firstHour + hour);
      pings.push({ vessel, time, lat: 41 + 0.002 * (hour % 2), lon: -67, ...report(hour) });
      if (hour % 20 !== 10) continue;
      const caught = width * Math.exp(-FALL * fleetWidth * (hour + 2));
      tows.push({ vessel, start_time: time, duration: 30, start_lat: 41, start_lon: -67, catch: caught });
    }
  }
  return { pings, tows };
}

/** The pipeline as far as its cells. */
const CELLS_ONLY = `version: 1
params: { tows: }
steps:
  front: { include: effort }
  tows: { use: read-tows, inputs: { pings: clean }, options: { file: $tows } }
  cells: { use: deplete-cells, inputs: { effort: effort, tows: tows } }
`;

async function analyse({ pings, tows }, params, pipeline = scratchFile("cells.yaml", CELLS_ONLY)) {
  const out = scratch();
  const files = { pings: csv("pings.csv", pings), tows: csv("tows.csv", tows) };
  const { results } = await runPipeline(pipeline, { params: { ...files, ...params }, out, report: false });
  const cells = Papa.parse(readFileSync(join(out, "cells.csv"), "utf8"), { header: true, dynamicTyping: true }).data;
  return {
    results,
    codes: (results.doubts ?? []).map(({ code }) => code),
    cells: cells.filter((cell) => cell.accepted),
  };
}

const gears = (widths) =>
  csv(
    "gears.csv",
    Object.entries(widths).map(([vessel, width]) => ({ vessel, width })),
  );
// Equation 5: q is FALL for each metre-hour, in which the gear sweeps 0.75 × 5 nautical miles.
const NOMINAL_EFFICIENCY = (FALL * Math.PI * (1.9 * 1852) ** 2) / (0.75 * 5 * 1852);

test("each vessel's width scales its effort and its catch rates", async () => {
  const widths = { A: 4, B: 12 };
  const { results, cells, codes } = await analyse(fleet(widths), { gears: gears(widths) });
  expect(results.medianNominalEfficiency).toBeCloseTo(NOMINAL_EFFICIENCY, 9);
  expect(results.meanGearWidth).toBe(8);
  const whole = cells.find((cell) => cell.effort === 2 * 45 * HOURS);
  expect(whole.r2).toBeCloseTo(1, 9);
  expect(Math.exp(whole.intercept)).toBeCloseTo(8 / 2.5, 6);
  expect(codes).not.toContain("tows-without-width");
});

test("a wide vessel that joins late counts for more than a narrow one did", async () => {
  const { pings } = fleet({ A: 4, B: 12 });
  const metreHours = (hour) => 4 * hour + 12 * Math.max(0, hour - 300);
  const tows = fleet({ A: 4 }).tows.map((tow, i) => ({ ...tow, catch: 4 * Math.exp(-FALL * metreHours(20 * i + 12)) }));
  const late = pings.filter(({ vessel, time }) => vessel === "A" || time >= iso(300));
  const { results } = await analyse({ pings: late, tows }, { gears: gears({ A: 4, B: 12 }) });
  expect(results.meanGearWidth).toBeCloseTo((4 * 600 + 12 * 300) / 900, 9);
  expect(results.medianNominalEfficiency).toBeCloseTo(NOMINAL_EFFICIENCY, 9);
});

test("tows that name no vessel of a mixed fleet are doubted", async () => {
  const { pings, tows } = fleet({ A: 4, B: 12 });
  const nameless = tows.filter(({ vessel }) => vessel === "A").map(({ vessel, ...tow }) => tow);
  expect((await analyse({ pings, tows: nameless }, { gears: gears({ A: 4, B: 12 }) })).codes).toContain(
    "tows-without-width",
  );
});

test("a width may come from a column of the pings, but must come from somewhere", async () => {
  const { results } = await analyse(
    fleet({ A: 8 }, () => ({ gear_width: 8 })),
    {},
  );
  expect(results.medianNominalEfficiency).toBeCloseTo(NOMINAL_EFFICIENCY, 9);
  await expect(analyse(fleet({ A: 8 }), {})).rejects.toThrow(/--gear-width is missing.*--gears/);
});

test("--from and --before pick one season's pings and tows out of two", async () => {
  const [first, second] = [fleet({ A: 16 }), fleet({ A: 8 }, undefined, 9000)];
  const both = { pings: [...first.pings, ...second.pings], tows: [...first.tows, ...second.tows] };
  for (const params of [
    { gearWidth: "16m", before: iso(5000) },
    { gearWidth: "8m", from: iso(5000) },
  ]) {
    expect((await analyse(both, params)).results.medianNominalEfficiency).toBeCloseTo(NOMINAL_EFFICIENCY, 9);
  }
});

test("--gear leaves out another gear's pings and tows", async () => {
  const [dredge, net] = [fleet({ A: 8 }, () => ({ gear: "DRB" })), fleet({ B: 30 }, () => ({ gear: "OTM" }))];
  const both = { pings: [...dredge.pings, ...net.pings], tows: [...dredge.tows, ...net.tows] };
  const { results } = await analyse(both, { gearWidth: "8m", gear: "DRB" });
  expect(results.medianNominalEfficiency).toBeCloseTo(NOMINAL_EFFICIENCY, 9);
});

test("--vessel is doubted, since the others fished the stock down too", async () => {
  const { results } = await analyse(fleet({ A: 8, B: 8, C: 8, D: 8 }), { gearWidth: "8m", vessel: "A" });
  expect(results.medianNominalEfficiency).toBeCloseTo(4 * NOMINAL_EFFICIENCY, 9);
  expect(results.doubts.find(({ code }) => code === "vessels-left-out").share).toBe(0.75);
});

test("effort follows a curved track, and none of it is lost", async () => {
  // Heading east at both ends of a short leg, a curve swings 0.096 × 5 nmi to either side: across at least two bins.
  const data = fleet({ A: 8 }, () => ({ speed: 5, heading: 90 }));
  const straight = await analyse(data, { gearWidth: "8m", spreadEffort: true });
  const curved = await analyse(data, { gearWidth: "8m", interpolation: "hermite" });
  expect(Math.max(...curved.cells.map((cell) => cell.effort))).toBeCloseTo(45 * HOURS, 3);
  expect(curved.results.medianEffectiveArea).toBeGreaterThan(1.5 * straight.results.medianEffectiveArea);
});

test.each([
  ["three pings in four at towing speed", (hour) => (hour % 4 ? 5 : 1), {}, undefined],
  ["half of them", (hour) => (hour % 2 ? 5 : 0.3), {}, 0.5],
  ["half of them, as was said", (hour) => (hour % 2 ? 5 : 0.3), { bottomTime: 0.5 }, undefined],
  ["half of them, and the rest steaming", (hour) => (hour % 2 ? 5 : 9), {}, 0.5],
  ["all of them", () => 5, {}, 1],
  ["a column of zeros", () => 0, {}, undefined],
  ["five in eight", (hour) => (hour % 8 < 5 ? 5 : 1), {}, 0.625],
  // Half is 3 binomial standard errors from three quarters at 27 pings.
  ["half of 26 reports", (hour) => (hour > 26 ? "" : 5 * (hour % 2)), {}, undefined],
  ["half of 28 reports", (hour) => (hour > 28 ? "" : 5 * (hour % 2)), {}, 0.5],
])("the bottom time is checked against reported speeds: %s", async (_, speed, params, towingShare) => {
  const { results } = await analyse(
    fleet({ A: 8 }, (hour) => ({ speed: speed(hour) })),
    { gearWidth: "8m", ...params },
  );
  expect(results.doubts.find(({ code }) => code === "bottom-time-contradicted")?.towingShare).toBe(towingShare);
});

test("the bundled pipeline, and that of 0.1.0, take widths as far as the total", async () => {
  const data = fleet({ A: 8 });
  const wander = (row, i) => ({ ...row, lon: -67 + 0.03 * Math.cos(0.23 * i) });
  const moving = { ...data, pings: data.pings.map(wander) };
  const maps = { cellSize: "500m", cutoff: "10km", minEffort: "0min" };
  const area = scratchFile(
    "area.geojson",
    '{"type":"Polygon","coordinates":[[[-67.03,40.98],[-66.97,40.98],[-67,41.03],[-67.03,40.98]]]}',
  );
  const released = join(ROOT, "test/compatibility/stored/0.1.0/pipelines/vms-depletion.yaml");
  const narrow = (await analyse(moving, { ...maps, area, gearWidth: "30ft" }, released)).results;
  const wide = (await analyse(moving, { ...maps, area, gears: gears({ A: 18.288 }) }, "vms-depletion")).results;
  expect(wide.medianEfficiency / narrow.medianEfficiency).toBeCloseTo(0.5, 9);
  // Half the efficiency on twice the path leaves the stock as it was.
  expect(wide.totalAbundance / narrow.totalAbundance).toBeCloseTo(1, 4);
});
