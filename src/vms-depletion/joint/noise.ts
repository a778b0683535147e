import { robustDeviation } from "../../numerics/statistics.js";

/** Catches are never taken to be more exact than this coefficient of variation. */
const LEAST_VARIATION = 0.01;
/** A catch counts as at most so many times its mean, or one wild value would make room for itself. */
const MAX_RATIO = 10;
/** A power of 2 allows no empty catch, and lets one pull its mean down without end. */
const OFTEN_EMPTY = { share: 0.02, power: 1.6 };
const BISECTIONS = 20;
/** With fewer catches than this, the power is not estimated, but taken as high as it may be. */
const LEAST_FOR_POWER = 100;

/** How catches scatter: variance ÷ mean² = variation² × (mean ÷ typical)^(power − 2), which is Tweedie's law. */
export interface Noise {
  /** The coefficient of variation of a catch of the typical size. */
  variation: number;
  typical: number;
  /** From 1, as for counts, to 2, as for a constant coefficient of variation. */
  power: number;
}

export function relativeVariance({ variation, typical, power }: Noise, mean: number): number {
  return variation ** 2 * (mean / typical) ** (power - 2);
}

/**
 * The law under which squared residuals show no trend with the mean. `residualShare` is the share of the noise's
 * variance that fitting leaves in the residuals.
 */
export function fitNoise(caught: Float64Array, expected: Float64Array, residualShare: number): Noise {
  const logs = expected.map(Math.log);
  const centre = logs.reduce((total, value) => total + value, 0) / logs.length;
  const squares = caught.map((value, i) => (Math.min(MAX_RATIO, value / expected[i]) - 1) ** 2);
  const moment = (power: number, order: number): number =>
    squares.reduce((total, square, i) => {
      const away = logs[i] - centre;
      return total + square * Math.exp((2 - power) * away) * away ** order;
    }, 0) / squares.length;
  let high = caught.filter((value) => value === 0).length > OFTEN_EMPTY.share * caught.length ? OFTEN_EMPTY.power : 2;
  let low = caught.length < LEAST_FOR_POWER ? high : 1;
  for (let step = 0; step < BISECTIONS && low < high; step++) {
    const middle = (low + high) / 2;
    if (moment(middle, 1) > 0) low = middle;
    else high = middle;
  }
  const variation = Math.max(LEAST_VARIATION, Math.sqrt(moment(high, 0) / residualShare));
  return { variation, typical: Math.exp(centre), power: high };
}

/**
 * 1 for each catch that lies over `limit` standard deviations from its mean, on the scale where its noise is nearly
 * normal (Anscombe's). An empty catch is never wild: it is data, and its pull on the fit is bounded.
 */
export function wildCatches(caught: Float64Array, expected: Float64Array, noise: Noise, limit: number): Uint8Array {
  const exponent = 1 - noise.power / 3;
  const standardised = caught.map(
    (value, i) => ((value / expected[i]) ** exponent - 1) / exponent / Math.sqrt(relativeVariance(noise, expected[i])),
  );
  // Many empty catches leave the robust deviation near 0, so half the fitted one is its floor.
  const bound = limit * Math.max(0.5, robustDeviation(standardised));
  return Uint8Array.from(standardised, (value, i) => (caught[i] > 0 && Math.abs(value) > bound ? 1 : 0));
}
