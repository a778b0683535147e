import { checkedNumber, checkOptionNames } from "../base/checks.js";
import type { Estimate } from "../base/estimate.js";
import { median } from "../numerics/statistics.js";
import { type EfficiencyPrior, efficiencyPrior, findOutliers } from "./prior.js";
import { pooledRatio } from "./ratios.js";

export const DEFAULT_OUTLIER_LIMIT = 3;
/** A prior from fewer experiments than this is in doubt. */
const FEW_EXPERIMENTS = 5;

/** One experiment's estimates, as `estimatePatch` gives them. One without estimates is passed over. */
export interface ExperimentEstimates {
  /** By default, its place in the list, from 1. */
  name?: string;
  density: Estimate | null;
  efficiency: Estimate | null;
  surveyEfficiency?: Estimate | null;
}

/** How `compareExperiments` treats outliers. */
export interface CompareOptions {
  /** In standard deviations from the median efficiency. Default: 3. */
  outlierLimit?: number;
  /** Leaves the outliers out of the medians, means and priors. */
  dropOutliers?: boolean;
}

type Gear = "depletion" | "survey";

export type ComparisonDoubt =
  | { code: "outliers"; experiments: string[]; dropped: boolean }
  | { code: "no-prior" | "no-beta-prior" | "no-lognormal-prior"; gear: Gear }
  | { code: "few-experiments"; gear: Gear; count: number }
  | { code: "unlimited-densities"; experiments: string[] };

/** The efficiencies of one gear that were used, their median (NaN for none) and their prior. */
export interface GearSummary {
  values: number[];
  median: number;
  prior: EfficiencyPrior | null;
}

/** Several depletion experiments together. The intervals of the means come from the spread between experiments. */
export interface ExperimentComparison {
  outliers: string[];
  efficiency: GearSummary;
  /** Null unless an experiment has the key `surveyEfficiency`. */
  surveyEfficiency: GearSummary | null;
  meanEfficiency: Estimate | null;
  meanDensity: Estimate | null;
  medianDensity: number;
  doubts: ComparisonDoubt[];
}

/**
 * Flags the outliers among depletion experiments, and forms priors for efficiency from them.
 *
 * @example
 * const experiments = [0.4, 0.6, 0.8].map((value) => ({
 *   efficiency: { value, interval: null },
 *   density: { value: 0.3, interval: null },
 * }));
 * const { efficiency, doubts } = compareExperiments(experiments);
 * efficiency.prior?.beta; // => { alpha: 3.00, beta: 2.00 }
 * doubts[0].code; // => "few-experiments"
 */
export function compareExperiments(
  experiments: readonly ExperimentEstimates[],
  options: CompareOptions = {},
): ExperimentComparison {
  checkOptionNames(options, ["outlierLimit", "dropOutliers"]);
  const { outlierLimit = DEFAULT_OUTLIER_LIMIT, dropOutliers = false } = options;
  const estimated = experiments.flatMap(({ name, density, efficiency, surveyEfficiency }, i) => {
    if (density === null || efficiency === null) return [];
    checkedNumber(`experiments[${i}].density.value`, density?.value, "positive");
    checkedNumber(`experiments[${i}].efficiency.value`, efficiency?.value, "share");
    if (surveyEfficiency)
      checkedNumber(`experiments[${i}].surveyEfficiency.value`, surveyEfficiency.value, "non-negative");
    return { name: name ?? String(i + 1), density, efficiency, surveyEfficiency };
  });
  const isOutlier = findOutliers(
    estimated.map(({ efficiency }) => efficiency),
    checkedNumber("outlierLimit", outlierLimit, "positive"),
  );
  const outliers = estimated.filter((_, i) => isOutlier[i]).map(({ name }) => name);
  const used = (key: "density" | "efficiency" | "surveyEfficiency"): number[] =>
    estimated.flatMap((experiment, i) => (dropOutliers && isOutlier[i] ? [] : (experiment[key]?.value ?? [])));

  const efficiency = summaryOf(used("efficiency"));
  const hasSurvey = experiments.some(({ surveyEfficiency }) => surveyEfficiency !== undefined);
  const surveyEfficiency = hasSurvey ? summaryOf(used("surveyEfficiency")) : null;
  const meanEfficiency = meanOf(efficiency.values);
  if (meanEfficiency?.interval) meanEfficiency.interval[1] = Math.min(1, meanEfficiency.interval[1] ?? 1);
  const unlimited = estimated.filter(({ density }) => density.interval?.[1] === null).map(({ name }) => name);

  const doubts: ComparisonDoubt[] = [];
  if (outliers.length > 0) doubts.push({ code: "outliers", experiments: outliers, dropped: dropOutliers });
  doubts.push(...priorDoubts("depletion", efficiency), ...priorDoubts("survey", surveyEfficiency));
  if (unlimited.length > 0) doubts.push({ code: "unlimited-densities", experiments: unlimited });
  return {
    outliers,
    efficiency,
    surveyEfficiency,
    meanEfficiency,
    meanDensity: meanOf(used("density")),
    medianDensity: median(used("density")),
    doubts,
  };
}

function summaryOf(values: number[]): GearSummary {
  return { values, median: median(values), prior: efficiencyPrior(values) };
}

function meanOf(values: number[]): Estimate | null {
  return values.length > 0 ? pooledRatio(values, new Array(values.length).fill(1)) : null;
}

function priorDoubts(gear: Gear, summary: GearSummary | null): ComparisonDoubt[] {
  if (!summary) return [];
  const { prior } = summary;
  if (!prior) return [{ code: "no-prior", gear }];
  const doubts: ComparisonDoubt[] = [];
  if (prior.experiments < FEW_EXPERIMENTS) doubts.push({ code: "few-experiments", gear, count: prior.experiments });
  if (!prior.beta) doubts.push({ code: "no-beta-prior", gear });
  if (!prior.lognormal) doubts.push({ code: "no-lognormal-prior", gear });
  return doubts;
}
