import type { GearTable } from "../../vms/gear-table.js";
import { defineStep, kind, optional } from "../step.js";
import { GEARS_OPTION, readGearTable } from "../vms/gear-table.js";
import { PINGS } from "../vms/kinds.js";

export const GEAR_TABLE = kind<GearTable>("table of gears");

export default defineStep({
  summary: "Reads a table of gear widths and fishing speeds, to be looked up by a logbook's vessels and gears.",
  inputs: { pings: optional(PINGS) },
  options: { file: GEARS_OPTION },
  output: GEAR_TABLE,
  async run({ pings }, { file }, context) {
    const { vessel, gear } = pings?.tripLog?.lines ?? {};
    const { input, table } = await readGearTable(file, { vessel, gear, minVessels: 1 }, context);
    return { value: table, rows: [input.rows], rejected: input.rejected };
  },
});
