import { checkedNumber } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import { trackLength } from "../geo/swept-outline.js";
import type { TrackPoints } from "../geo/track.js";
import { checkedTracks } from "./checks.js";
import { fromCounts, type HitMatrix } from "./hit-matrix.js";
import { siteBounds } from "./study-site.js";

const MAX_CELLS_ALONG_TRACKS = 5_000_000;

/**
 * The original hit matrix (Rago et al. 2006): a tow hits the square cells that its track line crosses, once each.
 * Cells start at the south-west corner of the study site. Tracks are in metres, in the order towed.
 */
export function cellHitMatrix(
  tracks: readonly TrackPoints[],
  gearWidth: number,
  cellSize: number,
  gamma = gearWidth / cellSize,
): HitMatrix {
  const paths = checkedTracks("tracks", tracks);
  for (const [name, value] of Object.entries({ gearWidth, cellSize, gamma })) checkedNumber(name, value, "positive");
  const towCount = paths.length;
  const cellsAlong = paths.reduce((total, track) => total + trackLength(track), 0) / cellSize;
  if (!(cellsAlong <= MAX_CELLS_ALONG_TRACKS)) {
    throw new InputError(
      `The tracks are ${formatNumber(cellsAlong)} cells long; the limit is ${formatNumber(MAX_CELLS_ALONG_TRACKS)}.`,
      "Raise `cellSize`, or use `hitMatrix` points.",
    );
  }
  const [west, south, east] = siteBounds(paths, gearWidth / 2);
  const columns = Math.floor((east - west) / cellSize) + 1;
  const counts = new Float64Array(towCount * towCount);
  /** For each cell that was hit: times hit × towCount + the last tow to hit it. */
  const history = new Map<number, number>();
  for (const [tow, { x, y }] of paths.entries()) {
    const hit = (column: number, row: number): void => {
      const past = history.get(row * columns + column);
      if (past !== undefined && past % towCount === tow) return;
      const times = past === undefined ? 0 : Math.floor(past / towCount);
      counts[tow * towCount + times]++;
      history.set(row * columns + column, (times + 1) * towCount + tow);
    };
    hit(Math.floor((x[0] - west) / cellSize), Math.floor((y[0] - south) / cellSize));
    for (let i = 1; i < x.length; i++) {
      const u = (x[i - 1] - west) / cellSize;
      const v = (y[i - 1] - south) / cellSize;
      enterCells(u, v, (x[i] - west) / cellSize, (y[i] - south) / cellSize, hit);
    }
  }
  return fromCounts(counts, cellSize ** 2, paths, gearWidth, gamma);
}

/** Visits each unit cell that a segment enters. Through a corner it passes straight to the diagonal cell. */
function enterCells(
  u0: number,
  v0: number,
  u1: number,
  v1: number,
  visit: (column: number, row: number) => void,
): void {
  let column = Math.floor(u0);
  let row = Math.floor(v0);
  const lastColumn = Math.floor(u1);
  const lastRow = Math.floor(v1);
  while (column !== lastColumn || row !== lastRow) {
    const toNextColumn = column === lastColumn ? Infinity : (column + (u1 > u0 ? 1 : 0) - u0) / (u1 - u0);
    const toNextRow = row === lastRow ? Infinity : (row + (v1 > v0 ? 1 : 0) - v0) / (v1 - v0);
    if (toNextColumn <= toNextRow) column += u1 > u0 ? 1 : -1;
    if (toNextRow <= toNextColumn) row += v1 > v0 ? 1 : -1;
    visit(column, row);
  }
}
