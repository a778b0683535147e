import { formatNumber, formatPercent } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import { MINUTE } from "../../numerics/units.js";
import type { CellEstimate } from "./estimate.js";

export interface Criteria {
  minTows: number;
  /** Minutes. */
  minEffort: number;
  /** The share of a cell's effort that must lie between its first and last tows. */
  minEffortSpan: number;
  /** The share of the effort that each quadrant must have, in each half of the season. */
  quadrantShare: [low: number, high: number];
  /** Two-sided, for the slope. */
  significance: number;
}

/** Walter et al. (2007), Table 1: Part II, then Part I. */
export const CRITERIA = {
  relaxed: { minTows: 10, minEffort: 15_000, minEffortSpan: 0, quadrantShare: [0, 1], significance: 0.05 },
  strict: { minTows: 30, minEffort: 30_000, minEffortSpan: 0.5, quadrantShare: [0.15, 0.35], significance: 0.05 },
} satisfies Record<string, Criteria>;

export interface CriteriaOptions extends Partial<Omit<Criteria, "minEffort">> {
  /** Which cells are accepted: "relaxed" is Part II of Walter et al. (2007) and the default, "strict" is Part I. */
  criteria?: keyof typeof CRITERIA;
  /** The least effort in a cell, in seconds. */
  minEffort?: number;
}

/** One of the paper's sets of criteria, with any changes. */
export function criteriaOf(options: CriteriaOptions): Criteria {
  const usual: Criteria = CRITERIA[options.criteria ?? "relaxed"];
  return {
    minTows: options.minTows ?? usual.minTows,
    minEffort: options.minEffort === undefined ? usual.minEffort : options.minEffort / MINUTE,
    minEffortSpan: options.minEffortSpan ?? usual.minEffortSpan,
    quadrantShare: options.quadrantShare ?? usual.quadrantShare,
    significance: options.significance ?? usual.significance,
  };
}

export interface Criterion {
  /** Why a cell that fails it is rejected. */
  reason: string;
  /** The criterion to change. Absent if none would help. */
  governedBy?: keyof Criteria;
  passes(cell: CellEstimate): boolean;
}

export interface JudgedCell extends CellEstimate {
  /** The first criterion that it fails. */
  failed?: Criterion;
  restsOnOneTow: boolean;
  /** Its density is too far beyond its tows to be mapped or added up. */
  extrapolated: boolean;
}

/** The tests that a cell must pass, in the order in which they are applied. */
export function acceptanceTests({
  minTows,
  minEffort,
  minEffortSpan,
  quadrantShare: [low, high],
  significance,
}: Criteria): Criterion[] {
  const evenIn = (half: Float64Array): boolean =>
    half.every((effort) => effort / sum(half) >= low && effort / sum(half) <= high);
  return [
    { reason: `fewer than ${minTows} tows`, governedBy: "minTows", passes: (cell) => cell.tows.length >= minTows },
    {
      reason: `under ${formatNumber(minEffort)} min of effort`,
      governedBy: "minEffort",
      passes: (cell) => cell.effort >= minEffort,
    },
    {
      reason: `tows span under ${formatPercent(minEffortSpan)} of the effort`,
      governedBy: "minEffortSpan",
      passes: ({ priorEffort, effort }) =>
        priorEffort[priorEffort.length - 1] - priorEffort[0] >= minEffortSpan * effort,
    },
    {
      reason: `a quadrant outside ${formatPercent(low)} to ${formatPercent(high)} of a half season's effort`,
      governedBy: "quadrantShare",
      passes: ({ quadrantEffort }) =>
        (low === 0 && high === 1) || (evenIn(quadrantEffort.subarray(0, 4)) && evenIn(quadrantEffort.subarray(4))),
    },
    { reason: "no effort between its tows", passes: (cell) => !Number.isNaN(cell.efficiency) },
    { reason: "catch rates did not fall", passes: (cell) => cell.q > 0 },
    {
      reason: `fall not significant at p < ${significance}`,
      governedBy: "significance",
      passes: (cell) => cell.p < significance,
    },
  ];
}
