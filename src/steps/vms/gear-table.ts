import { InputError } from "../../base/errors.js";
import { spelledLike } from "../../base/labels.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { type GearTable, gearKey } from "../../vms/gear-table.js";
import { option } from "../option.js";
import type { Input } from "../read/read-input.js";
import type { StepContext } from "../step.js";
import type { FleetPings } from "./kinds.js";
import { readDiscreetly } from "./read-discreetly.js";

const ROLES = {
  vessel: { type: "label", optional: true },
  gear: { type: "label", optional: true },
  width: { type: "number", dimension: "length", unit: "m", names: ["gear width"], optional: true },
  minSpeed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  maxSpeed: { type: "number", dimension: "speed", unit: "kn", optional: true },
} as const satisfies Roles;

export const GEARS_OPTION = option.files({
  help: "A table by vessel, gear or both, with any of width, min speed and max speed.",
});

export interface GearInput {
  input: Input<typeof ROLES>;
  table: GearTable;
}

/** Its vessels and gears are spelled as `like` has them. */
export async function readGearTable(
  files: string[],
  like: Pick<FleetPings, "minVessels"> & Partial<Pick<FleetPings, "vessel" | "gear">>,
  context: StepContext,
): Promise<GearInput> {
  const input = await readDiscreetly(files, ROLES, context, {
    minVessels: like.minVessels,
    skippedChecks: ["spellings"],
  });
  if (!input.columns.vessel && !input.columns.gear) {
    const cure = `Name one with --column ${context.name}.gear=NAME or --column ${context.name}.vessel=NAME.`;
    throw new InputError("The table has no column of gears and none of vessels.", cure, {
      file: input.placeOf(0).file,
    });
  }
  const [vessel, gear] = (["vessel", "gear"] as const).map((role) => {
    const column = input.columns[role];
    return column && spelledLike(column, like[role]?.labels ?? []);
  });
  const spelled = { ...input, columns: { ...input.columns, vessel, gear } };
  return { input: spelled, table: gearRows(spelled) };
}

function gearRows({ rowCount, columns, placeOf }: Table<typeof ROLES>): GearTable {
  const table: GearTable = new Map();
  for (let row = 0; row < rowCount; row++) {
    const refuse = (problem: string, cure: string): never => {
      throw new InputError(problem, cure, placeOf(row));
    };
    const [vessel, gear] = [columns.vessel, columns.gear].map((column) => column?.labels[column.codes[row]] ?? "");
    const [width, minSpeed, maxSpeed] = [columns.width, columns.minSpeed, columns.maxSpeed].map((column) =>
      Number.isFinite(column?.[row]) ? column?.[row] : undefined,
    );
    if (table.has(gearKey(vessel, gear))) refuse("An earlier line has the same vessel and gear.", "Keep one of them.");
    if (width !== undefined && width < 0) refuse("The width is negative.", "Give 0 for a gear that sweeps nothing.");
    if (maxSpeed !== undefined && maxSpeed < (minSpeed ?? 0)) {
      refuse("The max speed is not above the min speed.", "Put the higher speed in max speed.");
    }
    table.set(gearKey(vessel, gear), { vessel, gear, width, minSpeed, maxSpeed });
  }
  return table;
}
