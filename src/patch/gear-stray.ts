// Gear that is not where its recorded track is. It lies to one side, by a distance that changes smoothly along the tow.

import type { XY } from "../geo/projection.js";
import { countAtMost } from "../numerics/arrays.js";
import { fillUniform, quickNormalQuantile } from "../numerics/draws.js";
import type { Random } from "../numerics/random.js";
import { thinnedTrack } from "./track-quality.js";

/** In metres. Each tow's stray is a Gaussian process, independent of the other tows'. */
export interface Stray {
  /** The standard deviation of the gear's distance from the track. */
  deviation: number;
  /** Strays that are s apart along a tow have the correlation exp(−s² ÷ 2 distance²). */
  distance: number;
}

/** A towed gear cannot swing aside much faster than it goes ahead, so a distance is at least this many deviations. */
export const LEAST_DISTANCE_IN_STRAYS = 2;

/** By default the distance is 100 m, or ten deviations if that is more. */
export function strayOf(deviation: number, distance = Math.max(100, 10 * deviation)): Stray {
  return { deviation, distance: Math.max(distance, LEAST_DISTANCE_IN_STRAYS * deviation) };
}

/** For a fit, it is 250 m by default: too long a distance only widens the intervals, and too short a one makes them miss. */
export function fittedStrayOf(deviation: number, distance = Math.max(250, 10 * deviation)): Stray {
  return strayOf(deviation, distance);
}

const KNOTS_PER_DISTANCE = 5;
/** White noise smoothed by this has that correlation, and a variance of 1. */
const KERNEL = ((): Float64Array => {
  const half = 3 * KNOTS_PER_DISTANCE;
  const weights = new Float64Array(2 * half + 1).map((_, i) => Math.exp(-(((i - half) / KNOTS_PER_DISTANCE) ** 2)));
  return weights.map((weight) => weight / Math.hypot(...weights));
})();
/** A heading is taken over at least this many metres each way, so that jitter in the positions does not turn it. */
const HEADING_SPAN = 15;

/** A track with enough positions to follow a stray, each with its distance along and the unit vector to its left. */
interface Course extends XY {
  along: Float64Array;
  leftX: Float64Array;
  leftY: Float64Array;
}

/** Gives a function that draws the paths that the gear may have taken. Each draw's mirror image comes with it. */
export function strayDrawer(tracks: readonly XY[], stray: Stray): (random: Random) => [paths: XY[], mirrored: XY[]] {
  const step = stray.distance / KNOTS_PER_DISTANCE;
  // Bends much shorter than the stray are lost in it, and their positions would take most of the time.
  const stride = Math.min(step / 2, 2.5 * stray.deviation);
  const courses = tracks.map((track) =>
    courseOf(thinnedTrack(track, stride), step, Math.max(HEADING_SPAN, 3 * stray.deviation)),
  );
  return (random) => {
    const offsets = courses.map(({ along }) => drawOffsets(along, step, random));
    const moved = (scale: number): XY[] => courses.map((course, tow) => movedAside(course, offsets[tow], scale));
    return [moved(stray.deviation), moved(-stray.deviation)];
  };
}

function movedAside(course: Course, offsets: Float64Array, scale: number): XY {
  const x = course.x.slice();
  const y = course.y.slice();
  for (let i = 0; i < x.length; i++) {
    x[i] += scale * offsets[i] * course.leftX[i];
    y[i] += scale * offsets[i] * course.leftY[i];
  }
  return { x, y };
}

function drawOffsets(along: Float64Array, step: number, random: Random): Float64Array {
  const knots = new Float64Array(Math.floor(along[along.length - 1] / step) + 2);
  const noise = new Float64Array(knots.length + KERNEL.length - 1);
  fillUniform(random, noise);
  for (let i = 0; i < noise.length; i++) noise[i] = quickNormalQuantile(noise[i]);
  for (let knot = 0; knot < knots.length; knot++) {
    for (let i = 0; i < KERNEL.length; i++) knots[knot] += KERNEL[i] * noise[knot + i];
  }
  const offsets = new Float64Array(along.length);
  for (let i = 0; i < along.length; i++) {
    const knot = Math.floor(along[i] / step);
    offsets[i] = knots[knot] + (along[i] / step - knot) * (knots[knot + 1] - knots[knot]);
  }
  return offsets;
}

function courseOf(track: XY, step: number, headingSpan: number): Course {
  const x = [track.x[0]];
  const y = [track.y[0]];
  const along = [0];
  for (let i = 1; i < track.x.length; i++) {
    const east = track.x[i] - track.x[i - 1];
    const north = track.y[i] - track.y[i - 1];
    const length = Math.hypot(east, north);
    const start = along[along.length - 1];
    const pieces = Math.ceil(length / step);
    for (let piece = 1; piece <= pieces; piece++) {
      x.push(track.x[i - 1] + (east * piece) / pieces);
      y.push(track.y[i - 1] + (north * piece) / pieces);
      along.push(start + (length * piece) / pieces);
    }
  }
  const headings = along.map((distance) => {
    const behind = Math.max(0, countAtMost(along, distance - headingSpan) - 1);
    const ahead = Math.min(along.length - 1, countAtMost(along, distance + headingSpan));
    return Math.atan2(y[ahead] - y[behind], x[ahead] - x[behind]);
  });
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    along: Float64Array.from(along),
    leftX: Float64Array.from(headings, (heading) => -Math.sin(heading)),
    leftY: Float64Array.from(headings, Math.cos),
  };
}
