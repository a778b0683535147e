import { valuesAtNodes } from "../../../vms-depletion/joint/places.js";
import { POINT_VALUES } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { densityUnit } from "../kinds.js";
import { JOINT_STOCK } from "./kinds.js";

export default defineStep({
  summary: "Reads the joint map of initial density at the nodes nearest to the catches, to set beside a survey.",
  inputs: { stock: JOINT_STOCK },
  options: { nodeSpacing: option.quantity("length", { help: "The distance between the nodes.", default: "1nmi" }) },
  output: POINT_VALUES,
  run({ stock: { crs, grid, density, towed, catchUnit } }, { nodeSpacing }) {
    const nodes = valuesAtNodes(grid, density, towed, nodeSpacing);
    return { value: { crs, ...nodes, title: "Initial density", unit: densityUnit(catchUnit) } };
  },
});
