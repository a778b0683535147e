import { formatNumber } from "../../base/text.js";
import { depth, type RasterEntry } from "../../cartography/map-contents.js";
import { type Grid, gridBounds } from "../../geo/grid.js";
import type { RasterData } from "./map-data.js";
import { type Packer, pack } from "./pack.js";

/** What every browser can hold in a canvas and colour at once. */
const MOST_CELLS = 2_000_000;
const LONGEST_SIDE = 8000;
/** The low bits of a Float32 that the four digits on show never need. Without them it deflates to half. */
const SPARE_BITS = 0xff;

export function rasterPacker(entry: RasterEntry): Packer<RasterData> {
  const { layer, title, band, classes, reading } = entry;
  const { name, grid, bands, scale } = layer;
  const isCounts = (band === 0 ? scale : bands[band].scale)?.breaks === "counts";
  const cells = grid.columns * grid.rows;

  return (share) => {
    const forSize = Math.sqrt(cells / (Math.min(cells, MOST_CELLS) * share));
    const factor = Math.ceil(Math.max(forSize, Math.max(grid.columns, grid.rows) / LONGEST_SIDE));
    const coarse: Grid = {
      ...grid,
      cellSize: grid.cellSize * factor,
      columns: Math.ceil(grid.columns / factor),
      rows: Math.ceil(grid.rows / factor),
    };
    const values = mergeCells(bands[band].values, grid, coarse, factor, isCounts);
    if (!isCounts) dropSpareBits(values);
    const note =
      `Each cell drawn is the ${isCounts ? "greatest" : "mean"} of ${factor} × ${factor} cells of ` +
      `${formatNumber(grid.cellSize)} m; ${name}.tif has them all.`;
    return {
      data: {
        kind: "raster",
        name,
        title,
        band,
        depth: depth(entry),
        bounds: gridBounds(grid),
        grid: coarse,
        classes,
        unitSize: reading.size,
        packed: pack(values),
      },
      notes: classes.length === 0 ? ["Empty."] : factor > 1 ? [note] : [],
    };
  };
}

/** The mean, or for counts the greatest, of the values in each block. A thin track so survives. */
function mergeCells(
  values: ArrayLike<number>,
  grid: Grid,
  coarse: Grid,
  factor: number,
  isCounts: boolean,
): Float32Array {
  if (factor === 1) return new Float32Array(values);
  const merged = new Float32Array(coarse.columns * coarse.rows).fill(Number.NaN);
  const counts = new Uint32Array(merged.length);
  for (let row = 0; row < grid.rows; row++) {
    const firstBlock = Math.floor(row / factor) * coarse.columns;
    for (let column = 0; column < grid.columns; column++) {
      const value = values[row * grid.columns + column];
      if (Number.isNaN(value)) continue;
      const block = firstBlock + Math.floor(column / factor);
      const count = ++counts[block];
      if (count === 1) merged[block] = value;
      else merged[block] = isCounts ? Math.max(merged[block], value) : merged[block] + (value - merged[block]) / count;
    }
  }
  return merged;
}

function dropSpareBits(values: Float32Array): void {
  const bits = new Uint32Array(values.buffer);
  for (let i = 0; i < bits.length; i++) if (!Number.isInteger(values[i])) bits[i] &= ~SPARE_BITS;
}
