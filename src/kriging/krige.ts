import { checkedNumber } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { runTasks } from "../base/threads.js";
import { sum } from "../numerics/statistics.js";
import { factorSystem, invertSystem, keepsItsDigits, leaveOneOut, type System } from "./global.js";
import { checkModel, sillOf, type VariogramModel } from "./model.js";
import {
  checkedObservations,
  checkedSites,
  type Observations,
  type PlainObservations,
  type PlainSites,
  type Sites,
} from "./points.js";
import { type Problem, standardForm } from "./problem.js";
import tileJob, { type Method, type TileWork } from "./tile-job.js";
import { tileTargets } from "./tiles.js";

export interface KrigingOptions {
  /** How many of the nearest points each place is kriged from. By default, all of up to 2,000 points (800 for a fit by likelihood), or else 64. */
  neighbours?: number | "all";
  /** The most threads to use; no result depends on it. By default, one per core. */
  threads?: number;
  progress?(done: number, total: number): void;
}

export const KRIGING_OPTIONS = ["neighbours", "threads", "progress"] as const;

/** What kriging gives for each target, in their order. */
export interface Kriged {
  prediction: Float64Array;
  /** The variance of the prediction's error: the kriging variance. */
  variance: Float64Array;
  /** The variance of the prediction itself, which the way back from logarithms needs. */
  predictorVariance: Float64Array;
}

export type KrigedValues = Pick<Kriged, "prediction" | "variance">;

export const MOST_POINTS_ALL_BY_DEFAULT = 2000;
export const DEFAULT_NEIGHBOURS = 64;
/** Global tiles are small, so that few points are in range; local ones are large, so that they share more. */
const TILE_TARGETS = { global: 200, local: 4000 };
/** In multiplications; about a tenth of a second. Less is over before a thread has started. */
const WORK_WORTH_A_THREAD = 1e9;

interface KrigerOptions {
  /** It has the same sites and correlations, and so the same system. */
  twin?: Kriger;
  /** The most points that are all used when no count of neighbours is asked for. */
  mostAllByDefault?: number;
}

/** Points and a model, ready to krige with. The global system is solved once, when it is first needed. */
export class Kriger {
  readonly problem: Problem;

  readonly points: Observations;
  readonly model: VariogramModel;
  #system?: System;
  #inverted?: Float64Array;
  readonly #twin?: Kriger;
  readonly #mostAllByDefault: number;
  readonly #leftOut = new Map<number, Promise<KrigedValues>>();

  /** No two points may be at one place; see `averageCoincident`. */
  constructor(
    points: Observations,
    model: VariogramModel,
    { twin, mostAllByDefault = MOST_POINTS_ALL_BY_DEFAULT }: KrigerOptions = {},
  ) {
    this.#twin = twin;
    this.#mostAllByDefault = mostAllByDefault;
    this.problem = standardForm(points, model);
    this.points = points;
    this.model = model;
  }

  get system(): System {
    this.#system ??= this.#twin?.system ?? factorSystem(this.problem);
    return this.#system;
  }

  get inverted(): Float64Array {
    this.#inverted ??= this.#twin?.inverted ?? invertSystem(this.system, this.problem);
    return this.#inverted;
  }

  /** How many points each place is kriged from. */
  neighbourCount({ neighbours }: KrigingOptions): number {
    const count = this.points.x.length;
    if (neighbours === undefined) return count > this.#mostAllByDefault ? DEFAULT_NEIGHBOURS : count;
    return neighbours === "all" ? count : checkedNumber("neighbours", Math.min(count, neighbours), "count");
  }

  /** Ordinary kriging; or, if the points have a covariate, kriging with it as an external drift. */
  predict(targets: Sites, options: KrigingOptions = {}): Promise<Kriged> {
    const neighbours = this.neighbourCount(options);
    const byInverse = neighbours === this.points.x.length && keepsItsDigits(this.inverted, neighbours);
    const method = byInverse ? { inverted: this.inverted } : { neighbours, leaveOut: false };
    return this.#krigeTiles(targets, method, options);
  }

  /** Each point kriged from the others. */
  crossValidate(options: KrigingOptions = {}): Promise<KrigedValues> {
    const neighbours = this.neighbourCount(options);
    const leftOut = this.#leftOut.get(neighbours) ?? this.#leaveOut(neighbours, options);
    this.#leftOut.set(neighbours, leftOut);
    return leftOut;
  }

  async #leaveOut(neighbours: number, options: KrigingOptions): Promise<KrigedValues> {
    const { values } = this.points;
    if (neighbours < values.length) return this.#krigeTiles(this.points, { neighbours, leaveOut: true }, options);
    const { errors, variances } = leaveOneOut(this.system, this.inverted, this.problem.points.values);
    const sill = sillOf(this.model);
    return {
      prediction: values.map((value, i) => value + errors[i]),
      variance: variances.map((share) => sill * share),
    };
  }

  async #krigeTiles(sites: Sites, method: Method, options: KrigingOptions): Promise<Kriged> {
    requireTargets(sites, this.points);
    const count = sites.x.length;
    const isGlobal = "inverted" in method;
    const size = isGlobal ? TILE_TARGETS.global : TILE_TARGETS.local;
    const multiplications = count * this.neighbourCount(options) ** 2 * (isGlobal ? 0.1 : 8);
    const threads = multiplications < WORK_WORTH_A_THREAD ? 1 : options.threads;
    const work: TileWork = {
      problem: this.problem,
      method: isGlobal && threads !== 1 ? { inverted: shared(method.inverted.length, method.inverted) } : method,
      targets: { x: shared(count, sites.x), y: shared(count, sites.y), covariate: shared(count, sites.covariate) },
      tiles: tileTargets(sites, size),
      tilesPerTask: TILE_TARGETS.local / size,
    };
    const taskCount = Math.ceil((work.tiles.starts.length - 1) / work.tilesPerTask);
    let done = 0;
    await runTasks(tileJob, work, taskCount, { threads, onOutput: () => options.progress?.(++done, taskCount) });
    return { prediction: work.targets.x, variance: work.targets.y, predictorVariance: work.targets.covariate };
  }
}

/**
 * Kriges points at some targets, under a model that is already known.
 *
 * @example
 * const points = { x: [0, 1000], y: [0, 0], values: [2, 6] };
 * const model = { model: "spherical", nugget: 0, partialSill: 1, range: 1000 } as const;
 * const { prediction, variance } = await krige(points, model, { x: [500], y: [0] });
 * prediction; // => [4.00]
 * variance; // => [0.875]
 */
export async function krige(
  points: PlainObservations,
  model: VariogramModel,
  targets: PlainSites,
  options?: KrigingOptions,
): Promise<Kriged> {
  checkModel(model);
  return new Kriger(checkedObservations(points), model).predict(checkedSites("targets", targets), options);
}

function requireTargets({ x, y, covariate }: Sites, points: Sites): void {
  if (!Number.isFinite(sum(x) + sum(y) + sum(covariate ?? [])) || (points.covariate && !covariate)) {
    throw new InputError("A place to be kriged has no position or no covariate.", "Leave out such places.");
  }
}

/** An array that all threads see, of these values or else of zeros. */
function shared(length: number, values: Float64Array | undefined): Float64Array {
  const array = new Float64Array(new SharedArrayBuffer(8 * length));
  if (values) array.set(values);
  return array;
}
