import { checkedColumns, type Numbers } from "../base/checks.js";
import type { XY } from "./projection.js";

/** A path's positions in metres, in the order travelled. */
export interface TrackPoints {
  x: Numbers;
  y: Numbers;
}

export function checkedTrack(name: string, track: TrackPoints): XY {
  return checkedColumns(name, track, { x: "finite", y: "finite" });
}
