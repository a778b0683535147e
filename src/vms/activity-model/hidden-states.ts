import { SPEED_BIN } from "../speed-histogram.js";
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
const MAX_ITERATIONS = 12;
/** The fit ends when no mean or deviation moves by this many metres per second, nor any share by this much. */
const TOLERANCE = 0.005;
const FITTED = ["mean", "deviation", "share"] as const;

/** The part of a state's density that is its normal curve, folded at zero since no speed is negative. */
function coreDensity({ mean, deviation }: State, speed: number): number {
  const curve = Math.exp(-0.5 * ((speed - mean) / deviation) ** 2) + Math.exp(-0.5 * ((speed + mean) / deviation) ** 2);
  return ((1 - STRAY_SHARE) * curve) / (deviation * Math.sqrt(2 * Math.PI));
}

const strayDensity = (speed: number): number => (STRAY_SHARE * Math.exp(-speed / STRAY_SPEED)) / STRAY_SPEED;

const stateDensity = (state: State, speed: number): number => coreDensity(state, speed) + strayDensity(speed);

/**
 * Fits a hidden Markov model by expectation-maximisation (Baum-Welch). The chain runs in continuous time: at a rate of
 * 1 ÷ `persistence` the vessel draws its state afresh from the shares. So any polling interval suits it.
 */
export function fitStates(start: readonly State[], observations: Observations, timing: Timing): FittedStates {
  const { symbols, binCount, closeWeight } = symbolsOf(observations, timing.correlation);
  const memory = observations.elapsed.map((seconds) => Math.exp(-seconds / timing.persistence));
  const size = start.length;
  const probabilities = new Float64Array(symbols.length * size);
  const close = binCount * size;
  const densities = new Float64Array(2 * close);
  let states = [...start];
  for (let iteration = 1, isSettled = false; ; iteration++) {
    for (let at = 0; at < close; at++) {
      densities[at] = stateDensity(states[at % size], Math.floor(at / size) * SPEED_BIN);
      if (closeWeight > 0) densities[close + at] = densities[at] ** closeWeight;
    }
    const shares = Float64Array.from(states, (state) => state.share);
    const counts = forwardBackward({ symbols, memory, densities, shares }, probabilities);
    if (isSettled || iteration === MAX_ITERATIONS) return { states, probabilities };
    const before = states;
    states = before.map((state, k) => {
      const countIn = (bin: number): number => counts[bin * size + k] + counts[close + bin * size + k];
      const priorCount = PRIOR_WEIGHT * size;
      const { occupied, ...curve } = refitted(state, start[k], binCount, countIn);
      return { ...state, ...curve, share: (occupied + priorCount * start[k].share) / (symbols.length + priorCount) };
    });
    isSettled = states.every((state, k) => FITTED.every((name) => Math.abs(state[name] - before[k][name]) < TOLERANCE));
  }
}

/**
 * Speeds that are close in time repeat each other, so each is only a part of an independent observation: its density
 * is raised to the power `closeWeight`. Such speeds have symbols of their own, after those of the others.
 */
function symbolsOf(
  { bins, elapsed }: Observations,
  correlation: number,
): { symbols: Uint16Array; binCount: number; closeWeight: number } {
  let binCount = 1;
  for (let i = 0; i < bins.length; i++) binCount = Math.max(binCount, bins[i] + 1);
  const symbols = bins.slice();
  let count = 0;
  let seconds = 0;
  for (let i = 0; i < bins.length; i++) {
    if (elapsed[i] >= correlation) continue;
    symbols[i] += binCount;
    seconds += elapsed[i];
    count++;
  }
  return { symbols, binCount, closeWeight: count > 0 ? seconds / count / correlation : 0 };
}

/** A state's curve from the speeds that it holds, less its strays, and from its start as a weak prior. */
function refitted(
  state: State,
  prior: State,
  binCount: number,
  countIn: (bin: number) => number,
): { mean: number; deviation: number; occupied: number } {
  let occupied = 0;
  let weight = PRIOR_WEIGHT;
  let speeds = PRIOR_WEIGHT * prior.mean;
  let squares = PRIOR_WEIGHT * (prior.mean ** 2 + prior.deviation ** 2);
  for (let bin = 0; bin < binCount; bin++) {
    const count = countIn(bin);
    if (count === 0) continue;
    const speed = bin * SPEED_BIN;
    const core = coreDensity(state, speed);
    const inCore = (count * core) / (core + strayDensity(speed));
    occupied += count;
    weight += inCore;
    speeds += inCore * speed;
    squares += inCore * speed ** 2;
  }
  const mean = within(speeds / weight, state.means);
  const variance = squares / weight - 2 * mean * (speeds / weight) + mean ** 2;
  return { mean, deviation: within(Math.sqrt(variance), state.deviations), occupied };
}

export const within = (value: number, [least, most]: Bounds): number => Math.max(least, Math.min(most, value));
