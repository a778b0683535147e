import type { XY } from "../../geo/projection.js";
import { times } from "../../numerics/sparse-ridge.js";
import { extent, sum } from "../../numerics/statistics.js";
import { dot } from "../../numerics/vectors.js";
import type { CatchModel } from "./catch-model.js";
import { type CatchFit, drawProbe } from "./fit.js";

/** The season is cut into so many spans, to see whether errors go together in time, as in bad weather. */
export const TIME_BLOCKS = 30;
const TOLERANCE = 1e-4;
/** Simulated errors, from which a variance is known to about a quarter. */
const DRAWS = 32;
const DRAW_TOLERANCE = 3e-3;
const FIRST_DRAW = 100;

/** The logarithm of a sum of catch rates, and how it moves with each unknown. */
export interface LogSum {
  value: number;
  gradient: Float64Array;
}

export interface Slope {
  value: number;
  standardError: number;
}

/** What a fit predicts, and how well. Errors are those of the normal approximation at its mode. */
export class Posterior {
  /** Each catch's weighted residual: its part in the score. */
  private readonly scores: Float64Array;
  /** Ways to put the catches into clusters whose errors may go together. */
  private readonly clusterings: Uint32Array[];
  private draws: Float64Array[] | undefined;

  constructor(
    readonly model: CatchModel,
    readonly fit: CatchFit,
    caught: Float64Array,
    /** The middle of each catch's span. */
    time: Float64Array,
  ) {
    const [first, last] = extent(time);
    const blocks = Uint32Array.from(time, (middle) =>
      Math.min(TIME_BLOCKS - 1, (TIME_BLOCKS * (middle - first)) / (last - first)),
    );
    this.clusterings = [blocks, model.vessel];
    this.scores = caught.map((value, i) => fit.system.weight[i] * (value / fit.expected[i] - 1));
  }

  coefficient(term: number): number {
    return this.fit.unknowns[this.model.firstCoefficient + term];
  }

  gradientOfCoefficient(term: number): Float64Array {
    const gradient = new Float64Array(this.model.size);
    gradient[this.model.firstCoefficient + term] = 1;
    return gradient;
  }

  /** ln(catch per square metre) at some points with these covariates, for the given unknowns and no vessel. */
  logRates({ x, y }: XY, terms: Float64Array[], unknowns = this.fit.unknowns): Float64Array {
    const { field, firstCoefficient } = this.model;
    return x.map((east, i) => {
      field.place(east, y[i]);
      let total = field.read(unknowns);
      for (let k = 0; k < terms.length; k++) total += unknowns[firstCoefficient + k] * terms[k][i];
      return total;
    });
  }

  /** The sum of `parts`, each of which is in proportion to the catch rate at its point. */
  logSum({ x, y }: XY, terms: Float64Array[], parts: Float64Array): LogSum {
    const { field, firstCoefficient, size } = this.model;
    const total = sum(parts);
    const gradient = new Float64Array(size);
    for (let i = 0; i < parts.length; i++) {
      if (parts[i] === 0) continue;
      field.place(x[i], y[i]);
      field.add(gradient, parts[i] / total);
      for (let k = 0; k < terms.length; k++) gradient[firstCoefficient + k] += (parts[i] / total) * terms[k][i];
    }
    return { value: Math.log(total), gradient };
  }

  /** The covariance of the unknowns times a gradient. */
  covarianceTimes(gradient: Float64Array): Float64Array {
    return this.fit.system.solve(gradient, TOLERANCE);
  }

  /** The variance of a linear function of the unknowns: the model's or, if larger, one that is robust to clusters. */
  variance(gradient: Float64Array, solved = this.covarianceTimes(gradient)): number {
    return Math.max(dot(gradient, solved), this.clusteredVariance(times(this.model.jacobian, solved)));
  }

  /** Errors of the unknowns, drawn by refitting to perturbed data (Papandreou & Yuille 2010). Always the same ones. */
  errorDraws(): Float64Array[] {
    const { system } = this.fit;
    this.draws ??= Array.from({ length: DRAWS }, (_, index) => {
      const { ofUnknowns, ofCatches } = drawProbe(this.model, FIRST_DRAW + index);
      const perturbed = system.score(ofCatches.map((draw, i) => draw / Math.sqrt(system.weight[i] || 1)));
      for (let j = 0; j < perturbed.length; j++) perturbed[j] += ofUnknowns[j] * Math.sqrt(system.precision[j]);
      return system.solve(perturbed, DRAW_TOLERANCE);
    });
    return this.draws;
  }

  /** The variance of ln(catch rate) at each point, over the draws, with a further error for each draw. */
  variancesAt({ x, y }: XY, terms: Float64Array[], further: number[]): Float64Array {
    const { field, firstCoefficient } = this.model;
    const draws = this.errorDraws();
    return x.map((east, i) => {
      field.place(east, y[i]);
      let squares = 0;
      for (let k = 0; k < draws.length; k++) {
        let error = field.read(draws[k]) + further[k];
        for (let term = 0; term < terms.length; term++) error += draws[k][firstCoefficient + term] * terms[term][i];
        squares += error * error;
      }
      return squares / draws.length;
    });
  }

  /**
   * One scoring step of a model with a further covariate, which has a value for each catch: its slope, and the change
   * that this brings to the coefficient of `term`.
   */
  withCovariate(values: Float64Array, term: number): Slope & { change: number } {
    const { system } = this.fit;
    const explained = system.solve(system.score(values), TOLERANCE / 10);
    const rest = times(this.model.jacobian, explained).map((part, i) => values[i] - part);
    const information = rest.reduce((total, value, i) => total + system.weight[i] * value * values[i], 0);
    const value = dot(values, this.scores) / information;
    // The residuals are those of the wider model, or the very signal that is sought would count as noise.
    const scores = this.scores.map((score, i) => score - system.weight[i] * value * rest[i]);
    const variance = Math.max(1 / information, this.clusteredVariance(rest, scores) / information ** 2);
    return {
      value,
      standardError: Math.sqrt(variance),
      change: -value * explained[this.model.firstCoefficient + term],
    };
  }

  /** The largest of the sandwich variances of Σ influence × score. */
  private clusteredVariance(influence: Float64Array, scores = this.scores): number {
    const variances = this.clusterings.map((clusters) => {
      const totals = new Map<number, number>();
      for (const [i, cluster] of clusters.entries())
        totals.set(cluster, (totals.get(cluster) ?? 0) + influence[i] * scores[i]);
      return sum([...totals.values()].map((total) => total ** 2));
    });
    return Math.max(...variances);
  }
}
