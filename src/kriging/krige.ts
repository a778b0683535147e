import { InputError } from "../base/errors.js";
import { runTasks } from "../base/threads.js";
import { factorSystem, invertSystem, leaveOneOut, type System } from "./global.js";
import { sillOf, type VariogramModel } from "./model.js";
import type { Observations, Sites, Trend } from "./points.js";
import { inPlane, type Problem, standardForm } from "./problem.js";
import tileJob, { type Method, type TileWork } from "./tile-job.js";
import { tileTargets } from "./tiles.js";

export interface KrigingOptions {
  /** How many of the nearest points each place is kriged from. By default, all of up to 2,000 points, or else 64. */
  neighbours?: number | "all";
  /** The most threads to use; no result depends on it. By default, one per core. */
  threads?: number;
  progress?(done: number, total: number): void;
}

export interface Kriged {
  prediction: Float64Array;
  /** The variance of the prediction's error: the kriging variance. */
  variance: Float64Array;
  /** The variance of the prediction itself, which the way back from logarithms needs. */
  predictorVariance: Float64Array;
}

export const MOST_POINTS_ALL_BY_DEFAULT = 2000;
export const DEFAULT_NEIGHBOURS = 64;
/** Global tiles are small, so that few points are in range; local ones are large, so that they share more. */
const TILE_TARGETS = { global: 200, local: 4000 };
/** In multiplications; about a tenth of a second. Less is over before a thread has started. */
const WORK_WORTH_A_THREAD = 1e9;

/** Points and a model, ready to krige with. The global system is solved once, when it is first needed. */
export class Kriger {
  readonly problem: Problem;
  readonly trend: Trend;
  readonly points: Observations;
  readonly model: VariogramModel;
  #system?: System;
  #inverted?: Float64Array;

  /** No two points may be at one place; see `averageCoincident`. */
  constructor(points: Observations, model: VariogramModel) {
    ({ problem: this.problem, trend: this.trend } = standardForm(points, model));
    this.points = points;
    this.model = model;
  }

  get system(): System {
    this.#system ??= factorSystem(this.problem);
    return this.#system;
  }

  get inverted(): Float64Array {
    this.#inverted ??= invertSystem(this.system, this.problem);
    return this.#inverted;
  }

  /** How many points each place is kriged from. */
  neighbourCount({ neighbours }: KrigingOptions): number {
    const count = this.points.x.length;
    if (neighbours === undefined) return count > MOST_POINTS_ALL_BY_DEFAULT ? DEFAULT_NEIGHBOURS : count;
    return neighbours === "all" ? count : Math.min(count, neighbours);
  }

  /** Ordinary kriging; or, if the points have a covariate, kriging with it as an external drift. */
  predict(targets: Sites, options: KrigingOptions = {}): Promise<Kriged> {
    const neighbours = this.neighbourCount(options);
    const method = neighbours < this.points.x.length ? { neighbours, leaveOut: false } : { inverted: this.inverted };
    return this.#krigeTiles(targets, method, options);
  }

  /** Each point kriged from the others. */
  async crossValidate(options: KrigingOptions = {}): Promise<Pick<Kriged, "prediction" | "variance">> {
    const neighbours = this.neighbourCount(options);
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
    const { problem, model, trend } = this;
    requireTargets(sites, this.points);
    const plane = inPlane(sites, model, trend);
    const size = "inverted" in method ? TILE_TARGETS.global : TILE_TARGETS.local;
    const tiles = tileTargets(plane, size);
    const count = sites.x.length;
    const work = count * this.neighbourCount(options) ** 2 * ("inverted" in method ? 0.1 : 8);
    const threads = work < WORK_WORTH_A_THREAD ? 1 : options.threads;
    const share = threads === 1 ? <T>(array: T): T => array : sharedCopy;
    const setup: TileWork = {
      problem,
      method: "inverted" in method ? { inverted: share(method.inverted) } : method,
      targets: { x: share(plane.x), y: share(plane.y), covariate: share(plane.covariate.slice()) },
      tiles,
      tilesPerTask: TILE_TARGETS.local / size,
    };
    const taskCount = Math.ceil((tiles.starts.length - 1) / setup.tilesPerTask);
    let done = 0;
    await runTasks(tileJob, setup, taskCount, { threads, onOutput: () => options.progress?.(++done, taskCount) });
    const { x: prediction, y: variance, covariate: predictorVariance } = setup.targets;
    const sill = sillOf(model);
    for (let i = 0; i < count; i++) {
      prediction[i] += trend.level + trend.slope * plane.covariate[i];
      variance[i] = sill * Math.max(0, variance[i]);
      predictorVariance[i] *= sill;
    }
    return { prediction, variance, predictorVariance };
  }
}

/** Kriges points at some targets. To krige the same points more than once, keep a `Kriger`. */
export async function krige(
  points: Observations,
  model: VariogramModel,
  targets: Sites,
  options?: KrigingOptions,
): Promise<Kriged> {
  return new Kriger(points, model).predict(targets, options);
}

function requireTargets({ x, y, covariate }: Sites, points: Sites): void {
  let finite = Boolean(covariate || !points.covariate);
  for (let i = 0; i < x.length; i++) finite &&= Number.isFinite(x[i] + y[i] + (covariate ? covariate[i] : 0));
  if (!finite) {
    throw new InputError("A place to be kriged has no position or no covariate.", "Leave out such places.");
  }
}

function sharedCopy(array: Float64Array): Float64Array {
  const shared = new Float64Array(new SharedArrayBuffer(array.byteLength));
  shared.set(array);
  return shared;
}
