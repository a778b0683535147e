import { spreadIndices } from "../../cartography/sampling.js";
import { countAtMost } from "../../numerics/arrays.js";
import { multiplesWithin, roundStep } from "../../numerics/round-numbers.js";
import { extent, quantiles } from "../../numerics/statistics.js";

const [FEWEST_BINS, MOST_BINS] = [10, 60];
const MOST_OUTLIERS = 40;

/** Round edges of even bins over a range, about as many as the square root of the count. */
export function binEdges([low, high]: [number, number], count: number, isLog: boolean): number[] {
  if (isLog) return binEdges([Math.log10(low), Math.log10(high)], count, false).map((edge) => 10 ** edge);
  if (!(low <= high)) return [];
  const bins = Math.min(MOST_BINS, Math.max(FEWEST_BINS, 2 * Math.sqrt(count)));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const step = roundStep((high - low > 1e-9 * size ? high - low : size || 1) / bins);
  return multiplesWithin(Math.floor(low / step) * step, (Math.floor(high / step) + 1) * step, step);
}

/** A bin holds its lower edge, and the last one its upper edge too. Values outside the edges are not counted. */
export function binCounts(values: ArrayLike<number>, edges: readonly number[]): number[] {
  const counts = edges.slice(1).map(() => 0);
  for (let i = 0; i < values.length; i++) {
    const bin = values[i] === edges[counts.length] ? counts.length - 1 : countAtMost(edges, values[i]) - 1;
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return counts;
}

/** Tukey's box: whiskers reach the last values within one and a half box lengths, as in R's `boxplot`. */
export function boxOf(values: ArrayLike<number>): { summary: number[]; outliers: number[] } {
  const finite = Float64Array.from(values).filter(Number.isFinite);
  const [lower, middle, upper] = quantiles(finite, [0.25, 0.5, 0.75]);
  const reach = 1.5 * (upper - lower);
  const isWithin = (value: number): boolean => value >= lower - reach && value <= upper + reach;
  const [least, greatest] = extent(finite.filter(isWithin));
  const beyond = finite.filter((value) => !isWithin(value)).sort();
  return {
    summary: [least, lower, middle, upper, greatest],
    outliers: spreadIndices(beyond.length, MOST_OUTLIERS).map((i) => beyond[i]),
  };
}
