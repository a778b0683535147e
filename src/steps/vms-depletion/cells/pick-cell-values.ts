import { InputError } from "../../../base/errors.js";
import { countOf } from "../../../base/text.js";
import { cellValues, MAP_CELLS_PER_SPACING, MIN_KRIGED_CELLS } from "../../../vms-depletion/cells/total-stock.js";
import { POINT_VALUES } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { CELLS, densityUnit } from "../kinds.js";

export default defineStep({
  summary: "Takes one estimate from each accepted cell, as values at points to krige.",
  inputs: { cells: CELLS },
  options: { estimate: option.choice(["density", "efficiency"], { help: "Which estimate to take." }) },
  output: POINT_VALUES,
  run({ cells: { crs, accepted, catchUnit, nodeSpacing } }, { estimate }) {
    if (accepted.length < MIN_KRIGED_CELLS) {
      throw new InputError(
        `Only ${countOf(accepted.length, "cell")} passed, which is too few points for a variogram; ${MIN_KRIGED_CELLS} are needed.`,
        "Loosen --criteria, --min-tows or --min-effort, or try --method joint, which pools all tows.",
      );
    }
    const words =
      estimate === "density" ? { title: "Initial density", unit: densityUnit(catchUnit) } : { title: "Efficiency" };
    return {
      value: { crs, ...cellValues(accepted, estimate), finestCellSize: nodeSpacing / MAP_CELLS_PER_SPACING, ...words },
    };
  },
});
