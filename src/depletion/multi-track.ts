import { InputError } from "../base/errors.js";
import { fitLine } from "../numerics/regression.js";
import { extent, mean, sum, variance } from "../numerics/statistics.js";
import { leslie, type RegressionEstimate } from "./leslie-delury.js";
import { cumulativeBefore } from "./series.js";

// The modified Leslie method of Endo and Zhang (1995), for runs that each tow every one of some parallel tracks once.

export type TrackIds = ArrayLike<number | string>;

/** Tows are numbered from 1. */
export type TrackDoubt =
  | { code: "track-repeated"; firstTow: number; lastTow: number; tracks: number }
  | { code: "unequal-tows"; least: number; most: number };

/** How many tracks an experiment towed, and where it broke the estimator's assumptions. */
export function trackDesign(
  tracks: TrackIds | undefined,
  effort: ArrayLike<number>,
): { count: number; doubts: TrackDoubt[] } {
  if (!tracks) throw new InputError("A multi-track experiment needs the track of each tow.", "Give series.tracks.");
  const ids = Array.from(tracks);
  const count = new Set(ids).size;
  const doubts: TrackDoubt[] = [];
  for (let start = 0; start < ids.length && doubts.length === 0; start += count) {
    const run = ids.slice(start, start + count);
    if (new Set(run).size === run.length) continue;
    doubts.push({ code: "track-repeated", firstTow: start + 1, lastTow: start + run.length, tracks: count });
  }
  const [least, most] = extent(effort);
  if (least < most) doubts.push({ code: "unequal-tows", least, most });
  return { count, doubts };
}

/** One experiment's estimate. What its catches cannot determine is NaN. */
export interface TrackEstimate {
  efficiency: number;
  standardError: number;
  /** The sum of squares of the cumulative catch per track: the experiment's weight when several are pooled. */
  weight: number;
}

/** Regresses each tow's catch on the earlier catch per track. Efficiency is minus the slope (equations 3 and 4). */
export function trackEstimate(catches: ArrayLike<number>, tracks: number): TrackEstimate {
  const { slope, slopeSe, sumSquaresX } = fitLine(
    cumulativeBefore(catches).map((caught) => caught / tracks),
    catches,
  );
  return { efficiency: 0 - slope, standardError: slopeSe, weight: sumSquaresX };
}

/**
 * The same regression, with abundance and intervals. It is Leslie's with one run as the unit of effort, so the
 * catchability is the gear's efficiency, and the abundance is that of all the tracks together.
 */
export function multiTrackLeslie(catches: ArrayLike<number>, tracks: number): RegressionEstimate {
  return leslie({ catches, effort: new Float64Array(catches.length).fill(1 / tracks) });
}

/** The common slope of several experiments (equation 5) and their root mean square standard error (equation 6). */
export function pooledEfficiency(estimates: readonly TrackEstimate[]): { efficiency: number; standardError: number } {
  const sloped = estimates.filter(({ efficiency }) => !Number.isNaN(efficiency));
  const errors = sloped.map(({ standardError }) => standardError).filter((error) => !Number.isNaN(error));
  return {
    efficiency:
      sum(sloped.map(({ efficiency, weight }) => efficiency * weight)) / sum(sloped.map(({ weight }) => weight)),
    standardError: Math.sqrt(mean(errors.map((error) => error ** 2))),
  };
}

/**
 * The mean abundance per track, from the first catch of each (equation 8, with its lost q restored), and the negative
 * binomial coefficient of those abundances (equation 7). It is null if they vary no more than Poisson counts.
 */
export function trackClustering(
  firstCatches: ArrayLike<number>,
  efficiency: number,
): { perTrack: number; k: number | null } {
  const abundances = Float64Array.from(firstCatches, (caught) => caught / efficiency);
  const perTrack = mean(abundances);
  const excess = variance(abundances) - perTrack;
  return { perTrack, k: excess > 0 ? perTrack ** 2 / excess : null };
}
