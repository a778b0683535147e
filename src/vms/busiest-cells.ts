import { indicesWhere, pick } from "../numerics/arrays.js";
import { sum } from "../numerics/statistics.js";

export interface BusiestCells {
  /** 1 for each of the fewest cells that together hold the share of all effort. */
  mask: Uint8Array;
  count: number;
  /** The effort in them, which reaches or just passes the share. */
  effort: number;
}

/** Ranks cells by effort and takes them until they hold a share of it. Among equals, the earlier cell comes first. */
export function busiestCells(effort: Float64Array, share: number): BusiestCells {
  const fished = indicesWhere(effort.length, (cell) => effort[cell] > 0);
  const rising = pick(effort, fished).sort();
  // The margin keeps rounding from adding a cell where the share is met exactly.
  const wanted = share * sum(rising) * (1 - 1e-12);
  let [held, first] = [0, rising.length];
  while (first > 0 && held < wanted) held += rising[--first];
  const least = rising[first];
  let equalsLeft = rising.lastIndexOf(least) + 1 - first;
  const mask = new Uint8Array(effort.length);
  for (const cell of fished) if (effort[cell] > least || (effort[cell] === least && equalsLeft-- > 0)) mask[cell] = 1;
  return { mask, count: rising.length - first, effort: held };
}
