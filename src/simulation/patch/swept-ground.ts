import type { Site } from "./site.js";

/** The pieces of ground that a site's tows sweep, listed by the cells of a grid that they touch. */
export interface SweptGround {
  towCount: number;
  cellsPerMetre: number;
  columns: number;
  rows: number;
  /** Where each cell's entries begin. */
  starts: Int32Array;
  /** Where each entry's piece is in `maps`. */
  entries: Int32Array;
  /** For each piece: s and t as linear functions of x and y, then its reach and its tow. */
  maps: Float64Array;
}

/**
 * A piece of swept ground: the points corner + s × first side + t × second side, with s and t from 0 to 1, and their
 * sum at most `reach`, which is 2 for a rectangle and 1 for a triangle.
 */
type Piece = [x: number, y: number, firstX: number, firstY: number, secondX: number, secondY: number, reach: number];

const CELLS_PER_GEAR_WIDTH = 4;
const MAX_CELLS = 1_000_000;
const STRIDE = 8;

/** The grid only narrows the search: what is found is exact. */
export function sweptGround(site: Site): SweptGround {
  const cellSize = Math.max(site.gearWidth / CELLS_PER_GEAR_WIDTH, Math.sqrt((site.width * site.length) / MAX_CELLS));
  const columns = Math.floor(site.width / cellSize) + 1;
  const rows = Math.floor(site.length / cellSize) + 1;
  const pieces = site.tows.flatMap((track, tow) => sweptPieces(track, site.gearWidth).map((piece) => ({ piece, tow })));
  const maps = Float64Array.from(pieces.flatMap(({ piece, tow }) => [...inverseMap(piece), piece[6], tow]));

  const eachEntry = (visit: (cell: number, at: number) => void): void => {
    for (const [index, { piece }] of pieces.entries()) {
      const [x, y, firstX, firstY, secondX, secondY] = piece;
      const span = (corner: number, a: number, b: number, count: number): number[] => [
        Math.max(0, Math.floor((corner + Math.min(0, a) + Math.min(0, b)) / cellSize)),
        Math.min(count - 1, Math.floor((corner + Math.max(0, a) + Math.max(0, b)) / cellSize)),
      ];
      const [firstColumn, lastColumn] = span(x, firstX, secondX, columns);
      const [firstRow, lastRow] = span(y, firstY, secondY, rows);
      const at = index * STRIDE;
      for (let row = firstRow; row <= lastRow; row++) {
        for (let column = firstColumn; column <= lastColumn; column++) {
          const touches = meetsCell(maps, at, column, row, cellSize) && meetsCell(maps, at + 3, column, row, cellSize);
          if (touches) visit(row * columns + column, at);
        }
      }
    }
  };
  const starts = new Int32Array(columns * rows + 2);
  eachEntry((cell) => starts[cell + 2]++);
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const entries = new Int32Array(starts[starts.length - 1]);
  eachEntry((cell, at) => {
    entries[starts[cell + 1]++] = at;
  });

  return { towCount: site.tows.length, cellsPerMetre: 1 / cellSize, columns, rows, starts, entries, maps };
}

/** Writes the tows that pass over a point into `tows`, earliest first and each once, and returns how many there are. */
export function towsOver(ground: SweptGround, x: number, y: number, tows: Int32Array): number {
  const { cellsPerMetre, columns, rows, starts, entries, maps } = ground;
  const column = (x * cellsPerMetre) | 0;
  const row = (y * cellsPerMetre) | 0;
  if (column < 0 || column >= columns || row < 0 || row >= rows) return 0;
  const cell = row * columns + column;
  let count = 0;
  let lastTow = -1;
  for (let entry = starts[cell], end = starts[cell + 1]; entry < end; entry++) {
    const at = entries[entry];
    const s = maps[at] * x + maps[at + 1] * y + maps[at + 2];
    const t = maps[at + 3] * x + maps[at + 4] * y + maps[at + 5];
    if (s < 0 || s > 1 || t < 0 || t > 1 || s + t > maps[at + 6] || maps[at + 7] === lastTow) continue;
    lastTow = maps[at + 7];
    tows[count++] = lastTow;
  }
  return count;
}

/** A rectangle for each segment, and a triangle on the outside of each bend. */
function sweptPieces({ x, y }: Site["tows"][number], gearWidth: number): Piece[] {
  const pieces: Piece[] = [];
  let [lastLeftX, lastLeftY] = [0, 0];
  for (let i = 1; i < x.length; i++) {
    const [stepX, stepY] = [x[i] - x[i - 1], y[i] - y[i - 1]];
    const length = Math.hypot(stepX, stepY);
    if (length < 1e-6) continue;
    const [leftX, leftY] = [(-stepY * gearWidth) / 2 / length, (stepX * gearWidth) / 2 / length];
    pieces.push([x[i - 1] - leftX, y[i - 1] - leftY, stepX, stepY, 2 * leftX, 2 * leftY, 2]);
    const leftTurn = lastLeftX * leftY - lastLeftY * leftX;
    if (Math.abs(leftTurn) > 1e-9) {
      const outer = -Math.sign(leftTurn);
      pieces.push([x[i - 1], y[i - 1], outer * lastLeftX, outer * lastLeftY, outer * leftX, outer * leftY, 1]);
    }
    [lastLeftX, lastLeftY] = [leftX, leftY];
  }
  return pieces;
}

function inverseMap([x, y, firstX, firstY, secondX, secondY]: Piece): number[] {
  const area = firstX * secondY - firstY * secondX;
  const s = [secondY, -secondX, secondX * y - secondY * x];
  const t = [-firstY, firstX, firstY * x - firstX * y];
  return [...s, ...t].map((coefficient) => coefficient / area);
}

/** Whether the linear function stored at `at` takes a value from 0 to 1 anywhere in a cell. */
function meetsCell(maps: Float64Array, at: number, column: number, row: number, cellSize: number): boolean {
  const atCentre = (maps[at] * (column + 0.5) + maps[at + 1] * (row + 0.5)) * cellSize + maps[at + 2];
  return Math.abs(atCentre - 0.5) <= 0.5 + ((Math.abs(maps[at]) + Math.abs(maps[at + 1])) * cellSize) / 2;
}
