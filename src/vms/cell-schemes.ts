import type { Position } from "geojson";
import { areaScale } from "../geo/choose-crs.js";
import type { Crs } from "../geo/crs.js";
import { projector, type XY } from "../geo/projection.js";
import { visitEffortPoints } from "./effort-points.js";
import type { Sweeps } from "./sweeps.js";
import { type CellTotals, Tally } from "./tally.js";

/** A way to cut the sea into cells, numbered by column eastward and by row northward. */
export interface CellScheme {
  /** About the length of a cell's shorter side, in metres. */
  side: number;
  /** Replaces each point's x and y in the working CRS by the column and row of its cell. */
  locate(points: XY): void;
  /** The cell's name, or null where the scheme has none. */
  code(column: number, row: number): string | null;
  centre(column: number, row: number): [lon: number, lat: number];
  /** Square metres on the ellipsoid. */
  trueArea(column: number, row: number): number;
  /** A closed anticlockwise ring in the working CRS. */
  outline(column: number, row: number): Position[];
}

/** Spread effort is placed at this many points, at least, on its way across a cell. */
const POINTS_PER_SIDE = 10;

/** Sums effort by cell, and by the group that `groupOf` gives each ping. */
export function tallyCells(sweeps: Sweeps, scheme: CellScheme, groupOf?: (ping: number) => number): CellTotals[] {
  const tally = new Tally(sweeps);
  visitEffortPoints(sweeps, scheme.side / POINTS_PER_SIDE, (points) => {
    scheme.locate(points);
    const { x: columns, y: rows, rows: pings, shares } = points;
    for (let i = 0; i < columns.length; i++) {
      tally.add(columns[i] | 0, rows[i] | 0, groupOf === undefined ? 0 : groupOf(pings[i]), pings[i], shares[i]);
    }
  });
  return tally.totals();
}

/** A projection's scale changes so slowly that cells within this many metres share one measurement of it. */
const SCALE_BLOCK = 2000;

/** Squares of the working CRS with edges on multiples of their size. A cell owns its west and south edges. */
export function metricCells(crs: Crs, size: number): CellScheme {
  const { inverse } = projector(crs);
  const cellsPerBlock = Math.max(1, Math.floor(SCALE_BLOCK / size));
  const scales = new Map<string, number>();
  return {
    side: size,
    locate({ x, y }): void {
      for (let i = 0; i < x.length; i++) {
        x[i] = Math.floor(x[i] / size);
        y[i] = Math.floor(y[i] / size);
      }
    },
    code: (column, row) => `E${column}N${row}`,
    centre: (column, row) => inverse((column + 0.5) * size, (row + 0.5) * size),
    trueArea(column, row): number {
      const [x, y] = [column, row].map((index) => (Math.floor(index / cellsPerBlock) + 0.5) * cellsPerBlock * size);
      const scale = scales.get(`${x} ${y}`) ?? areaScale(crs, ...inverse(x, y));
      scales.set(`${x} ${y}`, scale);
      return (size * size) / scale;
    },
    outline(column, row): Position[] {
      const [west, south, east, north] = [column, row, column + 1, row + 1].map((edge) => edge * size);
      return [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ];
    },
  };
}
