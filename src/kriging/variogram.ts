import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import { averageCoincident, type ModelledPoints } from "./points.js";
import {
  DEFAULT_LAGS,
  DEFAULT_MAX_POINTS,
  defaultCutoff,
  type SampleVariogram,
  sampleVariogram,
  type VariogramOptions,
} from "./sample-variogram.js";

const FEWEST_POINTS = 3;
/** One for each parameter of a model. */
const FEWEST_LAGS = 3;

export type VariogramDoubt =
  | { code: "coincident-points"; points: number; places: number }
  | { code: "variogram-from-sample"; sampled: number; places: number }
  | { code: "cutoff-widened"; cutoff: number };

/** A sample variogram, with the points and the settings that made it. */
export interface PointVariogram {
  /** One for each place. */
  points: ModelledPoints;
  sample: SampleVariogram;
  options: Required<Omit<VariogramOptions, "sector">>;
  /** Whether the estimator, the cutoff or the lags were given, which asks for a fit to this variogram. */
  isSpecified: boolean;
  doubts: VariogramDoubt[];
}

/** Averages coincident points, and widens the default cutoff if it leaves too few lags to fit a model to. */
export function variogramOf(given: ModelledPoints, settings: Omit<VariogramOptions, "sector">): PointVariogram {
  const { estimator = "robust", cutoff, lags = DEFAULT_LAGS, maxPoints = DEFAULT_MAX_POINTS } = settings;
  const points = { ...averageCoincident(given), logOffset: given.logOffset };
  const places = points.x.length;
  if (places < FEWEST_POINTS) {
    throw new InputError(
      `There are values at only ${countOf(places, "place")}, too few points for a variogram.`,
      `Kriging needs at least ${FEWEST_POINTS}, and a variogram that can be trusted 30 or more.`,
    );
  }
  const usualCutoff = defaultCutoff(points);
  const options = { estimator, cutoff: cutoff ?? usualCutoff, lags, maxPoints };
  let sample = sampleVariogram(points, options);
  for (const multiple of cutoff === undefined ? [2, 3] : []) {
    if (sample.pairs.length >= Math.min(lags, FEWEST_LAGS)) break;
    options.cutoff = multiple * usualCutoff;
    sample = sampleVariogram(points, options);
  }

  const isSpecified = (settings.estimator ?? cutoff ?? settings.lags) !== undefined;
  const doubts: VariogramDoubt[] = [];
  if (places < given.x.length) doubts.push({ code: "coincident-points", points: given.x.length, places });
  if (places > maxPoints) doubts.push({ code: "variogram-from-sample", sampled: maxPoints, places });
  if (cutoff === undefined && options.cutoff > usualCutoff) {
    doubts.push({ code: "cutoff-widened", cutoff: options.cutoff });
  }
  return { points, sample, options, isSpecified, doubts };
}
