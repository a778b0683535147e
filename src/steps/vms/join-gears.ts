import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { type GearTable, gearSpecsOf, gearsOfVessels } from "../../vms/gear-table.js";
import { defineStep } from "../step.js";
import { GEARS_OPTION, type GearInput, readGearTable } from "./gear-table.js";
import { type FleetPings, PINGS } from "./kinds.js";

export default defineStep({
  summary: "Looks up each ping's gear, gear width and fishing speeds in a table by vessel or gear.",
  inputs: { pings: PINGS },
  options: {
    file: GEARS_OPTION,
  },
  output: PINGS,
  async run({ pings }, { file }, context) {
    const { input, table } = await readGearTable(file, pings, context);
    const place = { file: input.placeOf(0).file };
    checkSpeeds({ input, table });
    const gear = pings.gear ?? gearsFrom(table, pings, input);
    const gearSpecs = gearSpecsOf({ ...pings, gear }, table);
    const addsGears = !pings.gear && gear?.labels.some(Boolean);
    if (!addsGears && !gearSpecs.specs.some(({ width, speeds }) => width !== undefined || speeds)) {
      throw new InputError(
        "No line of the table gives a width or speeds for any ping.",
        "Spell its vessels and gears as the pings do, and head its columns width, min speed and max speed.",
        place,
      );
    }
    if (gearSpecs.specs.some(({ speeds }) => speeds) && gearSpecs.specs.some(({ speeds }) => !speeds)) {
      context.warn(`${place.file} has no speeds for some vessels or gears, which take --fishing-speed.`);
    }
    return {
      value: { ...pings, gear, gearSpecs, gearTable: table },
      rows: [input.rows],
      rejected: input.rejected,
    };
  },
});

function checkSpeeds({ input, table }: GearInput): void {
  const row = [...table.values()].findIndex(
    ({ minSpeed, maxSpeed }) => (minSpeed ?? maxSpeed) !== undefined && !((maxSpeed ?? 0) > (minSpeed ?? 0)),
  );
  if (row < 0) return;
  const problem = "The max speed is missing, or not above the min speed.";
  throw new InputError(problem, "Give both, or leave both blank.", input.placeOf(row));
}

/** Where the pings name no gear, the table's lines with both a vessel and a gear do. */
function gearsFrom(table: GearTable, pings: FleetPings, input: GearInput["input"]): LabelColumn | undefined {
  if (!input.columns.gear) return undefined;
  const gears = new Map<string, string>();
  for (const [row, { vessel, gear }] of [...table.values()].entries()) {
    if (vessel === "" || gear === "") continue;
    if (gears.has(vessel)) {
      const problem = `Vessel "${vessel}" has a second gear, and the pings do not say which one it used.`;
      throw new InputError(problem, "Keep one gear for it, or add a gear column to the pings.", input.placeOf(row));
    }
    gears.set(vessel, gear);
  }
  if (gears.size > 0) return gearsOfVessels(pings.vessel, (vessel) => gears.get(vessel) ?? "");
  throw new InputError(
    "The table goes by gear, but the pings have no gear column.",
    "Name it with --column pings.gear=NAME, or add lines to the table that give each vessel's gear.",
    { file: input.placeOf(0).file },
  );
}
