import { InputError } from "../../../base/errors.js";
import { countOf } from "../../../base/text.js";
import { POINT_VALUES } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { CELLS, densityUnit } from "../kinds.js";

/** Fewer nodes of a lattice may not lie at three different distances, which a variogram model needs. */
const MIN_CELLS = 6;
/** The default map has at least this many cells between two nodes: 500 m for a nautical mile. */
const CELLS_PER_SPACING = 3.5;

export default defineStep({
  summary: "Takes one estimate from each accepted cell, as values at points to krige.",
  inputs: { cells: CELLS },
  options: { estimate: option.choice(["density", "efficiency"], { help: "Which estimate to take." }) },
  output: POINT_VALUES,
  run({ cells: { crs, accepted, catchUnit, nodeSpacing } }, { estimate }) {
    if (accepted.length < MIN_CELLS) {
      throw new InputError(
        `Only ${countOf(accepted.length, "cell")} passed, which is too few points for a variogram; ${MIN_CELLS} are needed.`,
        "Loosen --criteria, --min-tows or --min-effort, or try --method joint, which pools all tows.",
      );
    }
    const [x, y, values] = (["x", "y", estimate] as const).map((key) =>
      Float64Array.from(accepted, (cell) => cell[key]),
    );
    const words =
      estimate === "density" ? { title: "Initial density", unit: densityUnit(catchUnit) } : { title: "Efficiency" };
    return { value: { crs, x, y, values, finestCellSize: nodeSpacing / CELLS_PER_SPACING, ...words } };
  },
});
