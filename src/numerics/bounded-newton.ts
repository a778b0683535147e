import type { Minimum } from "./nelder-mead.js";

/** Returns its value at a point, and fills in its gradient and the lower triangle of its Hessian, row by row. */
export type SmoothFunction = (point: readonly number[], gradient: number[], hessian: number[]) => number;

const MAX_ITERATIONS = 200;
const MAX_HALVINGS = 40;
/** The longest move along one axis in one step. It suits parameters on a log scale. */
const MAX_MOVE = 2;
/** The search ends when Newton's step promises less than this. */
const TOLERANCE = 1e-11;
/** A step that promises less than this may fail from rounding alone. */
const ROUNDING = 1e-6;

/** A local minimum of a few parameters within bounds, by Newton's method. Equal bounds hold a parameter fixed. */
export function minimiseWithin(
  f: SmoothFunction,
  start: readonly number[],
  lower: readonly number[],
  upper: readonly number[],
): Minimum {
  const size = start.length;
  const zeros = (length: number): number[] => new Array<number>(length).fill(0);
  const [gradient, step, hessian, factor] = [zeros(size), zeros(size), zeros(size * size), zeros(size * size)];
  const held = new Array<boolean>(size).fill(false);
  const clamp = (x: number, i: number): number => Math.max(lower[i], Math.min(upper[i], x));
  let point = start.map(clamp);
  let trial = zeros(size);
  let value = f(point, gradient, hessian);
  const leaves = (i: number, move: number): boolean => (move < 0 ? point[i] <= lower[i] : point[i] >= upper[i]);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    for (let i = 0; i < size; i++) held[i] = leaves(i, -gradient[i]);
    for (let blocked = 0; blocked >= 0; ) {
      newtonStep(gradient, hessian, held, factor, step);
      blocked = step.findIndex((move, i) => !held[i] && leaves(i, move));
      if (blocked >= 0) held[blocked] = true;
    }
    let promised = 0;
    let reach = 1;
    for (let i = 0; i < size; i++) {
      if (step[i] === 0) continue;
      promised -= gradient[i] * step[i];
      // A hair past the bound, so that the clamp lands exactly on it.
      const room = (step[i] < 0 ? point[i] - lower[i] : upper[i] - point[i]) + 1e-12;
      reach = Math.min(reach, Math.min(room, MAX_MOVE) / Math.abs(step[i]));
    }
    if (!(promised > TOLERANCE)) return { point, value, converged: promised <= TOLERANCE };
    for (let halvings = 0; ; halvings++, reach /= 2) {
      for (let i = 0; i < size; i++) trial[i] = clamp(point[i] + reach * step[i], i);
      const reached = f(trial, gradient, hessian);
      if (reached < value) {
        [point, trial, value] = [trial, point, reached];
        break;
      }
      if (promised < ROUNDING || halvings === MAX_HALVINGS) return { point, value, converged: promised < ROUNDING };
    }
  }
  return { point, value, converged: false };
}

/** Solves H step = −g for the parameters not held, by Cholesky. A pivot's sign is dropped, so the step goes downhill. */
function newtonStep(gradient: number[], hessian: number[], held: boolean[], factor: number[], step: number[]): void {
  const size = gradient.length;
  for (let i = 0; i < size; i++) {
    let forward = held[i] ? 0 : -gradient[i];
    for (let j = 0; j <= i; j++) {
      let rest = held[i] || held[j] ? 0 : hessian[i * size + j];
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      factor[i * size + j] = j < i ? rest / factor[j * size + j] : Math.sqrt(Math.max(Math.abs(rest), 1e-10));
      if (j < i) forward -= factor[i * size + j] * step[j];
    }
    step[i] = forward / factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) step[i] -= factor[j * size + i] * step[j];
    step[i] /= factor[i * size + i];
  }
}
