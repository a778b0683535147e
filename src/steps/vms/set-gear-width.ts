import { InputError } from "../../base/errors.js";
import { countOf, listOf } from "../../base/text.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT } from "./kinds.js";

export default defineStep({
  summary: "Gives each fishing ping a gear width: from its own column, or else the table of gears, or else one value.",
  inputs: { effort: FISHING_EFFORT },
  options: {
    gearWidth: option.quantity("length", {
      help: "The width of all the gear that a vessel tows, such as 30ft. With it come swept areas.",
      optional: true,
    }),
  },
  output: FISHING_EFFORT,
  run({ effort }, { gearWidth }, context) {
    const { gearWidth: column, gearSpecs, minutes, gear, vessel } = effort;
    const isTabled = gearSpecs?.specs.some(({ width }) => width !== undefined);
    if (!isTabled && !column?.some((width) => width >= 0)) {
      return { value: gearWidth === undefined ? effort : { ...effort, widthAt: () => gearWidth } };
    }
    const ownWidth = (row: number): number | undefined =>
      column !== undefined && column[row] >= 0 ? column[row] : gearSpecs?.specs[gearSpecs.codes[row]].width;
    const lacking = new Set<string>();
    let lackingPings = 0;
    for (let row = 0; row < minutes.length; row++) {
      if (minutes[row] === 0 || ownWidth(row) !== undefined) continue;
      lackingPings++;
      if (gearWidth === undefined) lacking.add(gear?.labels[gear.codes[row]] || vessel.labels[vessel.codes[row]]);
    }
    if (lacking.size > 0) {
      throw new InputError(
        `There is no gear width for ${countOf(lackingPings, "fishing ping")}, of ${listOf([...lacking])}.`,
        "Add it to the table of --gears (0 for a gear that sweeps nothing), or give --gear-width for the rest.",
        effort.place,
      );
    }
    if (gearWidth !== undefined && lackingPings === 0) {
      context.warn(
        "--gear-width is not used: every fishing ping has a width from its own column or the table of gears.",
      );
    }
    return { value: { ...effort, widthAt: (row) => ownWidth(row) ?? gearWidth ?? Number.NaN } };
  },
});
