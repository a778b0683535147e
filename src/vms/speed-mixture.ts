import { indicesWhere } from "../numerics/arrays.js";
import { sum } from "../numerics/statistics.js";

/** One normal component, in bins of the histogram. */
export interface Component {
  weight: number;
  mean: number;
  deviation: number;
}

interface Fit {
  components: Component[];
  logLikelihood: number;
}

const MAX_COMPONENTS = 6;
const MAX_ITERATIONS = 300;
/** The search stops when the log-likelihood per ping gains less than this. */
const TOLERANCE = 1e-5;
/** No component is narrower than this many bins, or this share of the step in which speeds are reported. */
const MIN_DEVIATION = 1.5;
const MIN_DEVIATION_PER_STEP = 0.6;
/** A density that every speed has, so that a lone outlier neither underflows nor earns a component. */
const BACKGROUND = 1e-6;

export function mixtureDensity(components: readonly Component[], bin: number): number {
  let density = 0;
  for (const component of components) density += componentDensity(component, bin);
  return density;
}

function componentDensity({ weight, mean, deviation }: Component, bin: number): number {
  const z = (bin - mean) / deviation;
  return (weight * Math.exp(-0.5 * z * z)) / (deviation * Math.sqrt(2 * Math.PI));
}

/** The usual distance in bins from one reported speed to the next: about 5 for a receiver that gives whole km/h. */
export function reportingStep(counts: Float64Array): number {
  const bins = indicesWhere(counts.length, (bin) => bin > 0 && counts[bin] > 0);
  // Rare speeds between the steps, such as those derived where a report is blank, do not count.
  const common = bins.filter((bin) => counts[bin] > 0.1 * Math.max(...counts.subarray(Math.max(1, bin - 5), bin + 6)));
  const pingsByStep = new Float64Array(counts.length);
  for (let i = 1; i < common.length; i++) pingsByStep[common[i] - common[i - 1]] += counts[common[i - 1]];
  let [step, pings] = [1, pingsByStep[1]];
  while (step < 10 && pings < sum(pingsByStep) / 2) pings += pingsByStep[++step];
  return step;
}

function leastDeviation(counts: Float64Array): number {
  return Math.max(MIN_DEVIATION, MIN_DEVIATION_PER_STEP * reportingStep(counts));
}

/** The histogram itself as a density, smoothed just enough to hide the step in which speeds are reported. */
export function observedDensity(counts: Float64Array): (bin: number) => number {
  const [total, deviation] = [sum(counts), leastDeviation(counts)];
  const kernels = Array.from(counts, (count, mean) => ({ weight: count / total, mean, deviation }));
  return (bin) => mixtureDensity(kernels, bin);
}

/**
 * Fits normal components to a histogram of speeds by expectation-maximisation. They are added while the Bayesian
 * information criterion improves: where the fit falls shortest, or by splitting the widest. Nothing is random.
 */
export function fitSpeedMixture(counts: Float64Array): Component[] {
  const bins = indicesWhere(counts.length, (bin) => counts[bin] > 0);
  const total = sum(counts);
  const floor = leastDeviation(counts);
  let best = refine([{ weight: 1, mean: 0, deviation: counts.length }], counts, bins, floor);
  while (best.components.length < MAX_COMPONENTS) {
    const added = { weight: 0.1, mean: greatestShortfall(best.components, counts, bins, floor), deviation: 2 * floor };
    const others = best.components.map((component) => ({ ...component, weight: 0.9 * component.weight }));
    const [fit] = [[...others, added], splitWidest(best.components)]
      .map((start) => refine(start, counts, bins, floor))
      .sort((a, b) => b.logLikelihood - a.logLikelihood);
    // Three parameters for each component.
    if (!(2 * (fit.logLikelihood - best.logLikelihood) > 3 * Math.log(total))) break;
    best = fit;
  }
  return best.components.sort((a, b) => a.mean - b.mean);
}

function splitWidest(components: Component[]): Component[] {
  const [{ weight, mean, deviation }, ...others] = components.toSorted((a, b) => b.deviation - a.deviation);
  const halves = [-1, 1].map((side) => ({
    weight: weight / 2,
    mean: mean + side * deviation,
    deviation: deviation / 3,
  }));
  return [...others, ...halves];
}

/** The bin around which the pings most exceed the fit, by Poisson deviance. */
function greatestShortfall(components: Component[], counts: Float64Array, bins: Uint32Array, floor: number): number {
  const total = sum(counts);
  const fitted = counts.map((_, bin) => total * (mixtureDensity(components, bin) + BACKGROUND));
  const reach = Math.ceil(2 * floor);
  const deviances = Array.from(bins, (bin) => {
    const [seen, expected] = [counts, fitted].map((all) =>
      sum(all.subarray(Math.max(0, bin - reach), bin + reach + 1)),
    );
    return seen > expected ? seen * Math.log(seen / expected) - (seen - expected) : 0;
  });
  return bins[deviances.indexOf(Math.max(...deviances))];
}

function refine(start: Component[], counts: Float64Array, bins: Uint32Array, floor: number): Fit {
  const total = sum(counts);
  const densities = new Float64Array(start.length);
  let fit: Fit = { components: start, logLikelihood: Number.NEGATIVE_INFINITY };
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const moments = start.map(() => ({ pings: 1e-9, speeds: 0, squares: 0 }));
    let logLikelihood = 0;
    for (const bin of bins) {
      let density = BACKGROUND;
      for (let k = 0; k < start.length; k++) {
        densities[k] = componentDensity(fit.components[k], bin);
        density += densities[k];
      }
      logLikelihood += counts[bin] * Math.log(density);
      for (let k = 0; k < start.length; k++) {
        const pings = (counts[bin] * densities[k]) / density;
        moments[k].pings += pings;
        moments[k].speeds += pings * bin;
        moments[k].squares += pings * bin * bin;
      }
    }
    const components = moments.map(({ pings, speeds, squares }) => ({
      weight: pings / total,
      mean: speeds / pings,
      deviation: Math.sqrt(Math.max(floor * floor, squares / pings - (speeds / pings) ** 2)),
    }));
    const gain = logLikelihood - fit.logLikelihood;
    fit = { components, logLikelihood };
    if (gain < TOLERANCE * total) break;
  }
  return fit;
}
