import { InputError } from "../../base/errors.js";
import { formatNumber, listOf } from "../../base/text.js";
import { HOUR, MINUTE } from "../../numerics/units.js";
import { isBottomTowed, lineGears } from "../../vms/logbook/line-gears.js";
import { labelAt } from "../../vms/logbook/lines.js";
import { isLinked } from "../../vms/logbook/link-pings.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT } from "./kinds.js";

export default defineStep({
  summary: "Gives each ping the gear width of its logbook line, of the table of gears, or of the model for its métier.",
  inputs: { effort: FISHING_EFFORT },
  options: {},
  output: FISHING_EFFORT,
  run({ effort }, _, { warn }) {
    if (!isLinked(effort)) {
      throw new InputError("--model-widths needs each ping's métier.", "Give a --logbook in the EFLALO format.");
    }
    const { logbookLine, minutes, gearSpecs, gearWidth: own } = effort;
    const { lines } = effort.tripLog;
    const { width, seineArea, subsurfaceShare } = lineGears(lines, effort.gearTable);
    const ofLine = (values: Float64Array, row: number): number => values[logbookLine[row]] ?? Number.NaN;
    const lacking = new Set<string>();
    let lackingMinutes = 0;
    const gearWidth = minutes.map((fished, row) => {
      if (own !== undefined && own[row] >= 0) return own[row];
      // A seine's rope encloses its ground, so it sweeps no swath.
      if (ofLine(seineArea, row) >= 0) return 0;
      const known = logbookLine[row] >= 0 ? ofLine(width, row) : gearSpecs?.specs[gearSpecs.codes[row]].width;
      if (known !== undefined && known >= 0) return known;
      const gear = logbookLine[row] < 0 ? undefined : labelAt(lines.gear, logbookLine[row]);
      if (fished > 0 && (gear === undefined || isBottomTowed(gear))) {
        lacking.add(gear ?? "pings in no trip");
        lackingMinutes += fished;
      }
      return 0;
    });
    if (lackingMinutes > 0) {
      warn(
        `No model gives a width for ${formatNumber((lackingMinutes * MINUTE) / HOUR)} h of fishing (${listOf([...lacking])}), ` +
          "so it adds no swept area. Give the widths in --gears.",
      );
    }
    const seineAreaAt = (row: number): number =>
      own !== undefined && own[row] >= 0 ? Number.NaN : ofLine(seineArea, row);
    return {
      value: {
        ...effort,
        gearWidth,
        seineAreaAt,
        subsurfaceShareAt: (row: number) => ofLine(subsurfaceShare, row) || 0,
      },
    };
  },
});
