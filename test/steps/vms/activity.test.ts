import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { fishingEffort } from "../../../src/vms/fishing-effort.js";
import { fixture, scratch, scratchFile } from "../../support/command.js";

const parse = (text: string) => Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
const AUTO = { pings: fixture("fleet/pings.csv.gz"), activity: "auto", speedSource: "reported", maxDrawnPings: 0 };
const TRUTH = parse(gunzipSync(readFileSync(AUTO.pings)).toString());
const gearOf = (vessel: string) => (vessel < "F09" ? "OTB" : vessel < "F14" ? "TBB" : "DRB");
const gearsFile = (gear = gearOf) => {
  const vessels = [...new Set(TRUTH.map(({ vessel }) => vessel))];
  return scratchFile("gears.csv", `vessel,gear\n${vessels.map((vessel) => `${vessel},${gear(vessel)}\n`).join("")}`);
};

async function vms(params, report = false) {
  const out = `${scratch()}/out`;
  const { results } = await runPipeline("vms", { params: { ...AUTO, ...params }, out, report });
  return { results, text: (name: string) => readFileSync(`${out}/${name}`, "utf8") };
}

test("the synthetic fleet's fishing is found from its gears, with each ping's probability", async () => {
  const { results, text } = await vms(
    { gears: gearsFile(), ports: fixture("fleet/ports.csv"), writePings: true },
    true,
  );
  const truth = new Map(TRUTH.map((ping) => [ping.vessel + ping.time, ping.truth === "fishing"]));
  const pings = parse(text("pings.csv"));
  const right = pings.filter((ping) => truth.get(ping.vessel + ping.time) === (ping.fishing === "true"));
  expect(right.length / pings.length).toBeGreaterThan(0.98);
  expect(pings.filter((ping) => Number(ping.probability) > 0.5 !== (ping.fishing === "true"))).toEqual([]);
  // The trawls' whole half hours count, and three quarters of the dredge's.
  const minutes = new Set(pings.flatMap((ping) => (ping.fishing === "true" ? `${ping.gear} ${ping.minutes}` : [])));
  expect([...minutes].sort()).toEqual(["DRB 22.5", "OTB 30", "TBB 30"]);
  expect(results.bottomTime).toBeCloseTo(results.fishingMinutes / results.fishingPings / 30, 3);
  // The fleet tows at 3, 6 and 2.2 kn, and steams at 10.
  for (const { gear, minSpeed, maxSpeed, steamingSpeed } of parse(text("activity.csv"))) {
    expect(Math.abs((Number(minSpeed) + Number(maxSpeed)) / 2 - { OTB: 3, TBB: 6, DRB: 2.2 }[gear])).toBeLessThan(0.3);
    expect(Math.abs(Number(steamingSpeed) - 10)).toBeLessThan(0.7);
  }
  expect(text("report.html")).toContain("Speeds by gear: beam trawl");
});

test("the library finds what the command does, with a bottom time that is given", async () => {
  const column = (name: string) => TRUTH.map((ping) => ping[name]);
  const pings = {
    vessel: column("vessel"),
    gear: column("vessel").map(gearOf),
    time: column("time"),
    lon: column("lon").map(Number),
    lat: column("lat").map(Number),
    speed: column("speed").map((knots) => (Number(knots) * 1852) / 3600),
  };
  const effort = fishingEffort(pings, { activity: "auto", speedSource: "reported", bottomTime: 0.5 });
  const { results } = await vms({ gears: gearsFile(), bottomTime: 0.5 });
  expect(effort.fishingMinutes).toBeCloseTo(results.fishingMinutes);
  expect(effort.fishingMinutes / effort.fishingPings).toBeCloseTo(15, 1);
  expect(effort.rows.every((row) => Number(effort.probability?.[row]) > 0.5)).toBe(true);
  const unknown = fishingEffort({ ...pings, gear: undefined }, { activity: "auto", speedSource: "reported" });
  expect(unknown.doubts).toContainEqual(expect.objectContaining({ code: "unknown-gear", count: 14 }));
});

test("under --min-vessels no doubt or figure names a vessel, or a gear that few use", async () => {
  const gears = gearsFile((vessel) => ({ F01: "ODD", F14: "PS" })[vessel] ?? gearOf(vessel));
  const { results, text } = await vms({ gears, minVessels: 3 }, true);
  expect(results.doubts.map(({ code }) => code)).toEqual(expect.arrayContaining(["unknown-gear", "gear-beyond-speed"]));
  for (const name of ["results.json", "report.html"]) {
    // Base64 in the report may hold any three characters.
    expect(text(name).replace(/[\w+/]{60,}/g, "")).not.toMatch(/\bF[01]\d\b|\bODD\b|purse/);
  }
  expect(() => text("activity.csv")).toThrow();
});
