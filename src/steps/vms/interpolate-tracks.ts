import { curvedLegs, hasCourses } from "../../vms/tracks.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT } from "./kinds.js";

export default defineStep({
  summary: "Settles the path between two pings, and whether effort lies along it.",
  inputs: { effort: FISHING_EFFORT },
  options: {
    interpolation: option.choice(["straight", "hermite"], {
      help: "The path between pings: a straight line, or a cubic Hermite curve from speed and heading.",
      default: "straight",
    }),
    spreadEffort: option.switch({
      help: "Spreads a ping's effort along the path from the previous ping, instead of placing it at the ping.",
    }),
  },
  output: FISHING_EFFORT,
  run({ effort }, { interpolation, spreadEffort: spread }, context) {
    if (interpolation === "straight") return { value: { ...effort, spread } };
    if (!hasCourses(effort)) {
      context.warn(
        "The pings lack speeds or headings, so the curves take their directions from neighbouring pings. " +
          "If the file has them, name them with --column speed=NAME,heading=NAME.",
      );
    }
    return { value: { ...effort, legs: curvedLegs(effort, effort.crs, effort.rule), spread } };
  },
});
