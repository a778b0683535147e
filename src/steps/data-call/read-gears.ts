import type { GearTable } from "../../vms/gear-table.js";
import { defineStep, kind } from "../step.js";
import { GEARS_OPTION, readGearTable } from "../vms/gear-table.js";
import { PINGS } from "../vms/kinds.js";

export const GEAR_TABLE = kind<GearTable>("table of gears");

export default defineStep({
  summary: "Reads a table of gear widths and fishing speeds, to be looked up by a logbook's vessels and gears.",
  inputs: { pings: PINGS },
  options: { file: GEARS_OPTION },
  output: GEAR_TABLE,
  async run({ pings }, { file }, context) {
    const { vessel, gear } = pings.tripLog?.lines ?? pings;
    const { input, table } = await readGearTable(file, { vessel, gear, minVessels: pings.minVessels }, context);
    const named = [...table.values()].filter((line) => line.vessel !== "");
    if (named.length > 0 && !named.some((line) => vessel.labels.includes(line.vessel))) {
      context.warn(
        `No vessel of ${input.placeOf(0).file} is in the logbook, so its lines for vessels are not used. Write their ids alike.`,
      );
    }
    return { value: table, rows: [input.rows], rejected: input.rejected };
  },
});
