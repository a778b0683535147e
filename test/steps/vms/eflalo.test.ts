import { expect, test } from "vitest";
import { runPipeline } from "../../../src/index.js";
import { csvFile, dateAt, line, ping } from "../../support/eflalo.js";

// Two hours of beam trawling on one trip, and one hour of seining on the next.
const PINGS = [1, 2, 3, 25, 26].map((hours) => ping(hours));
const LINES = [
  line(0, 10, { LE_GEAR: "TBB", LE_MET: "TBB_CRU_16-31_0_0", LE_KG_CSH: 40, LE_EURO_CSH: 200, LE_EURO_COD: 300 }),
  line(24, 30, { LE_GEAR: "SDN", LE_MET: "SDN_DEF_>0_0_0", VE_KW: 500 }),
];

async function vms(params, lines = LINES, settings = {}) {
  const files = { pings: csvFile("tacsat.csv", PINGS), logbook: csvFile("logbook.csv", lines) };
  const rules = { speedSource: "reported", bottomTime: 1, grid: "ices-rectangles" };
  const { results, tables, rasters } = await runPipeline("vms", {
    params: { ...files, ...rules, ...params },
    settings,
  });
  return { results, rasters, cells: tables["effort-cells"] };
}

test("EFLALO gives each ping its gear, catch, value and power", async () => {
  const { results, cells } = await vms({ by: "gear" });
  expect(cells).toMatchObject([
    { gear: "SDN", hours: 1, catch: 100, value: 0, kWHours: 500 },
    { gear: "TBB", hours: 2, catch: 140, value: expect.closeTo(500, 9), kWHours: 600 },
  ]);
  expect(results).toMatchObject({ sharedCatch: 240, sharedValue: expect.closeTo(500, 9), kWHours: 1100, warnings: [] });
  expect((await vms({ gear: "SDN" })).results).toMatchObject({ fishingMinutes: 60, sharedCatch: 100, sharedValue: 0 });
});

test("--species takes some species' weight and value, and leaves the gear to the whole catch", async () => {
  const lines = [...LINES, line(0, 10, { LE_KG_COD: 0, LE_KG_CSH: 50 })];
  expect((await vms({ species: "csh", by: "gear" }, lines)).cells[1]).toMatchObject({
    gear: "TBB",
    catch: 90,
    value: 200,
  });
  expect((await vms({ species: "CSH,COD", catchBy: "day" }, lines)).results.sharedCatch).toBe(290);
  await expect(vms({ species: "HAD" })).rejects.toThrow(/no column LE_KG_HAD/);
});

test("modelled widths give a trawl its swath and a seine its circles, above and below the surface", async () => {
  const beam = 2 * 3 * 1852 * 1.4812 * 300 ** 0.4578;
  const seine = (1948.8347 * 500 ** 0.2363) ** 2 / (4 * Math.PI) / 2.591234;
  const { results, cells, rasters } = await vms({ modelWidths: true });
  expect([results.sweptArea, results.subsurfaceArea]).toEqual(
    [beam + seine, 0.522 * beam].map((area) => expect.closeTo(area, 4)),
  );
  expect(cells[0].subsurfaceRatio * cells[0].area).toBeCloseTo(0.522 * beam, 4);
  expect(Object.keys(rasters).sort()).toEqual([
    "catch",
    "effort",
    "kw-hours",
    "subsurface-ratio",
    "swept-area-ratio",
    "value",
  ]);
  const gears = csvFile("gears.csv", [{ gear: "TBB", width: 24 }]);
  expect((await vms({ modelWidths: true, gears })).results.sweptArea).toBeCloseTo(2 * 3 * 1852 * 24 + seine, 4);
});

test("by day, a repeated line counts once, and columns may be named as in 0.1.0", async () => {
  const column = ["logbook.time=LE_CDAT", "logbook.catch=LE_KG_COD"];
  const { results } = await vms({ catchBy: "day" }, [...LINES, LINES[0]], { column });
  expect([results.sharedCatch, results.warnings]).toEqual([200, [expect.stringMatching(/Set aside 1 line.*100 kg/)]]);
});

const vessel = "SECRET1";
const [start, end] = ["2023-01-01T00:00Z", "2023-01-01T10:00Z"];

test.each([
  ["day", { vessel, date: "2023-01-01", catch: 5 }],
  ["day", { vessel, trip: 1, departure: start, landing: end, date: "2023-01-01", catch: 5 }],
  ["trip", { vessel, start, end, catch: 5 }],
  ["trip", { vessel, "start date": "2023-01-01", "end date": "2023-01-01", catch: 5 }],
  ["haul", { vessel, haul: 1, date: "2023-01-01", "start time": "00:30", "end time": "02:30", catch: 5 }],
])("a line is taken for a %s from the columns of %j", async (catchBy, row) => {
  expect((await vms({}, [row])).results).toMatchObject({ catchBy, sharedCatch: expect.closeTo(5, 9) });
});

test("a long table gives the rows of some species", async () => {
  const rows = ["SCE", "COD", "SCE"].map((species, i) => ({ vessel, date: dateAt(0), species, catch: 10 ** i }));
  expect((await vms({ species: "sce" }, rows)).results.sharedCatch).toBe(101);
  await expect(vms({ species: "SCA" }, rows)).rejects.toThrow(/no line is of "SCA".*SCE/);
  await expect(vms({}, [{ vessel, catch: 5 }])).rejects.toThrow(/no date, no start and end/);
  await expect(vms({ modelWidths: true }, rows)).rejects.toThrow(/EFLALO/);
});
