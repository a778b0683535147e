import { checkedNumber } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { formatNumber } from "../base/text.js";
import type { XY } from "../geo/projection.js";
import type { TrackPoints } from "../geo/track.js";
import { checkedTracks } from "./checks.js";
import { fromCounts, type HitMatrix } from "./hit-matrix.js";
import { type ScanEdges, scanEdges } from "./scan-edges.js";

const MAX_CROSSINGS = 2e9;

/**
 * The hit matrix by points (Hennen et al. 2012), with no grid in memory: along lines `spacing` apart, the stretches
 * under each tow are measured exactly. Tracks are in metres, in the order towed.
 *
 * @example
 * const hits = pointHitMatrix([{ x: [0, 100], y: [0, 0] }, { x: [0, 100], y: [0.5, 0.5] }], 2);
 * hits.shares; // => [1, 0, 0.250, 0.750]
 * hits.unionArea; // => 250.0
 */
export function pointHitMatrix(tracks: readonly TrackPoints[], gearWidth: number, spacing = 0.01): HitMatrix {
  const paths = checkedTracks("tracks", tracks);
  checkedNumber("gearWidth", gearWidth, "positive");
  return scanHits(paths, gearWidth, checkedNumber("spacing", spacing, "positive"));
}

/** The same, unchecked. */
export function scanHits(paths: readonly XY[], gearWidth: number, spacing: number): HitMatrix {
  const edges = scanEdges(paths, gearWidth, spacing);
  if (!(edges.crossings <= MAX_CROSSINGS)) {
    throw new InputError(
      `Lines ${formatNumber(spacing)} m apart would cross the tows' edges ${formatNumber(edges.crossings)} times; ` +
        `the limit is ${formatNumber(MAX_CROSSINGS)}.`,
      "Raise `pointSpacing`, or look for positions far from the rest.",
    );
  }
  return fromCounts(sweptLengths(edges, paths.length), spacing, paths, gearWidth, 1);
}

/** For each tow and each number of earlier tows, the length of scanline under both, in metres. */
function sweptLengths(edges: ScanEdges, towCount: number): Float64Array {
  const { intercept, slope, firstLine, endLine, tow, winding, next, starts } = edges;
  const lengths = new Float64Array(towCount * towCount);
  // The edges on the current line, and where they meet it, in order along it.
  const active = new Int32Array(starts.length);
  const positions = new Float64Array(starts.length);
  const windings = new Int32Array(towCount);
  /** The tows over the current place, earliest first, so that a tow's index is how many swept there before it. */
  const covering = new Int32Array(towCount);
  let activeCount = 0;
  let started = 0;
  for (let line = 0; activeCount > 0 || started < starts.length; line++) {
    if (activeCount === 0) line = firstLine[starts[started]];
    while (started < starts.length && firstLine[starts[started]] === line) active[activeCount++] = starts[started++];

    // The order barely changes from one line to the next, which suits an insertion sort.
    let kept = 0;
    for (let i = 0; i < activeCount; i++) {
      let edge = active[i];
      if (endLine[edge] === line) edge = next[edge];
      if (edge < 0) continue;
      const position = intercept[edge] + slope[edge] * line;
      let slot = kept++;
      for (; slot > 0 && positions[slot - 1] > position; slot--) {
        positions[slot] = positions[slot - 1];
        active[slot] = active[slot - 1];
      }
      positions[slot] = position;
      active[slot] = edge;
    }
    activeCount = kept;

    // A stretch's length is its end less its start, so each is booked as it is met.
    let depth = 0;
    for (let i = 0; i < activeCount; i++) {
      const own = tow[active[i]];
      const position = positions[i];
      const before = windings[own];
      windings[own] += winding[active[i]];
      if (before === 0) {
        let rank = depth++;
        for (; rank > 0 && covering[rank - 1] > own; rank--) {
          const later = covering[rank - 1];
          lengths[later * towCount + rank - 1] += position;
          lengths[later * towCount + rank] -= position;
          covering[rank] = later;
        }
        covering[rank] = own;
        lengths[own * towCount + rank] -= position;
      } else if (windings[own] === 0) {
        let rank = --depth;
        for (let later = covering[rank]; later !== own; rank--) {
          lengths[later * towCount + rank] += position;
          lengths[later * towCount + rank - 1] -= position;
          const displaced = covering[rank - 1];
          covering[rank - 1] = later;
          later = displaced;
        }
        lengths[own * towCount + rank] += position;
      }
    }
  }
  return lengths;
}
