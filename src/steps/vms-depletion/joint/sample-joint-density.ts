import { cellAt } from "../../../geo/grid.js";
import { toXY } from "../../../geo/polygons.js";
import { POINT_VALUES } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { densityUnit } from "../kinds.js";
import { JOINT_STOCK } from "./kinds.js";

export default defineStep({
  summary: "Reads the joint map of initial density at the nodes nearest to the tows, to set beside a survey.",
  inputs: { stock: JOINT_STOCK },
  options: { nodeSpacing: option.quantity("length", { help: "The distance between the nodes.", default: "1nmi" }) },
  output: POINT_VALUES,
  run({ stock: { crs, grid, density, towed, catchUnit } }, { nodeSpacing }) {
    const nodes = new Map<string, number[]>();
    for (let i = 0; i < towed.x.length; i++) {
      const [x, y] = [towed.x[i], towed.y[i]].map((metres) => Math.round(metres / nodeSpacing) * nodeSpacing);
      const value = density[cellAt(grid, x, y)];
      if (value > 0) nodes.set(`${x} ${y}`, [x, y, value]);
    }
    const points = [...nodes.values()];
    const values = Float64Array.from(points, ([, , value]) => value);
    return { value: { crs, ...toXY(points), values, title: "Initial density", unit: densityUnit(catchUnit) } };
  },
});
