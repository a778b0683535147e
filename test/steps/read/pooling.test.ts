import { expect, test } from "vitest";
import { runPipeline } from "../../../src/index.js";
import { PINGS, read } from "../../formats/reading.js";
import { scratchFile } from "../../support/command.js";

const csv = (...lines: string[]) => `${lines.join("\n")}\n`;
const deplete = (text: string, more = {}) =>
  runPipeline("depletion", { params: { catches: scratchFile("catches.csv", text), method: "removal", ...more } });
const passes = (start: string, ...catches: number[]) => catches.map((caught, i) => `${start},${i + 1},${caught}`);

test("passes that are numbered afresh on a later date are another series", async () => {
  const first = passes("a,2020-06-01", 50, 20, 8);
  const both = await deplete(csv("site,date,pass,catch", ...first, ...passes("a,2021-06-01", 40, 18, 6)));
  const alone = await deplete(csv("site,date,pass,catch", ...first));
  expect(both.results.series.map(({ series }) => series)).toEqual(["a / 2020-06-01", "a / 2021-06-01"]);
  expect(both.results.series[0].abundance).toBe(alone.results.abundance);
});

test.each([
  [csv("taxon,catch", "trout,50", "trout,20", "eel,9", "eel,3"), /"taxon" holds trout and eel within one series/],
  [csv("date,catch", "2020-06-01,50", "2020-06-02,30", "2021-06-01,9", "2021-06-02,3"), /no catch between 2020-06-02/],
  [csv("site,pass,catch", ...passes("Mill pool", 50, 20, 5), ...passes("mill pool", 9, 3, 1)), /differ only in/],
])("a depletion of %j is doubted", async (text, warning) => {
  expect((await deplete(text)).results.warnings.join()).toMatch(warning);
});

test.each([
  ["date", ["2019-05-01", "2019-05-09", "2021-05-01", "2021-05-02"], /more than one season or year/],
  ["date", ["2019-12-20", "2019-12-28", "2020-01-05", "2020-02-02"], /^$/],
  ["date", ["01/05/2019", "12/05/2019", "01/05/2019", "12/05/2019"], /^$/],
  ["stage", ["young", "young", "adult", "adult"], /tell apart rows at the same places.*--where stage=/],
  ["replicate", ["1", "1", "2", "2"], /^$/],
  ["stratum", ["1", "2", "1", "2"], /^$/],
])("points at two places, with a %s of %j", async (header, cells, warning) => {
  const text = csv(`lat,lon,${header}`, ...cells.map((cell, i) => `${55 + (i % 2)},3,${cell}`));
  const { warnings } = await read(text, { lat: PINGS.lat, lon: PINGS.lon }, { oneOf: ["year"] });
  expect(warnings.join()).toMatch(warning);
});

test("a log of tows that is given as pings is called one", async () => {
  const rows = [6, 8, 10].map((hour) => `A,2020-06-01 ${hour}:00,55.${hour},3,55.2,3`);
  const pings = scratchFile("tows.csv", csv("vessel,time,lat,lon,End latitude,End longitude", ...rows));
  expect((await runPipeline("vms", { params: { pings } })).results.warnings.join()).toMatch(/seems to be a tow log/);
});
