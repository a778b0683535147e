import type { Crs } from "../geo/crs.js";
import { RADIANS_PER_DEGREE } from "../geo/ellipsoid.js";
import { trueNorthBearing } from "../geo/grid-north.js";
import type { XY } from "../geo/projection.js";
import type { EffortRule } from "./activity.js";
import { distanceBetween, followsOn, type Pings } from "./pings.js";

/** The path of a vessel from the ping before `row` to the ping at `row`. */
export interface Legs {
  /** Writes to `into` at `index` where the vessel was after a share of the leg's time. */
  locate(row: number, share: number, into: XY, index: number): void;
  length(row: number): number;
  /** How many straight pieces of equal time follow the leg closely. */
  pieces(row: number): number;
}

export function straightLegs(pings: XY): Legs {
  const { x, y } = pings;
  return {
    locate(row, share, into, index): void {
      into.x[index] = x[row - 1] + share * (x[row] - x[row - 1]);
      into.y[index] = y[row - 1] + share * (y[row] - y[row - 1]);
    },
    length: (row) => distanceBetween(pings, row - 1, row),
    pieces: () => 1,
  };
}

/** A drawn curve strays from the true one by less than this, in metres, unless that takes over MAX_PIECES. */
const CURVE_TOLERANCE = 1;
const MAX_PIECES = 16;
/** The length of a curve is measured over this many pieces: within 0.1% even for a full turn. */
const MEASURING_PIECES = 48;

export interface HermiteSettings {
  /** Degrees to add to a true heading to make it a bearing on the grid, at a position. */
  northOffset: (x: number, y: number) => number;
  /** A neighbour further off in time, in seconds, says nothing of a vessel's course. */
  maxGap: number;
  /** The fastest that the vessel moves on a leg, so that steaming at one end throws no loop into a tow. */
  maxSpeed: (row: number) => number;
}

/**
 * Cubic Hermite legs (Hintzen et al. 2010). The tangent at a ping is its velocity × the leg's own duration, so that
 * uneven polling bends nothing. The velocity is the reported speed and heading, or else comes from the neighbours.
 */
export function hermiteLegs(pings: Pings, settings: HermiteSettings): Legs {
  const { x, y, time } = pings;
  // The leg is start + s·(b + s·(c + s·d)), kept for the row last asked about.
  let [current, bx, cx, dx, by, cy, dy] = [-1, 0, 0, 0, 0, 0, 0];
  const load = (row: number): void => {
    if (row === current) return;
    current = row;
    const seconds = time[row] - time[row - 1];
    const [u0, v0] = atMost(velocityAt(pings, row - 1, settings), settings.maxSpeed(row));
    const [u1, v1] = atMost(velocityAt(pings, row, settings), settings.maxSpeed(row));
    const [east, north] = [x[row] - x[row - 1], y[row] - y[row - 1]];
    [bx, cx, dx] = [u0 * seconds, 3 * east - (2 * u0 + u1) * seconds, (u0 + u1) * seconds - 2 * east];
    [by, cy, dy] = [v0 * seconds, 3 * north - (2 * v0 + v1) * seconds, (v0 + v1) * seconds - 2 * north];
  };
  return {
    locate(row, s, into, index): void {
      load(row);
      into.x[index] = x[row - 1] + s * (bx + s * (cx + s * dx));
      into.y[index] = y[row - 1] + s * (by + s * (cy + s * dy));
    },
    length(row): number {
      load(row);
      let [metres, lastX, lastY] = [0, 0, 0];
      for (let piece = 1; piece <= MEASURING_PIECES; piece++) {
        const s = piece / MEASURING_PIECES;
        const east = s * (bx + s * (cx + s * dx));
        const north = s * (by + s * (cy + s * dy));
        metres += Math.sqrt((east - lastX) ** 2 + (north - lastY) ** 2);
        lastX = east;
        lastY = north;
      }
      return metres;
    },
    pieces(row): number {
      load(row);
      // A chord over 1/n of the leg strays by at most the greatest second derivative ÷ 8n², which is at an end.
      const bend = 2 * Math.max(Math.hypot(cx, cy), Math.hypot(cx + 3 * dx, cy + 3 * dy));
      return Math.max(1, Math.min(MAX_PIECES, Math.ceil(Math.sqrt(bend / (8 * CURVE_TOLERANCE)))));
    },
  };
}

/** Hermite legs on which a vessel goes no faster than it fishes. */
export function curvedLegs(pings: Pings, crs: Crs, { speeds, maxGap }: EffortRule): Legs {
  const maxSpeed = (row: number): number => speeds.ranges[speeds.groups?.[row] ?? 0][1];
  return hermiteLegs(pings, { northOffset: trueNorthBearing(crs), maxGap, maxSpeed });
}

/** Whether any speed and any heading are reported. Without them, curves take their directions from neighbouring pings. */
export function hasCourses({ speed, heading }: Pings): boolean {
  return [speed, heading].every((column) => column?.some((value) => value >= 0));
}

function atMost([u, v]: [number, number], maxSpeed: number): [number, number] {
  const scale = Math.min(1, maxSpeed / Math.sqrt(u * u + v * v));
  return [u * scale, v * scale];
}

function velocityAt(pings: Pings, row: number, { northOffset, maxGap }: HermiteSettings): [number, number] {
  const { x, y, time } = pings;
  const [speed, heading] = [pings.speed?.[row] ?? Number.NaN, pings.heading?.[row] ?? Number.NaN];
  if (speed >= 0 && heading >= 0 && heading <= 360) {
    const bearing = (heading + northOffset(x[row], y[row])) * RADIANS_PER_DEGREE;
    return [speed * Math.sin(bearing), speed * Math.cos(bearing)];
  }
  const joined = (end: number): boolean => followsOn(pings, end) && time[end] - time[end - 1] <= maxGap;
  const [from, to] = [joined(row) ? row - 1 : row, joined(row + 1) ? row + 1 : row];
  const seconds = time[to] - time[from];
  return [(x[to] - x[from]) / seconds, (y[to] - y[from]) / seconds];
}

/** The line through the pings from `first` to `last`, with the vertices that its legs need. */
export function trackThrough(pings: XY, legs: Legs, first: number, last: number): XY {
  let count = 1;
  for (let row = first + 1; row <= last; row++) count += legs.pieces(row);
  const track = { x: new Float64Array(count), y: new Float64Array(count) };
  for (let row = first, next = 0; row <= last; row++, next++) {
    const pieces = row === first ? 1 : legs.pieces(row);
    for (let piece = 1; piece < pieces; piece++) legs.locate(row, piece / pieces, track, next++);
    track.x[next] = pings.x[row];
    track.y[next] = pings.y[row];
  }
  return track;
}
