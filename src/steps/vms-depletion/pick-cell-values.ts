import { POINT_VALUES } from "../kriging/kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { CELLS, densityUnit } from "./kinds.js";

export default defineStep({
  summary: "Takes one estimate from each accepted cell, as values at points to krige.",
  inputs: { cells: CELLS },
  options: { estimate: option.choice(["density", "efficiency"], { help: "Which estimate to take." }) },
  output: POINT_VALUES,
  run({ cells: { crs, accepted, catchUnit } }, { estimate }) {
    const [x, y, values] = (["x", "y", estimate] as const).map((key) =>
      Float64Array.from(accepted, (cell) => cell[key]),
    );
    const words =
      estimate === "density" ? { title: "Initial density", unit: densityUnit(catchUnit) } : { title: "Efficiency" };
    return { value: { crs, x, y, values, ...words } };
  },
});
