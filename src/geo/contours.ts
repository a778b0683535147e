import type { Position } from "geojson";
import type { Grid } from "./grid.js";

const NO_DATA = 255;

/**
 * For each of some ascending levels, the lines along which a surface equals it, in the grid's metres. They run between
 * cell centres and stop where the data stops (NaN). This is marching squares, with one pass for all the levels.
 */
export function contourLines(grid: Grid, values: ArrayLike<number>, levels: readonly number[]): Position[][][] {
  return segmentsByLevel(grid, values, levels).map((segments, i) =>
    chains(segments)
      .map((chain) => chain.map((edge) => crossing(grid, values, edge, levels[i])))
      .map((line) => line.filter(([x, y], at) => at === 0 || x !== line[at - 1][0] || y !== line[at - 1][1]))
      .filter((line) => line.length > 1),
  );
}

/**
 * For each level, the edge at which a line leaves a square, by the edge at which it enters. The edge 2i joins the
 * centre of cell i to the one east of it, and the edge 2i + 1 to the one south of it.
 */
function segmentsByLevel(
  { columns, rows }: Grid,
  values: ArrayLike<number>,
  levels: readonly number[],
): Map<number, number>[] {
  const exceeded = levelsExceeded(values, levels);
  const segments = levels.map(() => new Map<number, number>());
  for (let row = 0; row < rows - 1; row++) {
    for (let cell = row * columns, end = cell + columns - 1; cell < end; cell++) {
      const [here, south] = [exceeded[cell], cell + columns];
      if (here === exceeded[cell + 1] && here === exceeded[south] && here === exceeded[south + 1]) continue;
      // Both lists run clockwise, and each edge follows its corner.
      const corners = [cell, cell + 1, south + 1, south];
      const edges = [2 * cell, 2 * cell + 3, 2 * south, 2 * cell + 1];
      const counts = corners.map((corner) => exceeded[corner]);
      if (counts.includes(NO_DATA)) continue;
      const centre = corners.reduce((total, corner) => total + values[corner], 0) / 4;
      for (let level = Math.min(...counts); level < Math.max(...counts); level++) {
        const isAbove = (corner: number): boolean => counts[corner & 3] > level;
        // The way round matters only at a saddle, where the centre decides which corners are joined.
        const turn = centre > levels[level] ? 3 : 1;
        for (let entry = 0; entry < 4; entry++) {
          if (isAbove(entry) || !isAbove(entry + 1)) continue;
          let exit = entry;
          while (!isAbove(exit) || isAbove(exit + 1)) exit += turn;
          segments[level].set(edges[entry], edges[exit & 3]);
        }
      }
    }
  }
  return segments;
}

function levelsExceeded(values: ArrayLike<number>, levels: readonly number[]): Uint8Array {
  const exceeded = new Uint8Array(values.length);
  // Neighbours are alike, so each search starts where the last one ended.
  for (let i = 0, count = 0; i < values.length; i++) {
    const value = values[i];
    while (count < levels.length && value > levels[count]) count++;
    while (count > 0 && value <= levels[count - 1]) count--;
    exceeded[i] = Number.isFinite(value) ? count : NO_DATA;
  }
  return exceeded;
}

/** Joins segments end to end, using them up: first the lines that have a start, and then the loops. */
function chains(next: Map<number, number>): number[][] {
  const exits = new Set(next.values());
  const entries = [...next.keys()];
  const found: number[][] = [];
  for (const start of [...entries.filter((edge) => !exits.has(edge)), ...entries]) {
    const chain: number[] = [];
    for (let edge = next.has(start) ? start : undefined; edge !== undefined; ) {
      chain.push(edge);
      const following = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    if (chain.length > 0) found.push(chain);
  }
  return found;
}

function crossing(
  { west, north, cellSize, columns }: Grid,
  values: ArrayLike<number>,
  edge: number,
  level: number,
): Position {
  const [cell, runsSouth] = [edge >> 1, edge & 1];
  const along = (level - values[cell]) / (values[cell + (runsSouth ? columns : 1)] - values[cell]);
  const [column, row] = [
    (cell % columns) + (runsSouth ? 0 : along),
    Math.floor(cell / columns) + (runsSouth ? along : 0),
  ];
  return [west + (column + 0.5) * cellSize, north - (row + 0.5) * cellSize];
}
