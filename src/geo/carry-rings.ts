import type { Position } from "geojson";
import type { PointTransform } from "./tiled-transform.js";

/** West, south, east and north. In degrees, east may pass 180. */
export type Box = [west: number, south: number, east: number, north: number];

const MAX_HALVINGS = 12;

/** A closed ring in other coordinates, with its edges halved until each is within `tolerance` of its true image. */
export function carryRing(ring: readonly Position[], transform: PointTransform, tolerance: number): Position[] {
  const images = ring.map(([u, v]) => transform(u, v));
  const carried: Position[] = images.slice(0, 1);
  const follow = (from: Position, to: Position, start: Position, end: Position, halvings: number): void => {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const image = transform(middle[0], middle[1]);
    const miss = Math.hypot(image[0] - (start[0] + end[0]) / 2, image[1] - (start[1] + end[1]) / 2);
    if (!(miss > tolerance) || halvings === MAX_HALVINGS) return void carried.push(end);
    follow(from, middle, start, image, halvings + 1);
    follow(middle, to, image, end, halvings + 1);
  };
  for (let i = 1; i < ring.length; i++) follow(ring[i - 1], ring[i], images[i - 1], images[i], 0);
  return carried;
}

/**
 * A ring in degrees whose longitudes run on through the 180th meridian. An edge of a whole turn is meant as it is,
 * as along the bottom of a map of the world; any other edge takes the shorter way.
 */
export function unwrapRing(ring: readonly Position[]): Position[] {
  let turns = 0;
  const unwrapped = ring.map(([lon, lat], i) => {
    const step = i === 0 ? 0 : lon - ring[i - 1][0];
    if (Math.abs(step) > 180 && Math.abs(step) < 359.999) turns -= Math.sign(step);
    return [lon + 360 * turns, lat];
  });
  return turns === 0 ? unwrapped : [...ring];
}

/** Sutherland and Hodgman's clipping. The result may run along the box and back, which a union then tidies. */
export function clipRing(ring: readonly Position[], box: Box): Position[] {
  let points = ring.slice(1);
  for (const [side, limit] of box.entries()) {
    const [axis, sign] = [side % 2, side < 2 ? 1 : -1];
    const kept: Position[] = [];
    for (const [i, to] of points.entries()) {
      const from = points.at(i - 1) as Position;
      const [wasIn, isIn] = [sign * (from[axis] - limit) >= 0, sign * (to[axis] - limit) >= 0];
      if (wasIn !== isIn) {
        const share = (limit - from[axis]) / (to[axis] - from[axis]);
        const along = from[1 - axis] + share * (to[1 - axis] - from[1 - axis]);
        kept.push(axis === 0 ? [limit, along] : [along, limit]);
      }
      if (isIn) kept.push(to);
    }
    points = kept;
  }
  return closedRing(points);
}

/** Closed, in two dimensions and without repeated vertices. Empty if fewer than three are left. */
export function closedRing(points: readonly Position[]): Position[] {
  const differs = (point: Position, i: number): boolean => {
    const [x, y] = points.at(i - 1) as Position;
    return point[0] !== x || point[1] !== y;
  };
  const distinct = points.filter(differs).map(([x, y]) => [x, y]);
  return distinct.length < 3 ? [] : [distinct[distinct.length - 1], ...distinct];
}
