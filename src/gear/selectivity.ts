import { InputError } from "../base/errors.js";
import { countAtMost } from "../numerics/arrays.js";

/** The share of the animals of a size that a gear keeps, relative to the sizes that it keeps best. */
export type Selectivity = (size: number) => number;

/** The logistic curve that is 0.5 at `size50`, and rises from 0.25 to 0.75 over `range`. Sizes share one unit. */
export function logisticSelectivity(size50: number, range: number): Selectivity {
  return (size) => 1 / (1 + 9 ** ((size50 - size) / range));
}

/** Straight lines between the rows of a table, in any order, and level beyond its ends. */
export function tabulatedSelectivity(sizes: ArrayLike<number>, shares: ArrayLike<number>): Selectivity {
  const order = Array.from(sizes, (_, row) => row).sort((a, b) => sizes[a] - sizes[b]);
  const [x, y] = [order.map((row) => sizes[row]), order.map((row) => shares[row])];
  const outside = y.find((share) => !(share >= 0 && share <= 1));
  if (outside !== undefined) {
    throw new InputError(`A selectivity of ${outside} is not between 0 and 1.`, "Give shares, not percentages.");
  }
  if (!y.some((share) => share > 0)) {
    throw new InputError("The selectivity table has no size that the gear keeps.", "Give a selectivity above 0.");
  }
  if (x.some((size, i) => size === x[i - 1])) {
    throw new InputError("The selectivity table lists a size twice.", "Give each size one row.");
  }
  return (size) => {
    const above = countAtMost(x, size);
    if (above === 0 || above === x.length) return y[Math.max(0, above - 1)];
    return y[above - 1] + ((y[above] - y[above - 1]) * (size - x[above - 1])) / (x[above] - x[above - 1]);
  };
}
