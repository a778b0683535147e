const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
const MAX_STEPS = 200;

/** A minimum of f between two bounds, by Brent's mix of parabolic and golden-section steps. */
export function minimiseBetween(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-9,
): { x: number; value: number } {
  let [left, right] = [low, high];
  let best = left + GOLDEN_SECTION * (right - left);
  let bestValue = f(best);
  let [second, secondValue, third, thirdValue] = [best, bestValue, best, bestValue];
  let [step, stepBefore] = [0, 0];
  for (let i = 0; i < MAX_STEPS; i++) {
    const middle = (left + right) / 2;
    const resolution = 1.5e-8 * Math.abs(best) + tolerance / 3;
    if (Math.abs(best - middle) <= 2 * resolution - (right - left) / 2) break;
    const towardThird = (best - second) * (bestValue - thirdValue);
    const towardSecond = (best - third) * (bestValue - secondValue);
    const parabolic =
      ((best - second) * towardThird - (best - third) * towardSecond) / (2 * (towardSecond - towardThird));
    const staysInside = best + parabolic > left + 2 * resolution && best + parabolic < right - 2 * resolution;
    if (Math.abs(stepBefore) > resolution && staysInside && Math.abs(parabolic) < Math.abs(stepBefore) / 2) {
      [stepBefore, step] = [step, parabolic];
    } else {
      stepBefore = (best < middle ? right : left) - best;
      step = GOLDEN_SECTION * stepBefore;
    }
    const trial = best + (Math.abs(step) >= resolution ? step : step > 0 ? resolution : -resolution);
    const value = f(trial);
    if (value <= bestValue || Number.isNaN(bestValue)) {
      if (trial < best) right = best;
      else left = best;
      [third, thirdValue, second, secondValue, best, bestValue] = [second, secondValue, best, bestValue, trial, value];
      continue;
    }
    if (trial < best) left = trial;
    else right = trial;
    if (value <= secondValue || second === best) {
      [third, thirdValue, second, secondValue] = [second, secondValue, trial, value];
    } else if (value <= thirdValue || third === best || third === second) {
      [third, thirdValue] = [trial, value];
    }
  }
  return { x: best, value: bestValue };
}

/** Where f crosses zero between two points, in either order, by Ridders' method. NaN if f has one sign at both. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 1e-10): number {
  let [a, atA, b, atB] = [from, f(from), to, f(to)];
  if (atA === 0 || atB === 0) return atA === 0 ? a : b;
  if (!(atA * atB < 0)) return Number.NaN;
  let root = Number.NaN;
  for (let i = 0; i < MAX_STEPS && Math.abs(b - a) > tolerance; i++) {
    const middle = (a + b) / 2;
    const atMiddle = f(middle);
    const offset = ((middle - a) * Math.sign(atA) * atMiddle) / Math.sqrt(atMiddle ** 2 - atA * atB);
    const next = middle + (Number.isFinite(offset) ? offset : 0);
    const atNext = next === middle ? atMiddle : f(next);
    if (atNext === 0 || (next !== middle && Math.abs(next - root) <= tolerance)) return next;
    root = next;
    if (atMiddle * atNext < 0) [a, atA, b, atB] = [middle, atMiddle, next, atNext];
    else if (atA * atNext < 0) [b, atB] = [next, atNext];
    else [a, atA] = [next, atNext];
  }
  return Number.isNaN(root) ? (a + b) / 2 : root;
}
