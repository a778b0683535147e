import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { type GearRow, gearKey, gearSpecsOf, gearsOfVessels } from "../../vms/gear-table.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { type FleetPings, PINGS } from "./kinds.js";
import { readDiscreetly } from "./read-discreetly.js";

const ROLES = {
  vessel: { type: "label", optional: true },
  gear: { type: "label", optional: true },
  width: { type: "number", dimension: "length", unit: "m", names: ["gear width"], optional: true },
  minSpeed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  maxSpeed: { type: "number", dimension: "speed", unit: "kn", optional: true },
} as const satisfies Roles;

export default defineStep({
  summary: "Looks up each ping's gear, gear width and fishing speeds in a table by vessel or gear.",
  inputs: { pings: PINGS },
  options: {
    file: option.files({ help: "A table by vessel, gear or both, with any of width, min speed and max speed." }),
  },
  output: PINGS,
  async run({ pings }, { file }, context) {
    const input = await readDiscreetly(file, ROLES, context, { minVessels: pings.minVessels });
    const place = { file: input.placeOf(0).file };
    if (!input.columns.vessel && !input.columns.gear) {
      const cure = `Name one with --column ${context.name}.gear=NAME or --column ${context.name}.vessel=NAME.`;
      throw new InputError("The table has no column of gears and none of vessels.", cure, place);
    }
    const table = gearRows(input);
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
      value: { ...pings, gear, gearSpecs },
      rows: [input.rows],
      rejected: input.rejected,
    };
  },
});

function gearRows({ rowCount, columns, placeOf }: Table<typeof ROLES>): Map<string, GearRow> {
  const table = new Map<string, GearRow>();
  for (let row = 0; row < rowCount; row++) {
    const refuse = (problem: string, cure: string): never => {
      throw new InputError(problem, cure, placeOf(row));
    };
    const [vessel, gear] = [columns.vessel, columns.gear].map((column) => column?.labels[column.codes[row]] ?? "");
    const [width, low, high] = [columns.width, columns.minSpeed, columns.maxSpeed].map((column) =>
      Number.isFinite(column?.[row]) ? column?.[row] : undefined,
    );
    if (table.has(gearKey(vessel, gear))) refuse("An earlier line has the same vessel and gear.", "Keep one of them.");
    if (width !== undefined && width < 0) refuse("The width is negative.", "Give 0 for a gear that sweeps nothing.");
    if ((low ?? high) !== undefined && !((high ?? 0) > (low ?? 0))) {
      refuse("The max speed is missing, or not above the min speed.", "Give both, or leave both blank.");
    }
    table.set(gearKey(vessel, gear), {
      vessel,
      gear,
      width,
      speeds: high === undefined ? undefined : [low ?? 0, high],
    });
  }
  return table;
}

/** Where the pings name no gear, the table's lines with both a vessel and a gear do. */
function gearsFrom(
  table: Map<string, GearRow>,
  pings: FleetPings,
  input: Table<typeof ROLES>,
): LabelColumn | undefined {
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
