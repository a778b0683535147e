import type { Bounds } from "../../geo/grid.js";
import { mean } from "../../numerics/statistics.js";
import { chordLength, type ObservedTows, type Sweeps } from "./data.js";
import { Lattice, type TimedSegments } from "./lattice.js";
import type { OpenGround } from "./open-ground.js";

const MAX_NODES = 4_000_000;
/** Positions are never taken to place a tow better than this share of its length. */
const LEAST_FOOTPRINT = 0.1;
/** The open share in a corner. */
const LEAST_OPEN = 0.25;

export interface Sweeping {
  /** For each tow, how many times the seabed along it had been swept, on average, before it began. */
  before: Float64Array;
  /** The same for a place, at the end of the season. */
  atEnd: (x: number, y: number) => number;
}

/**
 * How far, on each axis, the true paths of a tow and of a sweep stray from their segments, the two together. On
 * average over a segment of length c, a random walk strays by a mean square of c² ÷ 6. But a path of length L cannot
 * stray by more than (L² − c²) ÷ π² (Wirtinger's inequality), which is the tighter limit for nearly straight tows.
 */
export function footprintOf(sweeps: Sweeps, tows: ObservedTows): number {
  let [ofRandomWalk, ofSlack] = [0, 0];
  for (const paths of [sweeps, tows]) {
    for (const [i, length] of paths.distance.entries()) {
      const chord = Math.min(chordLength(paths, i), length);
      // With one position and no ends, the path is taken to be a straight line through it.
      ofRandomWalk += (chord > 0 ? chord ** 2 / 6 : length ** 2 / 12) / paths.distance.length;
      ofSlack += (length ** 2 - chord ** 2) / Math.PI ** 2 / paths.distance.length;
    }
  }
  return Math.max(Math.sqrt(Math.min(ofRandomWalk, ofSlack) / 2), LEAST_FOOTPRINT * mean(tows.distance));
}

/**
 * Replays the season. Each sweep is laid along its segment and each tow reads along its own, and between them they
 * blur the swept area by a standard deviation of `blur` metres on each axis. Sweeps and tows are in order of time.
 */
export function replaySweeping(
  sweeps: Sweeps,
  tows: TimedSegments,
  gearWidth: number,
  { bounds, open }: { bounds: Bounds; open: OpenGround },
  blur: number,
): Sweeping {
  const finest = Math.sqrt(((bounds[2] - bounds[0]) * (bounds[3] - bounds[1])) / MAX_NODES);
  const lattice = new Lattice(bounds, Math.max(finest, blur * Math.SQRT2), 4);
  const [swept, before] = [new Float64Array(lattice.size), new Float64Array(tows.time.length)];
  const perMetre = gearWidth / lattice.spacing ** 2;
  const openShares = open(lattice);
  // What the blur spills onto closed ground was really swept on the open side.
  const timesSwept = (stencil: number): number =>
    lattice.read(swept, stencil) / Math.max(LEAST_OPEN, lattice.read(openShares, stencil));
  let next = 0;
  const sweepUntil = (time: number): void => {
    for (; next < sweeps.time.length && sweeps.time[next] < time; next++) {
      lattice.add(swept, lattice.alongSegment(sweeps, next), sweeps.distance[next] * perMetre);
    }
  };
  for (let i = 0; i < before.length; i++) {
    sweepUntil(tows.time[i]);
    before[i] = timesSwept(lattice.alongSegment(tows, i));
  }
  sweepUntil(Number.POSITIVE_INFINITY);
  return { before, atEnd: (x, y) => timesSwept(lattice.atPoint(x, y)) };
}
