import { type Bounds, boundsOf } from "../geo/grid.js";
import type { XY } from "../geo/projection.js";

/** The smallest north-south, east-west rectangle that holds all the tracks, widened on every side by `margin`. */
export function siteBounds(tracks: readonly XY[], margin = 0): Bounds {
  const each = tracks.map(boundsOf);
  const side = (index: number): number[] => each.map((bounds) => bounds[index]);
  return [
    Math.min(...side(0)) - margin,
    Math.min(...side(1)) - margin,
    Math.max(...side(2)) + margin,
    Math.max(...side(3)) + margin,
  ];
}
