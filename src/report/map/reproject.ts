import type { Position } from "geojson";
import type { Crs } from "../../geo/crs.js";
import { boundsOf, cellAt, cellCentres, type Grid, gridBounds } from "../../geo/grid.js";
import { toXY } from "../../geo/polygons.js";
import { project, unproject, type XY } from "../../geo/projection.js";
import { partsOf } from "../../geo/shapes-in-degrees.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import type { RasterProduct, VectorProduct } from "../../products/layer.js";

/** For drawing only: the shapes become bare lists of points, lines or rings. */
export function reprojectVector(layer: VectorProduct, crs: Crs): VectorProduct {
  const move = (path: Position[]): Position[] => {
    const { x, y } = convert(toXY(path), layer.crs, crs);
    return path.map((_, i) => [x[i], y[i]]);
  };
  const geometry: VectorProduct["geometry"] = (row) => {
    const shape = layer.geometry(row);
    return shape && { type: "MultiLineString", coordinates: partsOf(shape).flat().map(move) };
  };
  return { ...layer, crs, geometry };
}

/** Each new cell takes the value under its centre. The cells keep their size, unless that makes over `mostCells`. */
export function reprojectRaster(layer: RasterProduct, crs: Crs, mostCells: number): RasterProduct {
  const source = layer.grid;
  const [left, bottom, right, top] = gridBounds(source);
  const lattice = [...evenlySpaced(left, right, 5)].flatMap((x) =>
    [...evenlySpaced(bottom, top, 5)].map((y) => [x, y]),
  );
  const [west, south, east, north] = boundsOf(convert(toXY(lattice), layer.crs, crs));
  const cellSize = Math.max(source.cellSize, Math.sqrt(((east - west) * (north - south)) / mostCells));
  const [columns, rows] = [east - west, north - south].map((side) => Math.ceil(side / cellSize));
  // A raster that the CRS cannot reach becomes one empty cell.
  const isReached = columns > 0 && rows > 0;
  const grid: Grid = isReached ? { west, north, cellSize, columns, rows } : { ...source, columns: 1, rows: 1 };

  const cells = new Int32Array(grid.columns * grid.rows).map((_, cell) => cell);
  const { x, y } = convert(cellCentres(grid, cells), crs, layer.crs);
  for (let i = 0; i < cells.length; i++) cells[i] = isReached ? cellAt(source, x[i], y[i]) : -1;
  const bands = layer.bands.map((band) => {
    const values = new Float32Array(cells.length);
    for (let i = 0; i < cells.length; i++) values[i] = cells[i] < 0 ? Number.NaN : band.values[cells[i]];
    return { ...band, values };
  });
  return { ...layer, crs, grid, bands };
}

function convert(points: XY, from: Crs, to: Crs): XY {
  return project(unproject(points, from), to);
}
