import type { Numbers } from "../base/checks.js";
import type { XY } from "../geo/projection.js";
import { trackLength } from "../geo/swept-outline.js";

/** How the tows of an experiment overlap: all that the Patch model needs to know of their tracks. */
export interface HitMatrix {
  towCount: number;
  /** Row by row: entry i × towCount + j is the share of tow i that j earlier tows had swept. Rows sum to 1. */
  shares: Float64Array;
  /** Each tow's length × the gear's width, in m². */
  areaSwept: Float64Array;
  /** The ground swept at least once, in m². For cells, the area of the cells that were hit. */
  unionArea: number;
  /** The share of a cell that one hit sweeps; 1 for points. */
  gamma: number;
}

/** A hit matrix whose arrays may be plain ones. */
export type HitMatrixInput = Omit<HitMatrix, "shares" | "areaSwept"> & Record<"shares" | "areaSwept", Numbers>;

/** Completes a hit matrix from counts of points or cells, each `unitArea` m². The counts become its shares. */
export function fromCounts(
  counts: Float64Array,
  unitArea: number,
  tracks: readonly XY[],
  gearWidth: number,
  gamma: number,
): HitMatrix {
  const towCount = tracks.length;
  const areaSwept = new Float64Array(towCount);
  let unionArea = 0;
  for (let tow = 0; tow < towCount; tow++) {
    const row = tow * towCount;
    let total = 0;
    for (let j = row; j <= row + tow; j++) {
      counts[j] = Math.max(0, counts[j]);
      total += counts[j];
    }
    unionArea += counts[row] * unitArea;
    // A tow too small to hold one point is taken to be on fresh ground.
    if (total === 0) counts[row] = 1;
    else for (let j = row; j <= row + tow; j++) counts[j] /= total;
    areaSwept[tow] = trackLength(tracks[tow]) * gearWidth;
  }
  return { towCount, shares: counts, areaSwept, unionArea, gamma };
}

/** The shares as one array per tow. */
export function hitRows({ towCount, shares }: HitMatrix): number[][] {
  return Array.from({ length: towCount }, (_, tow) => [...shares.subarray(tow * towCount, (tow + 1) * towCount)]);
}

/** The share of all towing that was over ground swept before. */
export function overlapShare({ towCount, shares, areaSwept }: HitMatrix): number {
  let [again, total] = [0, 0];
  for (let tow = 0; tow < towCount; tow++) {
    again += areaSwept[tow] * (1 - shares[tow * towCount]);
    total += areaSwept[tow];
  }
  return again / total;
}

/** Whether the tows overlap by more than rounding. If not, every efficiency fits alike, and a search returns its start. */
export function towsOverlap(hits: HitMatrix): boolean {
  return overlapShare(hits) >= 1e-6;
}
