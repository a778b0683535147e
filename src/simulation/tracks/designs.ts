import { pooledEfficiency, type TrackEstimate } from "../../depletion/multi-track.js";
import { mean } from "../../numerics/statistics.js";
import type { TrackExperiment, TrackSite } from "./experiment.js";

/** Each experiment is simulated at its full length, and its first runs stand for every shorter design. */
export interface TrackStudy {
  site: TrackSite;
  experiments: TrackExperiment[];
}

export interface TrackDesign extends TrackExperiment {
  tows: number;
}

/** Step ix, and the error to expect of one experiment. A figure that no replicate gave is NaN. */
export interface DesignSummary extends TrackDesign {
  efficiency: number;
  /** The pooled estimate minus the truth. */
  bias: number;
  standardError: number;
  /** The root mean square error of single experiments' estimates. */
  rmse: number;
  /** The share of experiments that gave no estimate, having caught nothing before their last tow. */
  failed: number;
}

export interface Recommendation {
  tracks: number;
  runs: number;
  tows: number;
  /** The worst over the simulated tow errors and distributions. */
  rmse: number;
}

/** The designs within an experiment. Depletion needs a second run, and a standard error a third tow. */
export function designsWithin(experiment: TrackExperiment): TrackDesign[] {
  return Array.from({ length: experiment.runs }, (_, i) => ({
    ...experiment,
    runs: i + 1,
    tows: (i + 1) * experiment.tracks,
  })).filter(({ runs, tows }) => runs >= 2 && tows >= 3);
}

/** The name under which a replicate keeps one figure of one design, by the design's place in the study. */
export function replicateKey(design: number, figure: keyof TrackEstimate): string {
  return `${figure}${design}`;
}

export function summariseDesign(
  design: TrackDesign,
  estimates: readonly TrackEstimate[],
  truth: number,
): DesignSummary {
  const { efficiency, standardError } = pooledEfficiency(estimates);
  const errors = estimates.map((estimate) => estimate.efficiency - truth).filter((error) => !Number.isNaN(error));
  return {
    ...design,
    efficiency,
    bias: efficiency - truth,
    standardError,
    rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
    failed: 1 - errors.length / estimates.length,
  };
}

/** Each combination of tracks and runs at its worst, since the tow error and the distribution are not the planner's to choose. */
export function worstCases(designs: readonly DesignSummary[]): Recommendation[] {
  const worst = new Map<string, Recommendation>();
  for (const { tracks, runs, tows, rmse } of designs) {
    const key = `${tracks} ${runs}`;
    worst.set(key, { tracks, runs, tows, rmse: Math.max(rmse, worst.get(key)?.rmse ?? 0) });
  }
  return [...worst.values()];
}

/** Of the designs within `maxTows` whose worst error is within `tolerance` of the least, the one with the fewest tows. */
export function recommendDesign(
  designs: readonly DesignSummary[],
  maxTows: number,
  tolerance: number,
): Recommendation | null {
  const allowed = worstCases(designs).filter(({ tows, rmse }) => tows <= maxTows && !Number.isNaN(rmse));
  const least = Math.min(...allowed.map(({ rmse }) => rmse));
  const good = allowed.filter(({ rmse }) => rmse <= least * (1 + tolerance));
  return good.sort((a, b) => a.tows - b.tows || a.rmse - b.rmse)[0] ?? null;
}
