import type { XY } from "../geo/projection.js";
import { outlineCapacity, traceOutline } from "../geo/swept-outline.js";
import { scanDirection } from "./scan-direction.js";

/** The edges of the tows' outlines that cross a scanline. Lines are numbered; positions along them are in metres. */
export interface ScanEdges {
  /** An edge meets line n at `intercept + slope × n`, from `firstLine` up to but not including `endLine`. */
  intercept: Float64Array;
  slope: Float64Array;
  firstLine: Float64Array;
  endLine: Float64Array;
  tow: Int32Array;
  /** What crossing the edge adds to its tow's winding number: 1 or −1. */
  winding: Int32Array;
  /** The edge that carries on from `endLine`, or −1. */
  next: Int32Array;
  /** The edges that carry on from no other, by first line. */
  starts: number[];
  /** How many times an edge meets a line, in all. */
  crossings: number;
}

// A simulation asks for many thousands of hit matrices, so the arrays are kept between calls.
let ring = new Float64Array(0);
let store = allocate(0);

function allocate(size: number): Omit<ScanEdges, "starts" | "crossings"> {
  const [intercept, slope, firstLine, endLine] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const [tow, winding, next] = [0, 1, 2].map(() => new Int32Array(size));
  return { intercept, slope, firstLine, endLine, tow, winding, next };
}

/** The edges for lines `spacing` apart. The arrays hold until the next call. */
export function scanEdges(tracks: readonly XY[], gearWidth: number, spacing: number): ScanEdges {
  const capacity = tracks.reduce((total, track) => total + outlineCapacity(track), 0);
  if (ring.length < capacity) [ring, store] = [new Float64Array(capacity), allocate(capacity / 2)];
  const { intercept, slope, firstLine, endLine, tow, winding, next } = store;
  const [east, north] = scanDirection(tracks);
  const originX = tracks[0].x[0];
  const originY = tracks[0].y[0];
  const starts: number[] = [];
  let count = 0;
  let crossings = 0;
  for (let track = 0; track < tracks.length; track++) {
    const size = traceOutline(tracks[track], gearWidth, ring);
    for (let i = 0; i < size; i += 2) {
      const x = ring[i] - originX;
      const y = ring[i + 1] - originY;
      ring[i] = x * east + y * north;
      ring[i + 1] = (y * east - x * north) / spacing;
    }
    const firstEdge = count;
    for (let from = size - 2, to = 0; to < size; from = to, to += 2) {
      const fromLine = Math.ceil(ring[from + 1]);
      const toLine = Math.ceil(ring[to + 1]);
      if (fromLine === toLine) continue;
      slope[count] = (ring[to] - ring[from]) / (ring[to + 1] - ring[from + 1]);
      intercept[count] = ring[from] - slope[count] * ring[from + 1];
      firstLine[count] = Math.min(fromLine, toLine);
      endLine[count] = Math.max(fromLine, toLine);
      crossings += endLine[count] - firstLine[count];
      tow[count] = track;
      winding[count++] = toLine < fromLine ? 1 : -1;
    }
    for (let edge = firstEdge; edge < count; edge++) {
      const above = edge - winding[edge];
      const below = edge + winding[edge];
      next[edge] = above >= firstEdge && above < count && winding[above] === winding[edge] ? above : -1;
      if (below < firstEdge || below >= count || winding[below] !== winding[edge]) starts.push(edge);
    }
  }
  starts.sort((a, b) => firstLine[a] - firstLine[b]);
  return { intercept, slope, firstLine, endLine, tow, winding, next, starts, crossings };
}
