import { indicesWhere, pick } from "../../numerics/arrays.js";
import { fillUniform, quickNormalQuantile } from "../../numerics/draws.js";
import { randomStream } from "../../numerics/random.js";
import { type DenseBlock, RidgeSystem, times } from "../../numerics/sparse-ridge.js";
import { dot } from "../../numerics/vectors.js";
import type { CatchModel } from "./catch-model.js";
import { fitNoise, type Noise, relativeVariance, wildCatches } from "./noise.js";

const MAX_ROUNDS = 60;
/** Variances, and which catches are wild, are revised in at most so many rounds, and then held. */
const TUNING_ROUNDS = 10;
/** Simulated data sets by which the variances are revised. */
const PROBES = 3;
/** The fit has converged when a full step would lower the deviance by less than this. */
const SETTLED_DEVIANCE = 0.05;
/** The solver treats at most so many unknowns as dense, and factors them afresh in these rounds. */
const MAX_DENSE = 1300;
const NEW_BLOCK_ROUNDS = [1, 3, 6, TUNING_ROUNDS + 1];
const MAX_HALVINGS = 8;
/** Each variance of the random effects is drawn towards this, with the weight of one well-measured effect. */
const PRIOR_VARIANCE = 0.04;
/** Ground where every catch is empty would otherwise drive a variance up without end. */
const MAX_VARIANCE = 4;
const STARTING_NOISE: Noise = { variation: 0.3, typical: 1, power: 2 };

export interface Catches {
  caught: Float64Array;
  /** Catches of one series, such as observed tows or logbook lines, share a law of noise. Numbered from 0. */
  series: Uint8Array;
  /** 1 for catches that are left out until the fit is near enough to judge them. */
  suspect?: Uint8Array;
}

export interface CatchFit {
  unknowns: Float64Array;
  expected: Float64Array;
  /** The posterior precision of the unknowns, at the fit. */
  system: RidgeSystem;
  /** Of the heights at each level of the field, then of the vessels' effects. */
  variances: number[];
  noise: Noise[];
  wild: Uint8Array;
  converged: boolean;
}

/** Standard normal draws for the unknowns and the catches, from which an error of the fit can be simulated. */
export function drawProbe(model: CatchModel, index: number): { ofUnknowns: Float64Array; ofCatches: Float64Array } {
  const draws = new Float64Array(model.size + model.vessel.length);
  fillUniform(randomStream(0, "joint probe", index), draws);
  const normal = draws.map(quickNormalQuantile);
  return { ofUnknowns: normal.subarray(0, model.size), ofCatches: normal.subarray(model.size) };
}

/**
 * Penalised quasi-likelihood by Fisher scoring. The variances are restricted maximum likelihood (REML) estimates: each
 * is scaled until the fitted effects are as large as those fitted to data simulated under it (García-Cortés et al. 1992).
 */
export function fitCatches(
  model: CatchModel,
  { caught, series, suspect }: Catches,
  start: Float64Array,
  { wildLimit, maxRounds = MAX_ROUNDS }: { wildLimit: number; maxRounds?: number },
): CatchFit {
  const groupOf = [...model.field.levelOf, ...new Array<number>(model.vesselCount).fill(model.field.levels.length)];
  const seriesRows = [...new Set(series)].sort().map((code) => indicesWhere(series.length, (i) => series[i] === code));
  const probes = Array.from({ length: PROBES }, (_, index) => ({
    ...drawProbe(model, index),
    fitted: new Float64Array(model.size),
  }));
  let variances = new Array<number>(model.field.levels.length + 1).fill(PRIOR_VARIANCE);
  const noise = seriesRows.map(() => STARTING_NOISE);
  const wild = suspect?.slice() ?? new Uint8Array(caught.length);
  let unknowns = start;
  let expected = model.expect(unknowns);
  let isTuning = true;
  let block: DenseBlock | undefined;
  // The dense block takes whole levels of the field, from the coarsest, for as long as they fit.
  const groupStarts = variances.map((_, group) => groupOf.indexOf(group));
  const firstDense = groupStarts.find((first) => model.size - first <= MAX_DENSE) ?? model.firstCoefficient;

  for (let round = 1; ; round++) {
    const weight = expected.map((mean, i) => (wild[i] ? 0 : 1 / relativeVariance(noise[series[i]], mean)));
    const precision = Float64Array.from([
      ...groupOf.map((group) => 1 / variances[group]),
      ...model.covariates.map(({ priorDeviation }) => priorDeviation ** -2),
    ]);
    const system = new RidgeSystem(
      model.jacobian,
      weight,
      precision,
      (NEW_BLOCK_ROUNDS.includes(round) ? undefined : block) ?? firstDense,
    );
    block = system.block;
    const gradient = system.score(caught.map((value, i) => value / expected[i] - 1));
    for (let j = 0; j < gradient.length; j++) gradient[j] -= precision[j] * unknowns[j];
    const step = system.solve(gradient, round < 3 ? 1e-2 : 1e-3);
    const converged = !isTuning && dot(gradient, step) < SETTLED_DEVIANCE;
    if (converged || round >= maxRounds) return { unknowns, expected, system, variances, noise, wild, converged };

    // With the weights held, this has the quasi-likelihood's gradient.
    const deviance = (at: Float64Array, means: Float64Array): number =>
      means.reduce((total, mean, i) => total + 2 * weight[i] * (caught[i] / mean + Math.log(mean)), 0) +
      at.reduce((total, value, j) => total + precision[j] * value ** 2, 0);
    const before = deviance(unknowns, expected);
    const origin = unknowns;
    for (let halving = 0; halving <= MAX_HALVINGS; halving++) {
      unknowns = origin.map((value, j) => value + step[j] / 2 ** halving);
      expected = model.expect(unknowns);
      if (deviance(unknowns, expected) <= before) break;
    }
    if (!isTuning || round === 1) continue;

    const simulated = simulateFits(new RidgeSystem(model.jacobian, weight, precision, block), probes, groupOf, series);
    const sizes = variances.map(() => 0);
    for (let j = 0; j < groupOf.length; j++) sizes[groupOf[j]] += unknowns[j] ** 2;
    const revised = sizes.map((size, group) =>
      Math.min(MAX_VARIANCE, (size + PRIOR_VARIANCE) / (simulated.effectiveNumber[group] + 1)),
    );
    const changes = revised.map((variance, group) => Math.log(variance / variances[group]));
    variances = revised;
    for (const [code, rows] of seriesRows.entries()) {
      const tame = rows.filter((i) => !wild[i]);
      const earlier = noise[code];
      noise[code] = fitNoise(pick(caught, tame), pick(expected, tame), simulated.residualSquares[code] / tame.length);
      changes.push(
        4 *
          Math.log(relativeVariance(noise[code], noise[code].typical) / relativeVariance(earlier, noise[code].typical)),
      );
      const flags = wildCatches(pick(caught, rows), pick(expected, rows), noise[code], wildLimit);
      for (const [k, row] of rows.entries()) wild[row] = flags[k];
    }
    isTuning = round < TUNING_ROUNDS && changes.some((change) => Math.abs(change) > 0.15);
  }
}

/**
 * Fits data simulated from the model as it stands. The mean sum of squares of a group's fitted effects, in units of
 * their variance, is its effective number of parameters; that of a series' standardised residuals is what is left.
 */
function simulateFits(
  system: RidgeSystem,
  probes: (ReturnType<typeof drawProbe> & { fitted: Float64Array })[],
  groupOf: number[],
  series: Uint8Array,
): { effectiveNumber: number[]; residualSquares: number[] } {
  const { design, weight, precision } = system;
  const effectiveNumber: number[] = [];
  const residualSquares: number[] = [];
  for (const { ofUnknowns, ofCatches, fitted } of probes) {
    const truth = ofUnknowns.map((draw, j) => (j < groupOf.length ? draw / Math.sqrt(precision[j]) : 0));
    const data = times(design, truth).map((mean, i) =>
      weight[i] > 0 ? mean + ofCatches[i] / Math.sqrt(weight[i]) : 0,
    );
    system.solve(system.score(data), 3e-4, fitted);
    for (const [j, group] of groupOf.entries()) {
      effectiveNumber[group] = (effectiveNumber[group] ?? 0) + (precision[j] * fitted[j] ** 2) / probes.length;
    }
    for (const [i, mean] of times(design, fitted).entries()) {
      residualSquares[series[i]] =
        (residualSquares[series[i]] ?? 0) + (weight[i] * (data[i] - mean) ** 2) / probes.length;
    }
  }
  return { effectiveNumber, residualSquares };
}
