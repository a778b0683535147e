import { expect, test } from "vitest";
import { planSettings } from "../../../src/pipeline/plan.js";
import { readInput } from "../../../src/steps/read/read-input.js";
import { refuseUnusedReadSettings } from "../../../src/steps/read/read-options.js";
import { at, refused, TOWS } from "../../formats/reading.js";
import { fixture, scratchFile, towpath } from "../../support/command.js";

const ROLES = { startTime: TOWS.startTime, depth: TOWS.depth, catch: TOWS.catch };
const CONTENT = "when,depth,catch,total,fish.val\n10/07/2019,10,1,2,a\n10/07/2019,10,3,4,b\n";

/** Reads the same file as two inputs of one run. */
async function readBoth(flags: Record<string, string | string[]>) {
  const { settings } = planSettings({ settings: new Map() }, flags);
  const input = (name: string) =>
    readInput(scratchFile("in.csv", CONTENT), ROLES, { name, settings, warn() {}, progress() {} });
  const both = { tows: await input("tows"), survey: await input("survey") };
  refuseUnusedReadSettings(settings);
  return both;
}

test("a flag holds for every input, or for the one that it names", async () => {
  const { tows, survey } = await readBoth({
    column: ["start-time=When,tows.CATCH=total"],
    "date-order": ["dmy", "tows=mdy"],
    "column-unit": "survey.depth=fm",
    where: "fish.val=b|c",
  });
  const firstRow = ({ columns }: typeof tows) => [columns.startTime?.[0], columns.depth?.[0], columns.catch?.[0]];
  expect(firstRow(tows)).toEqual([at("2019-10-07"), 10, 4]);
  expect(firstRow(survey)).toEqual([at("2019-07-10"), expect.closeTo(18.288), 3]);
  expect(tows.rows).toEqual({ of: "tows", in: 2, out: 1, dropped: { "left out by --where": 1 } });
});

test.each([
  [{ column: "cacth=total" }, /no input has the role "cacth". Did you mean "catch"/],
  [{ column: "tows.cacth=total" }, /"tows" has no role "cacth"/],
  [{ column: "tow.catch=total" }, /no input is named "tow". Did you mean "tows"/],
  [{ column: "catch=totl" }, /column "totl"/],
  [{ column: "tows.catch=totl" }, /Did you mean "total"/],
  [{ where: "species=cod" }, /no input has a column "species"/],
  [{ "column-unit": "catch=kg" }, /no column of catch takes a unit/],
  [{ "time-zone": "twos=UTC+1" }, /no input is named "twos"/],
  [{ "time-zone": "EST" }, /America\/New_York/],
])("%o is not passed over", async (flags, message) => {
  expect(await refused(readBoth(flags))).toMatch(message);
});

test("inspect shows each decision with its flag, the ranges and the bad rows", () => {
  const { status, stdout } = towpath("inspect", fixture("inputs/logbook-export.csv"), "--time-zone", "Europe/Oslo");
  const text = stdout.replace(/\s+/g, " ");
  expect(status).toBe(0);
  for (const part of [
    "Encoding Windows-1252 [--encoding]",
    "Delimiter semicolon [--delimiter]",
    "Header line 3 [--header-row]",
    "Dates day first [--date-order]",
    "2019-07-13T01:00:00Z to 2019-07-13T12:00:00Z",
    'line 9 Latitude "41°68,0\'N" has 60 or more minutes',
  ]) {
    expect(text).toContain(part);
  }
});

test("inspect shows what it can of a file that would be refused", () => {
  const { status, stdout, stderr } = towpath("inspect", scratchFile("in.csv", CONTENT.replace("when", "time")));
  expect([status, stdout.includes("fish.val"), stderr.includes("--date-order")]).toEqual([2, true, true]);
});
