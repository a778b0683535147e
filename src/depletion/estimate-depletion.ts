import { checkEqualLengths, checkedChoice, checkedNumber, checkOptionNames, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { type Estimate, type Interval, scaleEstimate } from "../base/estimate.js";
import { mean, sum } from "../numerics/statistics.js";
import { catchEffortLikelihood } from "./catch-effort.js";
import type { CountEstimate } from "./count-model.js";
import { type DepletionDoubt, doubtsAboutDelury, doubtsAboutEqualPasses, doubtsAboutEstimate } from "./doubts.js";
import { delury, leslie, type RegressionEstimate, type RegressionOptions } from "./leslie-delury.js";
import { multiTrackLeslie, type TrackIds, trackDesign } from "./multi-track.js";
import { type CapturePrior, carleStrub, zippin } from "./removal.js";
import { type CatchSeries, checkedSeries } from "./series.js";

export const METHODS = ["leslie", "delury", "ml", "removal", "carle-strub", "multi-track"] as const;
export type Method = (typeof METHODS)[number];

/** Catches from one closed population, in the order in which they were taken. */
export interface DepletionSeries {
  catches: Numbers;
  /** In any one unit; by default, 1 for each period. */
  effort?: Numbers;
  /** The track of each tow, for the multi-track method. */
  tracks?: TrackIds;
}

/** `ricker` is for leslie and delury, and `alpha` and `beta` are for carle-strub. */
export interface DepletionOptions extends RegressionOptions, CapturePrior {
  /** By default, leslie. `ml` is the catch-effort likelihood, and `removal` is Zippin's method. */
  method?: Method;
  /** The m² that the population occupies, which gives its density. */
  siteArea?: number;
  /** The m² that one unit of effort sweeps. With the site area, it gives the gear's efficiency. */
  sweptArea?: number;
}

/** An estimate is null where the series cannot determine it, and absent where the areas that it needs are not given. */
export interface DepletionAnalysis
  extends Pick<CountEstimate, "abundanceSe" | "catchabilitySe" | "expected" | "reason" | "dispersion">,
    Partial<Pick<RegressionEstimate, "line" | "x" | "y">> {
  /** The population before the first catch, in the unit of the catches. */
  abundance: Estimate | null;
  /** The share of the population that one unit of effort takes, or one pass, or one run of all the tracks. */
  catchability: Estimate | null;
  /** Per m². */
  density?: Estimate | null;
  efficiency?: Estimate | null;
  caught: number;
  doubts: DepletionDoubt[];
}

interface Estimator {
  /** The options that only some methods take. */
  takes: readonly (keyof DepletionOptions)[];
  fit(
    series: CatchSeries & DepletionSeries,
    options: DepletionOptions,
  ): [CountEstimate | RegressionEstimate, DepletionDoubt[]];
}

const ESTIMATORS: Record<Method, Estimator> = {
  leslie: { takes: ["ricker", "sweptArea"], fit: (series, options) => [leslie(series, options), []] },
  delury: {
    takes: ["ricker", "sweptArea"],
    fit(series, options) {
      const fit = delury(series, options);
      return [fit, doubtsAboutDelury(series, fit, options)];
    },
  },
  ml: { takes: ["sweptArea"], fit: (series) => [catchEffortLikelihood(series), []] },
  removal: { takes: ["sweptArea"], fit: ({ catches, effort }) => [zippin(catches), doubtsAboutEqualPasses(effort)] },
  "carle-strub": {
    takes: ["alpha", "beta", "sweptArea"],
    fit: ({ catches, effort }, options) => [carleStrub(catches, options), doubtsAboutEqualPasses(effort)],
  },
  "multi-track": {
    takes: [],
    fit({ catches, effort, tracks }) {
      const { count, doubts } = trackDesign(tracks, effort);
      return [multiTrackLeslie(catches, count), doubts];
    },
  },
};

export const isPerPass = (method: Method): boolean => method === "removal" || method === "carle-strub";

/**
 * Abundance and catchability from the decline of a series of catches, by any of the classical methods.
 *
 * @example
 * const series = { catches: [100, 52, 24, 13] };
 * const { abundance, efficiency, doubts } = estimateDepletion(series, { siteArea: 1000, sweptArea: 800 });
 * abundance?.value; // => 202
 * efficiency?.value; // => 0.62
 * doubts; // => []
 */
export function estimateDepletion(given: DepletionSeries, options: DepletionOptions = {}): DepletionAnalysis {
  const method = checkedMethod(options);
  const series = checkedSeries({ ...given, effort: given.effort ?? new Float64Array(given.catches?.length).fill(1) });
  checkEqualLengths({ "series.catches": series.catches, "series.tracks": given.tracks });
  const [fit, doubts] = ESTIMATORS[method].fit({ ...series, tracks: given.tracks }, options);
  const { abundanceInterval, catchabilityInterval, ...figures } = fit;
  const abundance = orNull(fit.abundance, abundanceInterval);
  const catchability = orNull(fit.catchability, catchabilityInterval);
  const analysis: DepletionAnalysis = { ...figures, abundance, catchability, caught: sum(series.catches), doubts };

  const { siteArea, sweptArea } = options;
  if (siteArea !== undefined) analysis.density = abundance && scaleEstimate(abundance, 1 / siteArea);
  // Efficiency = catchability × site area ÷ the area swept by the effort that the catchability refers to.
  const sweptPerUnit = sweptArea && sweptArea * (isPerPass(method) ? mean(series.effort) : 1);
  const perCatchability = method === "multi-track" ? 1 : siteArea && sweptPerUnit && siteArea / sweptPerUnit;
  if (perCatchability !== undefined) {
    analysis.efficiency = abundance && catchability && notBelowZero(scaleEstimate(catchability, perCatchability));
  }
  doubts.push(...doubtsAboutEstimate(series, fit, analysis.efficiency?.value));
  return analysis;
}

function checkedMethod(options: DepletionOptions): Method {
  checkOptionNames(options, ["method", "ricker", "alpha", "beta", "siteArea", "sweptArea"]);
  const method = checkedChoice("method", options.method ?? "leslie", METHODS);
  for (const name of ["ricker", "alpha", "beta", "sweptArea"] as const) {
    if (options[name] === undefined || options[name] === false || ESTIMATORS[method].takes.includes(name)) continue;
    throw new InputError(`The method ${method} has no use for ${name}.`, "Leave it out, or use another method.");
  }
  const { siteArea, sweptArea } = options;
  if (siteArea !== undefined) checkedNumber("siteArea", siteArea, "positive");
  if (sweptArea !== undefined) checkedNumber("sweptArea", sweptArea, "positive");
  if (sweptArea !== undefined && siteArea === undefined) {
    throw new InputError("The swept area gives an efficiency only with the area of the site.", "Give siteArea too.");
  }
  return method;
}

function orNull(value: number | null, interval: Interval | null): Estimate | null {
  return value === null ? null : { value, interval };
}

function notBelowZero({ value, interval }: Estimate): Estimate {
  return { value, interval: interval && [Math.max(0, interval[0] ?? 0), interval[1]] };
}
