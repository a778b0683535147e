export interface Minimum {
  point: number[];
  value: number;
  converged: boolean;
}

export interface SimplexOptions {
  /** The first simplex's edge along each axis. */
  step?: number;
  /** The search ends when the corners' values differ by less than this, relative to 1 + the best. */
  tolerance?: number;
  maxIterations?: number;
}

/** A local minimum by the simplex method of Nelder and Mead, which needs no derivatives. NaN counts as infinitely bad. */
export function minimise(
  f: (point: readonly number[]) => number,
  start: readonly number[],
  { step = 0.5, tolerance = 1e-12, maxIterations = 1000 * start.length }: SimplexOptions = {},
): Minimum {
  const size = start.length;
  const corner = (point: number[]): { point: number[]; value: number } => {
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Number.POSITIVE_INFINITY : value };
  };
  let simplex = [-1, ...start.keys()].map((axis) => corner(start.map((x, i) => (i === axis ? x + step : x))));
  for (let iteration = 0; ; iteration++) {
    simplex.sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
    const [best, worst] = [simplex[0], simplex[size]];
    const converged = worst.value - best.value <= tolerance * (1 + Math.abs(best.value));
    if (converged || iteration >= maxIterations) return { ...best, converged };
    const centre = start.map((_, i) => simplex.reduce((total, c) => total + (c === worst ? 0 : c.point[i]), 0) / size);
    const along = (reach: number): typeof best => corner(centre.map((x, i) => x + reach * (x - worst.point[i])));
    const reflected = along(1);
    if (reflected.value < best.value) {
      const expanded = along(2);
      simplex[size] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[size - 1].value) {
      simplex[size] = reflected;
    } else {
      const contracted = along(reflected.value < worst.value ? 0.5 : -0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[size] = contracted;
      else simplex = simplex.map((c) => (c === best ? c : corner(c.point.map((x, i) => (x + best.point[i]) / 2))));
    }
  }
}
