import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { boundsOf, gridCovering } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { pick } from "../../numerics/arrays.js";

export interface TimedPoints extends XY {
  /** Seconds. */
  time: Float64Array;
  /** The indices of those to use. */
  usable: Uint32Array;
}

/** Hands each piece of effort to `add`, a vessel at a time and in order of time. */
export type EffortSource = (add: (x: number, y: number, time: number, minutes: number) => void) => void;

/** Lengths in metres and times in seconds. */
export interface CellLayout {
  /** Nodes lie on its multiples. */
  nodeSpacing: number;
  radius: number;
  minTows: number;
  /** The side of the bins in which effort is counted; one has a corner on the node. */
  binSize: number;
  /** Effort up to this long after a tow's start counts as before the tow. */
  effortLag: number;
  /** When the second half of the season begins. */
  seasonSplit: number;
}

/** The tows and the effort inside one circle. Effort is in minutes. */
export interface CellData {
  x: number;
  y: number;
  /** Indices into the tows, in time order. */
  tows: number[];
  /** The cell's effort before each of those tows. */
  priorEffort: Float64Array;
  effort: number;
  /** The effort in each bin whose centre is in the circle, busiest first. */
  binEffort: Float64Array;
  /** The effort in each quadrant: four values for the first half of the season, then four for the second. */
  quadrantEffort: Float64Array;
}

const MAX_BINS = 100_000_000;

/** Finds the nodes with enough tows, then adds up their effort in one pass over the pings, with no index over them. */
export function gatherCells(visitEffort: EffortSource, tows: TimedPoints, layout: CellLayout): CellData[] {
  const { nodeSpacing: spacing, radius, binSize, effortLag, seasonSplit } = layout;
  const cells = candidateCells(tows, layout);
  if (cells.length === 0) return [];
  const binsFromCentre = Math.floor(radius / binSize) + 1;
  const side = 2 * binsFromCentre;
  if (cells.length * side * side > MAX_BINS) {
    throw new InputError(
      `The cells would have over ${formatNumber(MAX_BINS)} bins in all.`,
      "Raise `binSize` or `nodeSpacing`.",
    );
  }
  const tallies: Tally[] = cells.map((cell) => ({
    deadlines: pick(tows.time, cell.tows).map((time) => time + effortLag),
    slots: new Float64Array(cell.tows.length + 1),
    slot: 0,
  }));
  const bins = new Float64Array(cells.length * side * side);
  const quadrants = new Float64Array(cells.length * 8);
  const { firstColumn, firstRow, columns, rows, cellOfNode } = indexNodes(cells, spacing);

  visitEffort((x, y, time, minutes) => {
    const half = time < seasonSplit ? 0 : 4;
    const lastRow = Math.min(firstRow + rows - 1, Math.floor((y + radius) / spacing)) | 0;
    const lastColumn = Math.min(firstColumn + columns - 1, Math.floor((x + radius) / spacing)) | 0;
    const startColumn = Math.max(firstColumn, Math.ceil((x - radius) / spacing)) | 0;
    for (let row = Math.max(firstRow, Math.ceil((y - radius) / spacing)) | 0; row <= lastRow; row++) {
      const dy = y - row * spacing;
      const binRow = ((Math.floor(dy / binSize) | 0) + binsFromCentre) * side + binsFromCentre;
      for (let column = startColumn; column <= lastColumn; column++) {
        const dx = x - column * spacing;
        const cell = cellOfNode[(row - firstRow) * columns + column - firstColumn];
        if (cell < 0 || dx * dx + dy * dy > radius * radius) continue;
        bins[cell * side * side + binRow + (Math.floor(dx / binSize) | 0)] += minutes;
        quadrants[8 * cell + half + (dy < 0 ? 0 : 2) + (dx < 0 ? 0 : 1)] += minutes;
        addInTime(tallies[cell], time, minutes);
      }
    }
  });

  const centreOf = (bin: number): number => (bin - binsFromCentre + 0.5) * binSize;
  const inCircle = Array.from({ length: side * side }, (_, bin) => bin).filter(
    (bin) => centreOf(bin % side) ** 2 + centreOf(Math.floor(bin / side)) ** 2 <= radius ** 2,
  );
  return cells.map((cell, index) => {
    const cumulative = tallies[index].slots;
    for (let k = 1; k < cumulative.length; k++) cumulative[k] += cumulative[k - 1];
    return {
      ...cell,
      priorEffort: cumulative.subarray(0, -1),
      effort: cumulative[cumulative.length - 1],
      binEffort: pick(bins.subarray(index * side * side), inCircle)
        .sort()
        .reverse(),
      quadrantEffort: quadrants.subarray(8 * index, 8 * index + 8),
    };
  });
}

/** A cell's effort by when it came. Slot k holds what is first counted for tow k; the last, what follows every tow. */
interface Tally {
  /** For each tow, the latest time whose effort counts as before it. */
  deadlines: Float64Array;
  slots: Float64Array;
  /** The slot last used. Each vessel's pings come in time order, so it walks the slots once. */
  slot: number;
}

function addInTime(tally: Tally, time: number, minutes: number): void {
  const { deadlines } = tally;
  let { slot } = tally;
  if (slot > 0 && deadlines[slot - 1] >= time) slot = 0;
  while (slot < deadlines.length && deadlines[slot] < time) slot++;
  tally.slots[slot] += minutes;
  tally.slot = slot;
}

type Node = Pick<CellData, "x" | "y" | "tows">;

function candidateCells(tows: TimedPoints, { nodeSpacing: spacing, radius, minTows }: CellLayout): Node[] {
  const byColumn = new Map<number, Map<number, Node>>();
  for (const tow of Array.from(tows.usable).sort((a, b) => tows.time[a] - tows.time[b])) {
    const [x, y] = [tows.x[tow], tows.y[tow]];
    for (let column = Math.ceil((x - radius) / spacing); column * spacing <= x + radius; column++) {
      const byRow = byColumn.get(column) ?? new Map<number, Node>();
      byColumn.set(column, byRow);
      for (let row = Math.ceil((y - radius) / spacing); row * spacing <= y + radius; row++) {
        if ((x - column * spacing) ** 2 + (y - row * spacing) ** 2 > radius ** 2) continue;
        const node = byRow.get(row);
        if (node) node.tows.push(tow);
        else byRow.set(row, { x: column * spacing, y: row * spacing, tows: [tow] });
      }
    }
  }
  return [...byColumn.values()]
    .flatMap((byRow) => [...byRow.values()].filter((node) => node.tows.length >= minTows))
    .sort((a, b) => a.x - b.x || a.y - b.y);
}

interface NodeIndex {
  firstColumn: number;
  firstRow: number;
  columns: number;
  rows: number;
  /** −1 where a node is no candidate. */
  cellOfNode: Int32Array;
}

function indexNodes(cells: Node[], spacing: number): NodeIndex {
  // Half a spacing in, so that rounding cannot move a node into its neighbour's square.
  const squares = {
    x: Float64Array.from(cells, (cell) => cell.x + spacing / 2),
    y: Float64Array.from(cells, (cell) => cell.y + spacing / 2),
  };
  const { west, north, columns, rows } = gridCovering(boundsOf(squares), spacing, "`nodeSpacing`");
  const [firstColumn, firstRow] = [Math.round(west / spacing), Math.round(north / spacing) - rows];
  const cellOfNode = new Int32Array(columns * rows).fill(-1);
  for (const [index, { x, y }] of cells.entries()) {
    cellOfNode[(Math.round(y / spacing) - firstRow) * columns + Math.round(x / spacing) - firstColumn] = index;
  }
  return { firstColumn, firstRow, columns, rows, cellOfNode };
}
