import { InputError } from "../../../base/errors.js";
import { formatTime } from "../../../base/text.js";
import { parseTime } from "../../../formats/values/time.js";
import { extent } from "../../../numerics/statistics.js";
import { MINUTE } from "../../../numerics/units.js";
import { acceptanceTests, CRITERIA, type Criteria } from "../../../vms-depletion/cells/acceptance.js";
import { estimateCell } from "../../../vms-depletion/cells/estimate.js";
import { gatherCells } from "../../../vms-depletion/cells/gather.js";
import { option } from "../../option.js";
import { defineStep, type OptionValues, type StepContext } from "../../step.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { CELLS, TOWS, type Tows } from "../kinds.js";
import { noCellAccepted, warnOfDoubts, warnOfExtrapolation } from "./cell-doubts.js";
import { cellProducts, type JudgedCell } from "./cell-products.js";
import { cellResults } from "./cell-results.js";

/** Each tow joins every node within the radius, so this bounds the work. */
const MAX_RADIUS_IN_SPACINGS = 20;

const OPTIONS = {
  gearWidth: option.quantity("length", {
    help: "The width of all the gear that a vessel tows: 30ft for two 15-foot dredges.",
  }),
  radius: option.quantity("length", { help: "The radius of a depletion cell.", default: "1.9nmi" }),
  nodeSpacing: option.quantity("length", { help: "The distance between the centres of cells.", default: "1nmi" }),
  effortLag: option.quantity("duration", {
    help: "Effort up to this long after a tow's start counts as before it.",
    default: "2h",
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
    default: "926m",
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
  method: option.choice(["cells", "joint"], {
    help: "What gives the answer: a regression in each cell, as in the paper, or one model of all tows with intervals.",
    default: "cells",
  }),
};

export default defineStep({
  summary: "Fits a DeLury depletion in circular cells, and corrects each for the area that was really fished.",
  inputs: { effort: FISHING_EFFORT, tows: TOWS },
  options: OPTIONS,
  output: CELLS,
  check({ radius, nodeSpacing, binSize }) {
    if (binSize > radius)
      throw new InputError("The bins are larger than the radius of a cell.", "Lower --bin-size, or raise --radius.");
    if (radius > MAX_RADIUS_IN_SPACINGS * nodeSpacing) {
      throw new InputError(
        `The radius is over ${MAX_RADIUS_IN_SPACINGS} times the spacing of the nodes.`,
        "Raise --node-spacing, or lower --radius.",
      );
    }
  },
  run({ effort, tows }, options, context) {
    const { gearWidth, radius, effortShare } = options;
    const criteria = criteriaFrom(options);
    const minTows = Math.min(criteria.minTows, CRITERIA.relaxed.minTows);
    const seasonSplit = seasonSplitOf(options.seasonSplit, tows, criteria, context);
    const layout = { ...options, spacing: options.nodeSpacing, minTows, seasonSplit };
    const gear = { sweptPerMinute: tows.towSpeed * MINUTE * gearWidth, radius, effortShare };
    const tests = acceptanceTests(criteria);
    const cells = gatherCells(effort, { x: tows.x, y: tows.y, time: tows.startTime }, layout).map(
      (data): JudgedCell => {
        const cell = estimateCell(data, tows.catchRate, gear);
        const failed = tests.find((test) => !test.passes(cell));
        return {
          ...cell,
          failed,
          restsOnOneTow: !failed && cell.influence > options.maxInfluence,
          extrapolated: !failed && cell.extrapolation > options.maxExtrapolation,
        };
      },
    );
    const accepted = cells.filter((cell) => !cell.failed);
    const rejections = tests
      .map((test) => ({ ...test, count: cells.filter((cell) => cell.failed === test).length }))
      .filter(({ count }) => count > 0);
    const isAnswer = options.method === "cells";
    if (accepted.length === 0) {
      const refusal = noCellAccepted(rejections, minTows, tows);
      if (isAnswer) throw refusal;
      context.warn(`The cell method has no answer to set beside the joint one. ${refusal.problem}`);
    } else if (isAnswer) warnOfDoubts(cells, context);
    warnOfExtrapolation(accepted, context);
    return {
      value: {
        crs: tows.crs,
        accepted: accepted.filter((cell) => !cell.extrapolated),
        radius,
        nodeSpacing: options.nodeSpacing,
        gearWidth,
        catchUnit: tows.catchUnit,
      },
      results: cellResults(cells.length, accepted, tows, isAnswer),
      products: cellProducts(cells, tows, effortShare),
      rows: [
        {
          of: "cells",
          in: cells.length,
          out: accepted.length,
          dropped: Object.fromEntries(rejections.map(({ reason, count }) => [reason, count])),
        },
      ],
    };
  },
});

function criteriaFrom({
  criteria,
  minTows,
  minEffort,
  minEffortSpan,
  quadrantShare,
  significance,
}: OptionValues<typeof OPTIONS>): Criteria {
  const usual: Criteria = CRITERIA[criteria];
  return {
    minTows: minTows ?? usual.minTows,
    minEffort: minEffort === undefined ? usual.minEffort : minEffort / MINUTE,
    minEffortSpan: minEffortSpan ?? usual.minEffortSpan,
    quadrantShare: quadrantShare ?? usual.quadrantShare,
    significance,
  };
}

function seasonSplitOf(
  asked: number | undefined,
  { startTime }: Tows,
  { quadrantShare: [low, high] }: Criteria,
  { warn }: StepContext,
): number {
  const [first, last] = extent(startTime);
  if (asked === undefined) return (first + last) / 2;
  if (asked <= first || asked >= last) {
    throw new InputError(
      `--season-split is outside the season: the tows run from ${formatTime(first)} to ${formatTime(last)}.`,
      "Give a time between those, or leave it out.",
    );
  }
  if (low === 0 && high === 1) warn("--season-split has no effect without --criteria strict or --quadrant-share.");
  return asked;
}
