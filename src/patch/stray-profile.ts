import { countAtMost, evenlySpaced } from "../numerics/arrays.js";
import { sum } from "../numerics/statistics.js";
import type { StrayTrial } from "./stray-trials.js";

const PROFILE_POINTS = 121;

/** The profile likelihood of one stray that all the experiments share, each keeping its own density, efficiency and k. */
export interface StrayProfile {
  /** In metres. It is the last of `strays` if the likelihood is still rising there. */
  best: number;
  strays: Float64Array;
  /** How far the log-likelihood lies under its peak at each. */
  drops: Float64Array;
}

/** From each experiment's trials, over the strays that all of them span. Null unless one has three trials with a fit. */
export function strayProfile(experiments: readonly (readonly StrayTrial[])[]): StrayProfile | null {
  const curves = experiments
    .filter((trials) => trials.length >= 3 && trials.every((trial) => trial.negativeLogLikelihood !== null))
    .map((trials) => ({
      x: trials.map(({ stray }) => stray),
      y: trials.map((trial) => Number(trial.negativeLogLikelihood)),
    }));
  if (curves.length === 0) return null;
  const first = Math.max(...curves.map(({ x }) => x[0]));
  const strays = evenlySpaced(first, Math.min(...curves.map(({ x }) => x[x.length - 1])), PROFILE_POINTS);
  const totals = strays.map((stray) => sum(curves.map(({ x, y }) => interpolate(x, y, stray))));
  const least = Math.min(...totals);
  return { best: strays[totals.indexOf(least)], strays, drops: totals.map((total) => total - least) };
}

/** Blends the two parabolas that pass through the points on each side, which is smooth, and exact for a parabola. */
function interpolate(x: number[], y: number[], at: number): number {
  const parabola = (around: number): number => {
    const middle = Math.max(1, Math.min(x.length - 2, around));
    const before = (y[middle] - y[middle - 1]) / (x[middle] - x[middle - 1]);
    const after = (y[middle + 1] - y[middle]) / (x[middle + 1] - x[middle]);
    const curvature = (after - before) / (x[middle + 1] - x[middle - 1]);
    return y[middle] + (at - x[middle]) * (before + curvature * (at - x[middle - 1]));
  };
  const left = Math.max(0, Math.min(x.length - 2, countAtMost(x, at) - 1));
  const share = (at - x[left]) / (x[left + 1] - x[left]);
  return (1 - share) * parabola(left) + share * parabola(left + 1);
}
