import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { catchEffortLikelihood } from "../../depletion/catch-effort.js";
import { areCounts, type CountEstimate } from "../../depletion/count-model.js";
import { delury, leslie, type RegressionEstimate } from "../../depletion/leslie-delury.js";
import { multiTrackLeslie } from "../../depletion/multi-track.js";
import { carleStrub, zippin } from "../../depletion/removal.js";
import { extent, mean, sum } from "../../numerics/statistics.js";
import type { NamedSeries } from "./kinds.js";
import { trackCount } from "./track-count.js";

export const METHODS = ["leslie", "delury", "ml", "removal", "carle-strub", "multi-track"] as const;
export type Method = (typeof METHODS)[number];

export interface FitOptions {
  method: Method;
  ricker: boolean;
  alpha?: number;
  beta?: number;
  siteArea?: number;
  sweptArea?: number;
}

type Interval = [low: number, high: number | null] | null;

/** A series with its estimate. Density and efficiency are undefined where the areas that they need are not given. */
export interface SeriesFit extends CountEstimate, Partial<Pick<RegressionEstimate, "line" | "x" | "y">> {
  series: NamedSeries;
  caught: number;
  density?: number | null;
  densityInterval?: Interval;
  efficiency?: number | null;
  efficiencyInterval?: Interval;
}

const MOST_QUIET_SHORTFALL = 0.1;

type Warn = (message: string) => void;

export const isPerPass = (method: Method): boolean => method === "removal" || method === "carle-strub";

/** Fits one series, and warns of whatever makes its estimate doubtful. */
export function fitSeries(series: NamedSeries, options: FitOptions, warn: Warn): SeriesFit {
  const fit: SeriesFit = { ...estimate(series, options, warn), series, caught: sum(series.catches) };
  const siteArea = series.siteArea ?? options.siteArea;
  if (siteArea !== undefined) {
    [fit.density, fit.densityInterval] = scaled(fit.abundance, fit.abundanceInterval, 1 / siteArea);
  }
  const perCatchability = efficiencyPerCatchability(series, siteArea, options);
  if (perCatchability !== undefined) {
    const catchability = fit.abundance === null ? null : fit.catchability;
    [fit.efficiency, fit.efficiencyInterval] = scaled(catchability, fit.catchabilityInterval, perCatchability);
  }
  for (const doubt of doubtsAbout(fit)) warn(doubt);
  return fit;
}

function estimate(series: NamedSeries, options: FitOptions, warn: Warn): CountEstimate | RegressionEstimate {
  const { catches, effort } = series;
  switch (options.method) {
    case "leslie":
      return leslie(series, options);
    case "delury":
      return checkedDelury(series, options, warn);
    case "ml":
      return catchEffortLikelihood(series);
    case "multi-track":
      return multiTrackLeslie(catches, trackCount(series, warn));
    default: {
      const [least, most] = extent(effort);
      if (least < most) {
        warn(
          `The effort runs from ${formatNumber(least)} to ${formatNumber(most)}, but this method treats all passes as equal. --method ml allows for effort.`,
        );
      }
      return options.method === "removal" ? zippin(catches) : carleStrub(catches, options);
    }
  }
}

function checkedDelury(series: NamedSeries, { ricker }: FitOptions, warn: Warn): RegressionEstimate {
  const { catches, effort } = series;
  const fit = delury(series, { ricker });
  if (fit.abundance === null || fit.catchability === null) return fit;
  const zeros = catches.filter((caught, i) => caught === 0 && effort[i] > 0).length;
  if (zeros > 0) {
    warn(
      `Zero has no logarithm, so the regression leaves out ${countOf(zeros, "period")} with no catch. --method ml uses every period.`,
    );
  }
  // The model takes a period's catch to be qf times the population at its start, where the true share is 1 − exp(−qf).
  const rate = fit.catchability * mean(effort);
  const shortfall = 1 + Math.expm1(-rate) / rate;
  const relativeError = (fit.abundanceSe ?? Number.POSITIVE_INFINITY) / fit.abundance;
  if (!ricker && shortfall > Math.min(MOST_QUIET_SHORTFALL, relativeError)) {
    warn(
      `Each period takes so large a share that DeLury's method understates the abundance by about ${formatPercent(shortfall)}. Add --ricker, or use --method ml.`,
    );
  }
  return fit;
}

/** Efficiency = catchability × site area ÷ the area swept by the effort that the catchability refers to. */
function efficiencyPerCatchability(
  { effort }: NamedSeries,
  siteArea: number | undefined,
  { method, sweptArea }: FitOptions,
): number | undefined {
  if (method === "multi-track") return 1;
  if (siteArea === undefined || sweptArea === undefined) return undefined;
  return siteArea / (sweptArea * (isPerPass(method) ? mean(effort) : 1));
}

function scaled(value: number | null, interval: Interval, factor: number): [number | null, Interval] {
  if (value === null) return [null, null];
  return [
    value * factor,
    interval && [Math.max(0, interval[0] * factor), interval[1] === null ? null : interval[1] * factor],
  ];
}

function* doubtsAbout(fit: SeriesFit): Iterable<string> {
  const { abundance, abundanceInterval, caught, dispersion = 1, efficiency } = fit;
  if (abundance === null) {
    yield `There is no estimate of abundance: ${fit.reason}.`;
    return;
  }
  if (abundance < caught * (1 - 1e-9)) {
    yield `The regression puts the abundance at ${formatNumber(abundance)}, below the ${formatNumber(caught)} that were caught, so it does not fit this series. The population was at least the catch. Try --method ml.`;
  }
  if (!abundanceInterval && fit.abundanceSe === null)
    yield "Two periods leave nothing to measure the scatter by, so there is no interval.";
  else if (!abundanceInterval) yield "There is no interval, since all of it would lie below the catch.";
  else if (abundanceInterval[1] === null)
    yield "The decline could be chance, so the abundance has no upper limit. Rely on the lower limit, not on the estimate.";
  if (fit.catchability === null) {
    yield "Nothing was caught after the first period, so the abundance is the catch and the catchability has no finite estimate.";
  } else if (abundanceInterval && fit.abundanceSe === null) {
    yield "The standard errors are missing: their large-sample formula does not hold at this estimate.";
  }
  if (dispersion !== 1 && areCounts(fit.series.catches)) {
    yield `The catches scatter more than counts of independent animals would, so the variances are multiplied by ${formatNumber(dispersion)} and the intervals widened. If they are counts, the catchability may have changed between periods.`;
  }
  if (efficiency && efficiency > 1) {
    yield `The efficiency is ${formatNumber(efficiency)}, and no gear takes more than is in its path. Check the areas: the ground fished may be smaller than the site.`;
  }
}
