import type { Position } from "geojson";
import { wrapLongitude } from "./longitude.js";
import { intersectPolygons } from "./overlay.js";
import type { Polygons } from "./polygons.js";

/** The same path with longitudes that run on past ±180 instead of jumping, starting within 180° of `near`. */
export function unwrapPath(path: readonly Position[], near = path[0][0]): Position[] {
  let previous = near;
  return path.map((position) => {
    const turns = Math.round((previous - position[0]) / 360);
    previous = position[0] + 360 * turns;
    return turns === 0 ? position : [previous, position[1]];
  });
}

export function jumpsAntimeridian(path: readonly Position[]): boolean {
  return path.some((position, i) => i > 0 && Math.abs(position[0] - path[i - 1][0]) > 180);
}

/** A line in degrees as parts that each keep to one side of the 180th meridian (RFC 7946, 3.1.9). */
export function cutLine(line: Position[]): Position[][] {
  if (!jumpsAntimeridian(line)) return line.length > 1 ? [line] : [];
  const parts: Position[][] = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const [[lon0, lat0], [lon1, lat1]] = [line[i - 1], line[i]];
    if (Math.abs(lon1 - lon0) > 180) {
      const edge = 180 * Math.sign(lon0);
      const lat = lat0 + (lat1 - lat0) * ((edge - lon0) / wrapLongitude(lon1 - lon0) || 0);
      parts[parts.length - 1].push([edge, lat]);
      parts.push([[-edge, lat]]);
    }
    parts[parts.length - 1].push(line[i]);
  }
  return parts.filter((part) => part.some(([lon, lat]) => lon !== part[0][0] || lat !== part[0][1]));
}

/** Polygons in degrees as parts on either side of the 180th meridian. */
export function cutPolygons(polygons: Polygons): Polygons {
  return polygons.flatMap(([outer, ...holes]) => {
    if (!jumpsAntimeridian(outer)) return [[outer, ...holes]];
    const shell = closeOverPole(unwrapPath(outer));
    const middle = shell.reduce((total, [lon]) => total + lon, 0) / shell.length;
    const unwrapped = [[shell, ...holes.map((hole) => closeOverPole(unwrapPath(hole, middle)))]];
    return [-360, 0, 360].flatMap((shift) => {
      const [west, east] = [shift - 180, shift + 180];
      const world = [
        [west, -90],
        [east, -90],
        [east, 90],
        [west, 90],
        [west, -90],
      ];
      return intersectPolygons(unwrapped, [[world]]).map((rings) =>
        rings.map((ring) => ring.map(([lon, lat]) => [lon - shift, lat])),
      );
    });
  });
}

/** A ring around a pole ends a full turn from where it began; in degrees it is closed along the pole's edge. */
export function closeOverPole(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  if (Math.abs(first[0] - last[0]) < 180) return [...ring.slice(0, -1), first];
  const pole = 90 * Math.sign(first[1]);
  return [...ring, [last[0], pole], [first[0], pole], first];
}
