import { cSquareCode } from "../../geo/c-squares.js";
import type { Crs } from "../../geo/crs.js";
import { ICES_RECTANGLE_SIZE, icesRectangleCode } from "../../geo/ices-rectangles.js";
import type { XY } from "../../geo/projection.js";
import { cSquareCells } from "../degree-cells.js";

/** Degrees. Every ICES rectangle is a whole number of these squares. */
export const ICES_SQUARE_SIZE = 0.05;
const COLUMNS = 360 / ICES_SQUARE_SIZE;
const ROWS = 180 / ICES_SQUARE_SIZE;
/** Every key is less than this. */
export const SQUARE_COUNT = COLUMNS * ROWS;
const [RECTANGLE_COLUMNS, RECTANGLE_ROWS] = ICES_RECTANGLE_SIZE.map((side) => Math.round(side / ICES_SQUARE_SIZE));
const CHUNK_SIZE = 1 << 16;

/** The 0.05° c-square of each position as one number, which rises from south to north and then from west to east. */
export function squareKeys({ x, y }: XY, crs: Crs): Int32Array {
  const { locate } = cSquareCells(crs, ICES_SQUARE_SIZE);
  const keys = new Int32Array(x.length);
  for (let first = 0; first < x.length; first += CHUNK_SIZE) {
    const chunk = { x: x.slice(first, first + CHUNK_SIZE), y: y.slice(first, first + CHUNK_SIZE) };
    locate(chunk);
    for (let i = 0; i < chunk.x.length; i++)
      keys[first + i] = (chunk.y[i] + ROWS / 2) * COLUMNS + chunk.x[i] + COLUMNS / 2;
  }
  return keys;
}

/** The least key of the squares that lie north of a parallel. */
export const firstSquareAt = (lat: number): number => (Math.round(lat / ICES_SQUARE_SIZE) + ROWS / 2) * COLUMNS;

/** The square's column and row, as `cSquareCells` numbers them. */
export function squareCell(key: number): [column: number, row: number] {
  return [(key % COLUMNS) - COLUMNS / 2, Math.floor(key / COLUMNS) - ROWS / 2];
}

export function squareCentre(key: number): [lon: number, lat: number] {
  const [column, row] = squareCell(key);
  return [(column + 0.5) * ICES_SQUARE_SIZE, (row + 0.5) * ICES_SQUARE_SIZE];
}

export const squareCode = (key: number): string => cSquareCode(...squareCentre(key), ICES_SQUARE_SIZE);

/** Finds a square's ICES rectangle, which is blank where there is none. */
export function rectangleFinder(): (key: number) => string {
  const known = new Map<number, string>();
  return (key) => {
    const corner = key - (key % RECTANGLE_COLUMNS) - (Math.floor(key / COLUMNS) % RECTANGLE_ROWS) * COLUMNS;
    let rectangle = known.get(corner);
    if (rectangle === undefined) {
      rectangle = icesRectangleCode(...squareCentre(corner)) ?? "";
      known.set(corner, rectangle);
    }
    return rectangle;
  };
}
