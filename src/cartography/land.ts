import { readFileSync } from "node:fs";
import type { Position } from "geojson";
import { clipRing } from "../geo/clip-ring.js";
import { mergePaths, toPath } from "../geo/clipper.js";
import type { Crs } from "../geo/crs.js";
import { RADIANS_PER_DEGREE } from "../geo/ellipsoid.js";
import type { Bounds } from "../geo/grid.js";
import { wrapLongitude } from "../geo/longitude.js";
import type { Polygons } from "../geo/polygons.js";
import { projector } from "../geo/projection.js";
import { centreOf, span, withMargin } from "./boxes.js";
import { degreeBox } from "./map-view.js";

/**
 * Natural Earth's land at 1:10 million, made by the build. It is a list of rings, and a ring is a list of
 * stretches of coast. Each begins with its box in degrees and the count of the Float32 numbers that it holds; those of a
 * stretch are longitudes and latitudes. Coasts run anticlockwise, and go on past ±180° instead of jumping.
 */
const LAND_FILE = new URL("../../dist/cartography/land.f32", import.meta.url);
const HEADER = 5;
/** Vertices closer together than this share of the view's width cannot be told apart on paper. */
const FINEST_SHARE = 1 / 1500;
const METRES_PER_DEGREE = 111_000;
/** Longer edges, which clipping makes, are cut up so that they bend with the projection. */
const LONGEST_EDGE_DEGREES = 0.5;

/** The land inside a box of a projected CRS. The coast may be a kilometre or more from its true place. */
export function landWithin(box: Bounds, crs: Crs): Polygons {
  const inDegrees = degreeBox(box, crs);
  if (!inDegrees) return [];
  const { forward } = projector(crs);
  const origin = centreOf(box).map(Math.round);
  const paths = ringsWithin(withMargin(inDegrees))
    .map((ring) => evenedOut(ring, (FINEST_SHARE * span(box)) / METRES_PER_DEGREE))
    .map((ring) => ring.map(([lon, lat]) => forward(wrapLongitude(lon), lat)).filter(([x]) => !Number.isNaN(x)))
    .map((ring) => positionsOf(clipRing(ring.flat(), box)))
    .filter((ring) => ring.length > 2)
    .map((ring) => toPath(ring, origin));
  return paths.length > 0 ? mergePaths(paths, origin) : [];
}

function ringsWithin(box: Bounds): Position[][] {
  const { buffer, byteOffset, length } = readFileSync(LAND_FILE);
  const numbers = new Float32Array(buffer, byteOffset, length / Float32Array.BYTES_PER_ELEMENT);
  const [west, south, east, north] = span(box) > 360 ? [-180, box[1], 180, box[3]] : box;
  const turns = [-360, 0, 360].map((shift): Bounds => [west + shift, south, east + shift, north]);
  const endOf = (at: number): number => at + HEADER + numbers[at + HEADER - 1];
  const rings: Position[][] = [];
  for (const turn of turns) {
    const isNear = (at: number): boolean =>
      numbers[at] <= turn[2] && numbers[at + 2] >= turn[0] && numbers[at + 1] <= north && numbers[at + 3] >= south;
    for (let ring = 0; ring < numbers.length; ring = endOf(ring)) {
      if (!isNear(ring)) continue;
      const vertices: number[] = [];
      // A distant stretch is cut short by a straight line, which stays inside its box and so changes nothing here.
      for (let at = ring + HEADER; at < endOf(ring); at = endOf(at)) {
        vertices.push(...numbers.subarray(at + HEADER, isNear(at) ? endOf(at) : at + HEADER + 2));
      }
      rings.push(positionsOf(clipRing(vertices, turn)));
    }
  }
  return rings.filter((ring) => ring.length > 2);
}

/** The ring with no edge much shorter than `shortest` degrees of arc, or longer than half a degree. */
function evenedOut(ring: Position[], shortest: number): Position[] {
  const kept = [ring[0]];
  for (const [lon, lat] of [...ring, ring[0]]) {
    const [lastLon, lastLat] = kept[kept.length - 1];
    const east = lon - lastLon;
    const north = lat - lastLat;
    const pieces = Math.ceil(Math.hypot(east, north) / LONGEST_EDGE_DEGREES);
    if (pieces === 1 && Math.hypot(east * Math.cos(lat * RADIANS_PER_DEGREE), north) < shortest) continue;
    for (let i = 1; i <= pieces; i++) {
      kept.push([lastLon + (east * i) / pieces, lastLat + (north * i) / pieces]);
    }
  }
  return kept;
}

function positionsOf(flat: number[]): Position[] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}
