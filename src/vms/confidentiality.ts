import { indicesWhere, pick } from "../numerics/arrays.js";
import type { CellScheme } from "./cell-schemes.js";
import type { Fishing } from "./fishing.js";
import type { CellTotals } from "./tally.js";

const keyOf = (column: number, row: number, group: number): string => `${column} ${row} ${group}`;

/** The part of the effort that lies in some cells of a scheme, each in its own group. */
export function effortIn(
  fishing: Fishing,
  cells: CellTotals[],
  scheme: CellScheme,
  groupOf: (ping: number) => number,
): Fishing {
  const keys = new Set(cells.map(({ column, row, group }) => keyOf(column, row, group)));
  return {
    ...fishing,
    only({ x, y, rows, shares }) {
      const located = { x: x.slice(), y: y.slice() };
      scheme.locate(located);
      const kept = indicesWhere(x.length, (i) => keys.has(keyOf(located.x[i], located.y[i], groupOf(rows[i]))));
      return { x: pick(x, kept), y: pick(y, kept), rows: kept.map((i) => rows[i]), shares: pick(shares, kept) };
    },
  };
}

/**
 * Tests whether a total may be published. It needs enough vessels. So does its remainder, the part of it that another
 * output withholds, since taking that output from the total would leave the remainder.
 */
export function publicTest(minVessels: number, remainders: CellTotals[] = []): (totals: CellTotals) => boolean {
  const exposing = new Set(
    remainders.filter(({ vessels }) => vessels < minVessels).map(({ column, row, group }) => keyOf(column, row, group)),
  );
  return ({ column, row, group, vessels }) =>
    vessels >= minVessels && (exposing.size === 0 || !exposing.has(keyOf(column, row, group)));
}
