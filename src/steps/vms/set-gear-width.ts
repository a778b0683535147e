import { option } from "../option.js";
import { defineStep } from "../step.js";
import { withGearWidths } from "./gear-widths.js";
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
  run: ({ effort }, { gearWidth }, context) => ({ value: withGearWidths(effort, gearWidth, context) }),
});
