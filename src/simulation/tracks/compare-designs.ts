import type { TrackEstimate } from "../../depletion/multi-track.js";
import type { Replicates } from "../replicates.js";
import {
  type DesignSummary,
  designsWithin,
  type Recommendation,
  recommendDesign,
  replicateKey,
  summariseDesign,
  type TrackDesign,
  type TrackStudy,
} from "./designs.js";

/** With fewer, chance alone moves a design's error by more than about 7%. */
const FEWEST_STEADY_REPLICATES = 100;
const MOST_QUIET_FAILURES = 0.05;

/** A design's estimates, replicate by replicate. */
export type Figures = Record<keyof TrackEstimate, Float64Array>;

export type DesignDoubt =
  | { code: "no-design"; maxTows: number }
  | { code: "failed-experiments"; share: number }
  | { code: "few-replicates"; count: number };

export interface DesignComparison {
  summaries: DesignSummary[];
  figures: Figures[];
  best: Recommendation | null;
  /** True of the recommended design under each tow error and distribution. */
  isBest(design: TrackDesign): boolean;
  doubts: DesignDoubt[];
}

export function compareDesigns(
  { site, experiments, maxTows, tolerance }: TrackStudy & { maxTows: number; tolerance: number },
  replicates: Replicates,
): DesignComparison {
  const designs = experiments.flatMap(designsWithin);
  const figures = designs.map((_, design): Figures => {
    const column = (figure: keyof TrackEstimate): Float64Array => replicates.columns[replicateKey(design, figure)];
    return { efficiency: column("efficiency"), standardError: column("standardError"), weight: column("weight") };
  });
  const summaries = figures.map(({ efficiency, standardError, weight }, design) => {
    const estimates = Array.from(efficiency, (estimate, i) => ({
      efficiency: estimate,
      standardError: standardError[i],
      weight: weight[i],
    }));
    return summariseDesign(designs[design], estimates, site.efficiency);
  });
  const best = recommendDesign(summaries, maxTows, tolerance);
  const isBest = ({ tracks, runs }: TrackDesign): boolean => tracks === best?.tracks && runs === best.runs;
  const failed = Math.max(0, ...summaries.filter(isBest).map((design) => design.failed));
  const { count } = replicates;
  const doubts: DesignDoubt[] = best ? [] : [{ code: "no-design", maxTows }];
  if (failed > MOST_QUIET_FAILURES) doubts.push({ code: "failed-experiments", share: failed });
  if (best && count < FEWEST_STEADY_REPLICATES) doubts.push({ code: "few-replicates", count });
  return { summaries, figures, best, isBest, doubts };
}
