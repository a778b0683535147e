import { parseTime } from "../../../formats/values/time.js";
import { criteriaOf } from "../../../vms-depletion/cells/acceptance.js";
import { CELL_DEFAULTS, checkCellLayout } from "../../../vms-depletion/cells/cell-options.js";
import type { CellDoubt } from "../../../vms-depletion/cells/doubts.js";
import { fitCells } from "../../../vms-depletion/cells/fit-cells.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { sweepsWithWidths } from "../../vms/gear-widths.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { worded } from "../../wording.js";
import { CELLS, TOWS } from "../kinds.js";
import { CELL_WORDING, noCellAccepted } from "./cell-doubts.js";
import { cellProducts } from "./cell-products.js";
import { cellResults } from "./cell-results.js";

const OPTIONS = {
  gearWidth: option.quantity("length", {
    help: "The width of all the gear that a vessel tows, where no earlier step has set it.",
    optional: true,
  }),
  radius: option.quantity("length", { help: "The radius of a depletion cell.", default: CELL_DEFAULTS.radius }),
  nodeSpacing: option.quantity("length", {
    help: "The distance between the centres of cells.",
    default: CELL_DEFAULTS.nodeSpacing,
  }),
  effortLag: option.quantity("duration", {
    help: "Effort up to this long after a tow's start counts as before it.",
    default: CELL_DEFAULTS.effortLag,
    min: 0,
  }),
  effortShare: option.number({
    help: "The effective area is the least that holds this share of the effort.",
    default: "90%",
    above: 0,
    max: 1,
  }),
  binSize: option.quantity("length", {
    help: "The side of the bins that measure a cell's effective area.",
    default: CELL_DEFAULTS.binSize,
  }),
  criteria: option.choice(["relaxed", "strict"], {
    help: "Which cells are accepted: Part II or Part I of Walter et al. (2007).",
    default: "relaxed",
  }),
  minTows: option.integer({
    help: "The fewest tows in a cell. By default 10, or 30 if strict.",
    min: 3,
    optional: true,
  }),
  minEffort: option.quantity("duration", {
    help: "The least effort in a cell. By default 15000min, or 30000min if strict.",
    min: 0,
    optional: true,
  }),
  minEffortSpan: option.number({
    help: "The share of a cell's effort that its tows must span. By default 0, or 50% if strict.",
    min: 0,
    max: 1,
    optional: true,
  }),
  quadrantShare: option.range("number", {
    help: "The share of a half season's effort that each quadrant must have. By default any, or 15..35% if strict.",
    min: 0,
    max: 1,
    optional: true,
  }),
  seasonSplit: option.custom("time", parseTime, {
    help: "When the second half of the season begins. By default, midway between the first and last tows.",
    optional: true,
  }),
  significance: option.number({
    help: "A cell's catch rates must fall with a two-sided p below this.",
    default: "0.05",
    above: 0,
    max: 1,
  }),
  maxInfluence: option.number({
    help: "Flags a cell whose slope moves by more than this without one of its tows.",
    default: "50%",
    above: 0,
  }),
  maxExtrapolation: option.number({
    help: "A cell is left out of the maps and the total if its line starts this many times above its best catch rate.",
    default: "5",
    min: 1,
  }),
  method: option.text({
    help: "The method that gives the run's answer. Under any other, these cells are only for comparison, and may all fail.",
    default: "cells",
  }),
};

/** The doubts that matter even where the cells are only for comparison. */
const ABOUT_THE_TABLE: CellDoubt["code"][] = ["extrapolated-cells", "idle-season-split"];

export default defineStep({
  summary: "Fits a DeLury depletion in circular cells, and corrects each for the area that was really fished.",
  inputs: { effort: FISHING_EFFORT, tows: TOWS },
  options: OPTIONS,
  output: CELLS,
  check: checkCellLayout,
  run({ effort, tows }, options, context) {
    const { radius, nodeSpacing } = options;
    const criteria = criteriaOf(options);
    const fit = fitCells(sweepsWithWidths(effort, options.gearWidth, context), tows, { ...options, criteria });
    const { cells, gearWidth, filteredTows } = fit;
    const accepted = cells.filter((cell) => !cell.failed);
    const isAnswer = options.method.trim().toLowerCase() === "cells";
    const doubts = worded(
      isAnswer ? fit.doubts : fit.doubts.filter(({ code }) => ABOUT_THE_TABLE.includes(code)),
      CELL_WORDING,
    );
    if (accepted.length === 0) {
      const refusal = noCellAccepted(fit, tows);
      if (isAnswer) throw refusal;
      context.warn(`The cell method has no answer to set beside the ${options.method} one. ${refusal.problem}`);
    }
    const dropped = Object.fromEntries(fit.rejections.map(({ reason, count }) => [reason, count]));
    const rows = [{ of: "cells", in: cells.length, out: accepted.length, dropped }];
    if (filteredTows > 0) {
      const count = tows.ids.length;
      rows.unshift({ of: "tows", in: count, out: count - filteredTows, dropped: { "filtered out": filteredTows } });
    }
    const mapped = accepted.filter((cell) => !cell.extrapolated);
    return {
      value: { crs: tows.crs, accepted: mapped, radius, nodeSpacing, gearWidth, catchUnit: tows.catchUnit },
      results: cellResults(fit, tows, isAnswer),
      products: cellProducts(cells, tows, options.effortShare),
      rows,
      doubts,
    };
  },
});
