import { extent } from "../numerics/statistics.js";

/** A smooth map of the plane, such as a projection. */
export type PointTransform = (u: number, v: number) => [number, number];

export interface Tiling {
  /** The side of a tile, in the units of u and v. */
  tileSize: number;
  /** The largest error allowed, in the units of the result. */
  tolerance: number;
}

const MIN_POINTS_PER_TILE = 60;
const MAX_TILES = 1 << 22;
/** Chebyshev nodes on [−1, 1], where a cubic's worst error is least. */
const NODES = [1, 3, 5, 7].map((k) => Math.cos((k * Math.PI) / 8));
/** For each node, the coefficients of 1, s, s² and s³ in the cubic that is 1 there and 0 at the others. */
const BASIS = NODES.map((node) => {
  const [a, b, c] = NODES.filter((other) => other !== node);
  const scale = (node - a) * (node - b) * (node - c);
  return [-a * b * c, a * b + a * c + b * c, -(a + b + c), 1].map((coefficient) => coefficient / scale);
});

/**
 * Transforms many points. Where they crowd into a tile, `exact` is replaced by a bicubic fitted to it there, which is
 * some fifty times faster. A tile whose bicubic misses the tolerance, as at a pole or a seam, stays exact.
 * The outputs may be the input arrays.
 */
export function transformPoints(
  exact: PointTransform,
  { tileSize, tolerance }: Tiling,
  [u, v]: [Float64Array, Float64Array],
  [outU, outV]: [Float64Array, Float64Array],
): void {
  const tiles = tilesOver(u, v, tileSize);
  const fits = new Map<number, Float64Array | undefined>();
  for (const tile of crowdedTiles(tiles, u, v)) {
    const [column, row] = [
      tiles.firstColumn + (tile % tiles.columns),
      tiles.firstRow + Math.floor(tile / tiles.columns),
    ];
    const inTile: PointTransform = (s, t) => exact((column + (s + 1) / 2) * tileSize, (row + (t + 1) / 2) * tileSize);
    fits.set(tile, fitBicubic(inTile, tolerance));
  }
  for (let i = 0; i < u.length; i++) {
    i = interpolateFrom(i, tiles, fits, u, v, outU, outV);
    if (i < u.length) [outU[i], outV[i]] = exact(u[i], v[i]);
  }
}

interface Tiles {
  perUnit: number;
  firstColumn: number;
  firstRow: number;
  columns: number;
  /** Zero where the points are too few or too far apart to be worth tiling. */
  count: number;
}

function tilesOver(u: Float64Array, v: Float64Array, tileSize: number): Tiles {
  const perUnit = 1 / tileSize;
  const [firstColumn, lastColumn] = extent(u).map((end) => Math.floor(end * perUnit));
  const [firstRow, lastRow] = extent(v).map((end) => Math.floor(end * perUnit));
  const columns = lastColumn - firstColumn + 1;
  const count = columns * (lastRow - firstRow + 1);
  const isWorthIt = u.length >= MIN_POINTS_PER_TILE && columns > 0 && count > 0 && count <= MAX_TILES;
  return { perUnit, firstColumn, firstRow, columns, count: isWorthIt ? count : 0 };
}

/** −1 for a point in no tile. */
function tileAt({ perUnit, firstColumn, firstRow, columns, count }: Tiles, u: number, v: number): number {
  const tile = (Math.floor(v * perUnit) - firstRow) * columns + Math.floor(u * perUnit) - firstColumn;
  return tile >= 0 && tile < count ? tile | 0 : -1;
}

function crowdedTiles(tiles: Tiles, u: Float64Array, v: Float64Array): number[] {
  const counts = new Uint32Array(tiles.count);
  const crowded: number[] = [];
  for (let i = 0; i < u.length; i++) {
    const tile = tileAt(tiles, u[i], v[i]);
    if (tile >= 0 && ++counts[tile] === MIN_POINTS_PER_TILE) crowded.push(tile);
  }
  return crowded;
}

/** Interpolates points until it meets one whose tile has no bicubic, and returns that one's index. */
function interpolateFrom(
  start: number,
  tiles: Tiles,
  fits: Map<number, Float64Array | undefined>,
  u: Float64Array,
  v: Float64Array,
  outU: Float64Array,
  outV: Float64Array,
): number {
  let currentTile = -1;
  let fit: Float64Array | undefined;
  let i = start;
  for (; i < u.length; i++) {
    const tile = tileAt(tiles, u[i], v[i]);
    if (tile !== currentTile) fit = fits.get(tile);
    currentTile = tile;
    if (!fit) break;
    const across = u[i] * tiles.perUnit;
    const up = v[i] * tiles.perUnit;
    const s = 2 * (across - Math.floor(across)) - 1;
    const t = 2 * (up - Math.floor(up)) - 1;
    outU[i] = bicubic(fit, 0, s, t);
    outV[i] = bicubic(fit, 16, s, t);
  }
  return i;
}

/** Sixteen coefficients for each output, or undefined if they miss the tolerance where a cubic's error peaks. */
function fitBicubic(transform: PointTransform, tolerance: number): Float64Array | undefined {
  const fit = new Float64Array(32);
  for (let a = 0; a < 4; a++) {
    for (let b = 0; b < 4; b++) {
      const [first, second] = transform(NODES[a], NODES[b]);
      for (let k = 0; k < 16; k++) {
        const weight = BASIS[a][k & 3] * BASIS[b][k >> 2];
        fit[k] += weight * first;
        fit[16 + k] += weight * second;
      }
    }
  }
  const fitsAt = (s: number, t: number): boolean =>
    transform(s, t).every((value, output) => Math.abs(bicubic(fit, 16 * output, s, t) - value) <= tolerance);
  return fitsAt(0, 0) && fitsAt(-1, -1) && fitsAt(-1, 1) && fitsAt(1, -1) && fitsAt(1, 1) ? fit : undefined;
}

function bicubic(c: Float64Array, at: number, s: number, t: number): number {
  const c0 = c[at] + s * (c[at + 1] + s * (c[at + 2] + s * c[at + 3]));
  const c1 = c[at + 4] + s * (c[at + 5] + s * (c[at + 6] + s * c[at + 7]));
  const c2 = c[at + 8] + s * (c[at + 9] + s * (c[at + 10] + s * c[at + 11]));
  const c3 = c[at + 12] + s * (c[at + 13] + s * (c[at + 14] + s * c[at + 15]));
  return c0 + t * (c1 + t * (c2 + t * c3));
}
