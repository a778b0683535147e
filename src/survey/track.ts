import { metresPerDegree } from "../geo/ellipsoid.js";
import { wrapLongitude } from "../geo/longitude.js";
import { countAtMost, evenlySpaced } from "../numerics/arrays.js";
import { median, sum } from "../numerics/statistics.js";
import { isPosition, type Position } from "./hauls.js";

/** A line of a GPS or net-sensor log. It may lack the position or the width, which are then NaN. */
export interface Reading extends Position {
  time: number;
  width: number;
}

/** A haul's path on the bottom, in steps that are too long for the jitter of a GPS to lengthen. */
export interface MeasuredTrack {
  /** The width at each point is NaN if there are no readings. */
  path: (Position & { width: number })[];
  distance: number;
  /** The area over the distance, or NaN with no readings. */
  width: number;
  duration: number;
  /** The share of the time on the bottom that lies between the first position and the last. */
  coverage: number;
  /** Positions that were dropped for lying far from those before and after. */
  spikes: number;
}

const STEP_SECONDS = 30;
const LEAST_COVERAGE = 0.5;
/** As shares of the median on the bottom. */
const WIDTH_LIMITS = [0.5, 1.5];
const SPIKE = { neighbours: 3, leastMetres: 30, steps: 3 };

/**
 * Measures ∫ width × d(distance) from touchdown to lift-off. Either may be NaN, for that end of the track. Time on the
 * bottom that the track misses is taken to pass at its mean speed. Undefined if it misses over half, or never moves.
 */
export function measureTrack(readings: Reading[], touchdown: number, liftOff: number): MeasuredTrack | undefined {
  const inOrder = readings.toSorted((a, b) => a.time - b.time);
  const fixes = inOrder.filter(isPosition);
  if (fixes.length < 2) return undefined;
  const plane = tangentPlane(fixes);
  const kept = withoutSpikes(fixes.map(({ time, ...position }) => ({ time, ...plane.toMetres(position) })));
  const times = kept.map(({ time }) => time);
  const first = Math.max(times[0], touchdown || -Infinity);
  const last = Math.min(times[times.length - 1], liftOff || Infinity);
  const duration = (liftOff || last) - (touchdown || first);
  const coverage = (last - first) / duration;
  if (!(last > first && coverage >= LEAST_COVERAGE)) return undefined;

  const [xAt, yAt] = [kept.map(({ x }) => x), kept.map(({ y }) => y)].map((axis) => joinedByLines(times, axis));
  const widths = soundWidths(inOrder, first, last);
  const widthAt = joinedByLines(
    widths.map(({ time }) => time),
    widths.map(({ width }) => width),
  );
  const nodes = [...evenlySpaced(first, last, Math.max(1, Math.round((last - first) / STEP_SECONDS)) + 1)];
  const steps = nodes.slice(1).map((end, i) => {
    const start = nodes[i];
    const corners = [start, ...widths.map(({ time }) => time).filter((time) => time > start && time < end), end];
    const trapezoids = corners.slice(1).map((to, j) => ((to - corners[j]) * (widthAt(corners[j]) + widthAt(to))) / 2);
    return { length: Math.hypot(xAt(end) - xAt(start), yAt(end) - yAt(start)), width: sum(trapezoids) / (end - start) };
  });
  const length = sum(steps.map((step) => step.length));
  if (length === 0) return undefined;
  return {
    path: nodes.map((time) => ({ ...plane.toDegrees(xAt(time), yAt(time)), width: widthAt(time) })),
    distance: length / coverage,
    width: sum(steps.map((step) => step.length * step.width)) / length,
    duration,
    coverage,
    spikes: fixes.filter(({ time }) => time >= first && time <= last).length - countBetween(times, first, last),
  };
}

function countBetween(times: number[], first: number, last: number): number {
  return times.filter((time) => time >= first && time <= last).length;
}

function soundWidths(readings: Reading[], first: number, last: number): Reading[] {
  const positive = readings.filter(({ width }) => width > 0);
  const usual = median(positive.filter(({ time }) => time >= first && time <= last).map(({ width }) => width));
  return positive.filter(({ width }) => width >= WIDTH_LIMITS[0] * usual && width <= WIDTH_LIMITS[1] * usual);
}

/** Straight lines between values at ascending times, and level past the ends. NaN if there are none. */
function joinedByLines(times: number[], values: number[]): (time: number) => number {
  return (time) => {
    const next = countAtMost(times, time);
    if (next === 0 || next === times.length) return values[Math.max(0, next - 1)] ?? Number.NaN;
    const share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  };
}

/** A vessel under way is at the median of the positions around it, so one that is many steps from that is false. */
function withoutSpikes<Fix extends { x: number; y: number }>(fixes: Fix[]): Fix[] {
  const step = median(fixes.slice(1).map(({ x, y }, i) => Math.hypot(x - fixes[i].x, y - fixes[i].y)));
  const limit = Math.max(SPIKE.leastMetres, SPIKE.steps * step);
  const kept = fixes.filter(({ x, y }, i) => {
    const around = fixes.slice(Math.max(0, i - SPIKE.neighbours), i + SPIKE.neighbours + 1);
    return Math.hypot(x - median(around.map((fix) => fix.x)), y - median(around.map((fix) => fix.y))) <= limit;
  });
  return kept.length < 2 ? fixes : kept;
}

interface Plane {
  toMetres(position: Position): { x: number; y: number };
  toDegrees(x: number, y: number): Position;
}

/** True metres east and north of the middle of some nearby positions. */
function tangentPlane(positions: Position[]): Plane {
  const { lon } = positions[positions.length >> 1];
  const lat = median(positions.map((position) => position.lat));
  const [east, north] = metresPerDegree(lat);
  return {
    toMetres: (position) => ({ x: east * wrapLongitude(position.lon - lon), y: north * (position.lat - lat) }),
    toDegrees: (x, y) => ({ lon: wrapLongitude(lon + x / east), lat: lat + y / north }),
  };
}
