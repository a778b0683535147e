import { SPEED_BIN, SPEED_BINS } from "../speed-histogram.js";
import { forwardBackward } from "./forward-backward.js";

type Bounds = readonly [least: number, most: number];

/** One thing that a vessel does, and its speeds in metres per second: a normal curve with heavy tails. */
export interface State {
  activity: "fishing" | "handling" | "moving" | "steaming";
  mean: number;
  deviation: number;
  /** Of the time under way. */
  share: number;
  /** A fit stays inside these, so that a state keeps its meaning. */
  means: Bounds;
  deviations: Bounds;
}

export interface Observations {
  bins: Uint16Array;
  /** Seconds since the observation before. */
  elapsed: Float64Array;
}

/** In seconds. */
export interface Timing {
  /** The mean time for which a state is kept. */
  persistence: number;
  /** Speeds this far apart are independent, given the state. */
  correlation: number;
}

export interface FittedStates {
  states: State[];
  /** Of state k at observation i, given all the observations, at `i * states.length + k`. */
  probabilities: Float64Array;
}

/** The share of a state's speeds that are strays, such as a turn in a tow, and their mean in metres per second. */
const STRAY_SHARE = 0.03;
const STRAY_SPEED = 3;
/** The start counts for as much as this many observations of each state. */
const PRIOR_WEIGHT = 10;
const MAX_ITERATIONS = 20;
/** The fit ends when no mean or deviation moves by this many metres per second, nor any share by this much. */
const TOLERANCE = 0.008;
const FITTED = ["mean", "deviation", "share"] as const;

/**
 * Fits a hidden Markov model by expectation-maximisation (Baum-Welch). The chain runs in continuous time: at a rate of
 * 1 ÷ `persistence` the vessel draws its state afresh from the shares. So any polling interval suits it.
 */
export function fitStates(start: readonly State[], observations: Observations, timing: Timing): FittedStates {
  const { symbols, alphabet } = symbolsOf(observations, timing.correlation);
  const memory = memoryOf(observations.elapsed, timing.persistence);
  const size = start.length;
  const probabilities = new Float64Array(symbols.length * size);
  const densities = new Float64Array(alphabet.length * size);
  const coreShares = new Float64Array(densities.length);
  let states = [...start];
  for (let iteration = 1; ; iteration++) {
    for (let symbol = 0, at = 0; symbol < alphabet.length; symbol++) {
      const { speed, strayDensity, weight } = alphabet[symbol];
      for (let k = 0; k < size; k++, at++) {
        const core = coreDensity(states[k], speed);
        coreShares[at] = core / (core + strayDensity);
        densities[at] = weight === 1 ? core + strayDensity : (core + strayDensity) ** weight;
      }
    }
    const shares = Float64Array.from(states, (state) => state.share);
    const counts = forwardBackward({ symbols, memory, densities, shares }, probabilities);
    const next = start.map((_, k) => refitted(start, k, { alphabet, counts, coreShares, total: symbols.length }));
    const isSettled = states.every((state, k) =>
      FITTED.every((name) => Math.abs(state[name] - next[k][name]) < TOLERANCE),
    );
    if (isSettled || iteration === MAX_ITERATIONS) return { states, probabilities };
    states = next;
  }
}

/** The part of a state's density that is its normal curve, folded at zero since no speed is negative. */
function coreDensity({ mean, deviation }: State, speed: number): number {
  const curve = bell((speed - mean) / deviation) + bell((speed + mean) / deviation);
  return ((1 - STRAY_SHARE) * curve) / (deviation * Math.sqrt(2 * Math.PI));
}

/** Far out it is nothing beside the strays, and not worth working out. */
const bell = (z: number): number => (Math.abs(z) > 7 ? 0 : Math.exp(-0.5 * z * z));

function memoryOf(elapsed: Float64Array, persistence: number): Float64Array {
  const memory = new Float64Array(elapsed.length);
  for (let i = 0; i < elapsed.length; i++) {
    memory[i] = elapsed[i] === elapsed[i - 1] ? memory[i - 1] : Math.exp(-elapsed[i] / persistence);
  }
  return memory;
}

/** A speed that was observed. Its density is raised to the power `weight`. */
interface Observed {
  speed: number;
  strayDensity: number;
  weight: number;
}

/**
 * Numbers the distinct observations. Speeds that are close in time repeat each other, so each weighs only a part of an
 * independent one, and has a symbol apart from that of the same speed after a longer time.
 */
function symbolsOf(
  { bins, elapsed }: Observations,
  correlation: number,
): { symbols: Uint16Array; alphabet: Observed[] } {
  const symbols = new Uint16Array(bins.length);
  const symbolOfKey = new Int16Array(2 * SPEED_BINS).fill(-1);
  const keys: number[] = [];
  let closeCount = 0;
  let closeSeconds = 0;
  for (let i = 0; i < bins.length; i++) {
    const isClose = elapsed[i] < correlation;
    const key = isClose ? SPEED_BINS + bins[i] : bins[i];
    if (symbolOfKey[key] < 0) symbolOfKey[key] = keys.push(key) - 1;
    symbols[i] = symbolOfKey[key];
    if (!isClose) continue;
    closeSeconds += elapsed[i];
    closeCount++;
  }
  const alphabet = keys.map((key) => {
    const speed = (key % SPEED_BINS) * SPEED_BIN;
    const strayDensity = (STRAY_SHARE * Math.exp(-speed / STRAY_SPEED)) / STRAY_SPEED;
    return { speed, strayDensity, weight: key < SPEED_BINS ? 1 : closeSeconds / closeCount / correlation };
  });
  return { symbols, alphabet };
}

/** How often each symbol is expected in each state, and the share of that which is not strays. */
interface Expected {
  alphabet: Observed[];
  counts: Float64Array;
  coreShares: Float64Array;
  total: number;
}

/** State k from the speeds that it holds, and from its start as a weak prior. */
function refitted(start: readonly State[], k: number, { alphabet, counts, coreShares, total }: Expected): State {
  const prior = start[k];
  const { activity, means, deviations } = prior;
  const priorCount = PRIOR_WEIGHT * start.length;
  let occupied = priorCount * prior.share;
  let weight = PRIOR_WEIGHT;
  let speeds = PRIOR_WEIGHT * prior.mean;
  let squares = PRIOR_WEIGHT * (prior.mean ** 2 + prior.deviation ** 2);
  for (let symbol = 0, at = k; symbol < alphabet.length; symbol++, at += start.length) {
    const { speed } = alphabet[symbol];
    const inCore = counts[at] * coreShares[at];
    occupied += counts[at];
    weight += inCore;
    speeds += inCore * speed;
    squares += inCore * speed * speed;
  }
  const mean = within(speeds / weight, means);
  const deviation = within(Math.sqrt(squares / weight - 2 * mean * (speeds / weight) + mean ** 2), deviations);
  return { activity, share: occupied / (total + priorCount), mean, deviation, means, deviations };
}

export const within = (value: number, [least, most]: Bounds): number => Math.max(least, Math.min(most, value));
