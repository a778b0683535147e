import { cellAt, cellCentres, type Grid, gridCovering } from "../../geo/grid.js";
import { maskGrid, type Polygons } from "../../geo/polygons.js";
import { extent } from "../../numerics/statistics.js";
import { blurLattice, type Surface, type SweptAreas, timesSweptInAll } from "./lattice.js";
import type { Scales } from "./scales.js";

const CELLS_PER_TURNING_ROOM = 15;
const MAX_CELLS = 500_000;
/** Ground outside the area is open if it was swept at least this share as often as a typical sweep's. */
const OPEN_SWEEPING = 0.1;
const BANDS = 8;
/** Added to the sweeping of each band, as a share of the typical, so that unfished edges do not look shunned. */
const BAND_FLOOR = 0.02;
/** Turning explains no less effort than this share × the distance from the edge ÷ the turning room. */
const LEAST_ACCESS_SLOPE = 0.8;

/** Where vessels can fish. Each function blurs by a standard deviation in metres, and gives 1 off the open ground. */
export interface Ground {
  /** The share of the ground around a place that is open: inside the area, or fished. The rest is land, or closed. */
  openShare(blur: number): Surface;
  /** The same, less what the fleet leaves along the edges because it needs room to turn. */
  access(blur: number): Surface;
}

export function groundOf(area: Polygons, swept: SweptAreas, scales: Scales): Ground {
  const { bounds, turningRoom } = scales;
  const finest = Math.sqrt(((bounds[2] - bounds[0]) * (bounds[3] - bounds[1])) / MAX_CELLS);
  const grid = gridCovering(bounds, Math.max(finest, turningRoom / CELLS_PER_TURNING_ROOM));
  const centres = cellCentres(
    grid,
    Uint32Array.from({ length: grid.columns * grid.rows }, (_, cell) => cell),
  );
  const inside = maskGrid(area, grid);
  const outsideOnly = swept.sweptArea.map((value, i) => (inside[cellAt(grid, swept.x[i], swept.y[i])] ? 0 : value));
  const fishedOutside = timesSweptInAll({ ...swept, sweptArea: outsideOnly }, bounds, scales.popularityBlurs[1]);
  const open = Float64Array.from(inside, (isInside, cell) =>
    isInside || fishedOutside(centres.x[cell], centres.y[cell]) > OPEN_SWEEPING * scales.typicalSweeping ? 1 : 0,
  );
  const blurred = (values: Float64Array, blur: number): Surface => {
    // A blur sharper than the cells allow is stood for by a wider one, whose loss at an edge is scaled down to match.
    const usable = Math.max(blur, 1.5 * grid.cellSize);
    const lattice = blurLattice(bounds, usable);
    const nodes = new Float64Array(lattice.size);
    for (let cell = 0; cell < values.length; cell++) {
      if (values[cell] > 0) lattice.add(nodes, centres.x[cell], centres.y[cell], values[cell] * grid.cellSize ** 2);
    }
    return (x, y) => (open[cellAt(grid, x, y)] ? 1 - (blur / usable) * Math.max(0, 1 - lattice.read(nodes, x, y)) : 1);
  };
  const access = accessOf(grid, open, swept, scales);
  return { openShare: (blur) => blurred(open, blur), access: (blur) => blurred(access, blur) };
}

/** For each cell, the fleet's sweeping at its distance from an edge, as a share of that well inside. */
function accessOf(grid: Grid, open: Float64Array, swept: SweptAreas, scales: Scales): Float64Array {
  const distance = distanceToEdge(grid, open);
  const room = Math.min(scales.turningRoom, extent(distance)[1] / 2);
  const bandOf = (cell: number): number =>
    distance[cell] > 0 && distance[cell] <= 2 * room
      ? Math.min(BANDS, Math.floor((BANDS * distance[cell]) / room))
      : -1;
  const bands = Array.from({ length: BANDS + 1 }, () => ({ ground: 0, swept: 0 }));
  for (let cell = 0; cell < open.length; cell++)
    if (bandOf(cell) >= 0) bands[bandOf(cell)].ground += grid.cellSize ** 2;
  for (let i = 0; i < swept.x.length; i++) {
    const band = bandOf(cellAt(grid, swept.x[i], swept.y[i]));
    if (band >= 0) bands[band].swept += swept.sweptArea[i];
  }
  const sweeping = bands.map((band) => (band.swept / band.ground || 0) + BAND_FLOOR * scales.typicalSweeping);
  return open.map((isOpen, cell) => {
    if (bandOf(cell) < 0) return isOpen;
    return Math.min(
      1,
      Math.max(sweeping[bandOf(cell)] / sweeping[BANDS], (LEAST_ACCESS_SLOPE * distance[cell]) / room),
    );
  });
}

/** Metres from each open cell's centre to closed ground or the grid's border, by a chamfer transform; 0 if closed. */
export function distanceToEdge({ columns, rows, cellSize }: Grid, open: Float64Array): Float64Array {
  const steps = open.map((isOpen) => (isOpen ? Number.POSITIVE_INFINITY : 0));
  const at = (column: number, row: number): number =>
    column < 0 || column >= columns || row < 0 || row >= rows ? 0 : steps[row * columns + column];
  for (const back of [-1, 1]) {
    for (let k = 0; k < steps.length; k++) {
      const cell = back < 0 ? k : steps.length - 1 - k;
      const column = cell % columns;
      const row = (cell - column) / columns;
      const beside = Math.min(at(column + back, row), at(column, row + back)) + 1;
      const diagonal = Math.min(at(column - 1, row + back), at(column + 1, row + back)) + Math.SQRT2;
      steps[cell] = Math.min(steps[cell], beside, diagonal);
    }
  }
  return steps.map((count) => Math.max(0, count - 0.5) * cellSize);
}
