import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, formatTime, kebabCase, listOf } from "../../base/text.js";
import { acceptanceTests, CRITERIA, type Criteria, type Criterion } from "../../depletion/cells/acceptance.js";
import { estimateCell } from "../../depletion/cells/estimate.js";
import { gatherCells } from "../../depletion/cells/gather.js";
import { parseTime } from "../../formats/values/time.js";
import { extent, mean, median } from "../../numerics/statistics.js";
import { MINUTE } from "../../numerics/units.js";
import type { Result } from "../../products/result.js";
import { option } from "../option.js";
import { defineStep, type OptionValues, type StepContext } from "../step.js";
import { FISHING_EFFORT } from "../vms/kinds.js";
import { cellProducts, type JudgedCell } from "./cell-products.js";
import { CELLS, densityUnit, TOWS, type Tows } from "./kinds.js";

/** Each tow joins every node within the radius, so this bounds the work. */
const MAX_RADIUS_IN_SPACINGS = 20;
const FEW_CELLS = 30;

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
        return { ...cell, failed, restsOnOneTow: !failed && cell.influence > options.maxInfluence };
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
    } else if (isAnswer) warnOfDoubts(accepted, context);
    return {
      value: {
        crs: tows.crs,
        accepted,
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

function noCellAccepted(
  rejections: (Criterion & { count: number })[],
  minTows: number,
  { place, ids }: Tows,
): InputError {
  if (rejections.length === 0) {
    const problem = `No cell is accepted, because none holds ${minTows} of the ${countOf(ids.length, "usable tow")}.`;
    return new InputError(
      problem,
      "Raise --radius, lower --min-tows, or try --method joint, which pools all tows.",
      place,
    );
  }
  const flags = rejections.flatMap(({ governedBy }) => (governedBy ? `--${kebabCase(governedBy)}` : []));
  return new InputError(
    `No cell is accepted. The candidates were removed by: ${listOf(rejections.map(({ reason, count }) => `${reason} (${formatNumber(count)})`))}.`,
    `If the stock was fished down at all, ${flags.length > 0 ? `loosen ${listOf(flags, "or")}, or ` : ""}try --method joint, which pools all tows.`,
    place,
  );
}

function warnOfDoubts(accepted: JudgedCell[], { warn }: StepContext): void {
  const share = (count: number): string => `${formatNumber(count)} of the ${countOf(accepted.length, "accepted cell")}`;
  const overOne = accepted.filter((cell) => cell.efficiency > 1).length;
  const fragile = accepted.filter((cell) => cell.restsOnOneTow).length;
  if (accepted.length < FEW_CELLS) {
    warn(
      `Only ${countOf(accepted.length, "cell")} passed. Cells that pass by luck have the steepest slopes, so efficiency is likely too high and abundance too low. Compare --method joint.`,
    );
  }
  if (overOne > 0) {
    warn(
      `Efficiency is over 1, which is impossible, in ${share(overOne)}: the area really fished there is smaller than the one used, or the slope is a fluke. They are kept, and marked overOne in cells.csv.`,
    );
  }
  if (fragile > 0)
    warn(
      `The slope rests on one tow in ${share(fragile)}. They are kept; see restsOnOneTow and influentialTow in cells.csv.`,
    );
}

function cellResults(
  candidates: number,
  accepted: JudgedCell[],
  { catchUnit }: Tows,
  headline: boolean,
): Record<string, Result> {
  const [efficiency, nominal, density, area] = (
    ["efficiency", "nominalEfficiency", "density", "effectiveArea"] as const
  ).map((key) => Float64Array.from(accepted, (cell) => cell[key]));
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  return {
    candidateCells: { value: candidates, label: "Candidate cells" },
    acceptedCells: { value: accepted.length, label: "Accepted cells" },
    medianEfficiency: {
      value: orNull(median(efficiency)),
      label: "Efficiency, median of cells",
      headline,
      sample: efficiency,
      sampleLabel: "Efficiency of cells",
    },
    medianNominalEfficiency: { value: orNull(median(nominal)), label: "Efficiency without the area correction" },
    meanEfficiency: { value: orNull(mean(efficiency)) },
    meanDensity: {
      value: orNull(mean(density)),
      unit: densityUnit(catchUnit),
      label: "Density, mean of cells",
      headline,
      sample: density,
      sampleLabel: "Density of cells",
    },
    medianEffectiveArea: { value: orNull(median(area)), unit: "m²" },
    cellsOverOne: { value: accepted.filter((cell) => cell.efficiency > 1).length },
    cellsRestingOnOneTow: { value: accepted.filter((cell) => cell.restsOnOneTow).length },
  };
}
