import { containsTest, type Polygons } from "../geo/polygons.js";
import { indicesWhere, pick } from "../numerics/arrays.js";
import { type CellScheme, tallyCells } from "./cell-schemes.js";
import type { EffortPoints } from "./fishing.js";
import type { Sweeps } from "./sweeps.js";
import type { CellTotals } from "./tally.js";
import { tallyZones } from "./zones.js";

/** The rows of a table of cells that are published, and how effort finds its row. */
export interface PublishedCells {
  cells: CellTotals[];
  scheme: CellScheme;
  groupOf: (ping: number) => number;
}

const keyOf = (column: number, row: number, group: number): string => `${column} ${row} ${group}`;
const keyOfCell = ({ column, row, group }: CellTotals): string => keyOf(column, row, group);

/**
 * Tests whether a total may be published. It needs enough vessels. So does its remainder, if it has one: what is left
 * when the rows of another output are taken from it.
 */
export function publicTest(minVessels: number, remainders: CellTotals[] = []): (totals: CellTotals) => boolean {
  const exposing = new Set(remainders.filter(({ vessels }) => vessels < minVessels).map(keyOfCell));
  return (totals) => totals.vessels >= minVessels && (exposing.size === 0 || !exposing.has(keyOfCell(totals)));
}

/** The part of the effort that is in none of the published rows. */
export function effortBeyond(sweeps: Sweeps, { cells, scheme, groupOf }: PublishedCells): Sweeps {
  const keys = new Set(cells.map(keyOfCell));
  return narrowed(sweeps, ({ x, y, rows }) => {
    const located = { x: x.slice(), y: y.slice() };
    scheme.locate(located);
    return (i) => !keys.has(keyOf(located.x[i], located.y[i], groupOf(rows[i])));
  });
}

/**
 * What is left of a zone, in each group, when the published cells whose effort is all inside it are taken away. Its
 * share of a cell that it cuts is not published, so that stays in the remainder and hides the rest. Each zone takes two
 * passes over the pings, so only those are measured whose withheld effort is that of too few vessels.
 */
export function zoneRemainders(
  sweeps: Sweeps,
  zones: Polygons[],
  published: PublishedCells,
  groupOf: (ping: number) => number,
  minVessels: number,
): CellTotals[] {
  const withheld = tallyZones(effortBeyond(sweeps, published), zones, groupOf);
  const doubtful = new Set(withheld.filter(({ vessels }) => vessels < minVessels).map(({ column }) => column));
  return [...doubtful].flatMap((column) => {
    const zone = zones[column];
    const contains = containsTest(zone);
    const inZone = narrowed(
      sweeps,
      ({ x, y }) =>
        (i) =>
          contains(x[i], y[i]),
    );
    const inside = new Map(
      tallyCells(inZone, published.scheme, published.groupOf).map((cell) => [keyOfCell(cell), cell.minutes]),
    );
    const cells = published.cells.filter((cell) => inside.get(keyOfCell(cell)) === cell.minutes);
    return tallyZones(effortBeyond(inZone, { ...published, cells }), [zone], groupOf).map((totals) => ({
      ...totals,
      column,
    }));
  });
}

function narrowed(sweeps: Sweeps, testOf: (points: EffortPoints) => (index: number) => boolean): Sweeps {
  return {
    ...sweeps,
    only(all): EffortPoints {
      const points = sweeps.only?.(all) ?? all;
      const { x, y, rows, shares } = points;
      const kept = indicesWhere(x.length, testOf(points));
      return { x: pick(x, kept), y: pick(y, kept), rows: kept.map((i) => rows[i]), shares: pick(shares, kept) };
    },
  };
}
