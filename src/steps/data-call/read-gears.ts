import type { GearTable } from "../../vms/gear-table.js";
import { defineStep, kind } from "../step.js";
import { GEARS_OPTION, readGearTable } from "../vms/gear-table.js";

export const GEAR_TABLE = kind<GearTable>("table of gears");

export default defineStep({
  summary: "Reads a table of gear widths and fishing speeds, to be looked up by a logbook's vessels and gears.",
  inputs: {},
  options: { file: GEARS_OPTION },
  output: GEAR_TABLE,
  async run(_, { file }, context) {
    const { input, table } = await readGearTable(file, 1, context);
    return { value: table, rows: [input.rows], rejected: input.rejected };
  },
});
