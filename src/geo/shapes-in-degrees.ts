import type { LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon, Position } from "geojson";
import { cutLine, cutPolygons, jumpsAntimeridian } from "./antimeridian.js";
import type { Crs } from "./crs.js";
import { dissolvePolygons } from "./overlay.js";
import { type Polygons, signedRingArea } from "./polygons.js";
import { type LonLat, unproject } from "./projection.js";
import { ringsConflict } from "./ring-contact.js";

type Shape = Point | MultiPoint | LineString | MultiLineString | Polygon | MultiPolygon;

/** A straight edge is a curve in degrees. At this length the two part by about 10 cm in middle latitudes. */
const MAX_EDGE_METRES = 2000;
const FINE_EDGE_METRES = 100;
/** A tenth of a millimetre. */
const STEPS_PER_DEGREE = 1e9;

/** Every shape as parts that are lists of paths, so that one routine serves points, lines and polygons. */
export function partsOf(shape: Shape): Position[][][] {
  switch (shape.type) {
    case "Point":
      return [[[shape.coordinates]]];
    case "MultiPoint":
      return shape.coordinates.map((point) => [[point]]);
    case "LineString":
      return [[shape.coordinates]];
    case "MultiLineString":
      return shape.coordinates.map((line) => [line]);
    case "Polygon":
      return [shape.coordinates];
    case "MultiPolygon":
      return shape.coordinates;
  }
}

/**
 * Shapes in a CRS as RFC 7946 wants them: in WGS 84, cut at the 180th meridian, outer rings anticlockwise, and still
 * valid. Lines and polygons come out as their Multi types. Give many at once, which is faster.
 */
export function shapesInDegrees(shapes: readonly (Shape | null)[], crs: Crs): (Shape | null)[] {
  const parts = shapes.map((shape) => (shape ? partsOf(shape) : []));
  return unprojectParts(parts, crs, MAX_EDGE_METRES).map((converted, i): Shape | null => {
    const type = shapes[i]?.type;
    if (type === undefined || converted.length === 0) return null;
    if (type === "Point") return { type, coordinates: converted[0][0][0] };
    if (type === "MultiPoint") return { type, coordinates: converted.flat(2) };
    if (type === "LineString" || type === "MultiLineString") {
      const lines = converted.flat().flatMap(cutLine);
      return lines.length > 0 ? { type: "MultiLineString", coordinates: lines } : null;
    }
    const polygons = validInDegrees(converted, () => unprojectParts([parts[i]], crs, FINE_EDGE_METRES)[0]);
    return polygons.length > 0 ? { type: "MultiPolygon", coordinates: polygons } : null;
  });
}

function validInDegrees(converted: Polygons, convertFinely: () => Polygons): Polygons {
  const tidy = (polygons: Polygons): Polygons => {
    const enclosing = polygons
      .filter(([outer]) => outer.length > 3)
      .map((rings) => rings.filter((ring) => ring.length > 3));
    return enclosing.some(([outer]) => jumpsAntimeridian(outer)) ? cutPolygons(enclosing) : enclosing;
  };
  // Edges that nearly touch in metres can cross once they are straightened and rounded in degrees.
  let polygons = tidy(converted);
  if (ringsConflict(polygons.flat())) {
    polygons = tidy(convertFinely());
    if (ringsConflict(polygons.flat())) polygons = dissolvePolygons(polygons);
  }
  return polygons.map((rings) =>
    rings.map((ring, i) => (signedRingArea(ring) > 0 === (i === 0) ? ring : ring.toReversed())),
  );
}

function unprojectParts(shapes: Position[][][][], crs: Crs, maxEdgeMetres: number): Position[][][][] {
  const vertices = { x: [] as number[], y: [] as number[] };
  const ends = shapes.map((parts) =>
    parts.map((paths) => paths.map((path) => addPath(vertices, path, crs.isGeographic ? Infinity : maxEdgeMetres))),
  );
  const [lon, lat] = [new Float64Array(vertices.x), new Float64Array(vertices.y)];
  if (crs.epsg !== 4326) unproject({ x: lon, y: lat }, crs, { lon, lat });
  if (lon.includes(Number.NaN)) throw new Error(`A vertex lies outside ${crs.name}.`);
  let start = 0;
  const take = (end: number): Position[] => {
    const path = roundedPath({ lon, lat }, start, end);
    start = end;
    return path;
  };
  return ends.map((parts) => parts.map((paths) => paths.map(take)));
}

/** Appends a path's vertices, and more along its long edges. Returns where it ends. */
function addPath({ x, y }: { x: number[]; y: number[] }, path: Position[], maxEdge: number): number {
  for (let i = 0; i < path.length; i++) {
    const from = path[Math.max(0, i - 1)];
    const east = path[i][0] - from[0];
    const north = path[i][1] - from[1];
    const pieces = Math.ceil(Math.sqrt(east * east + north * north) / maxEdge);
    for (let k = 1; k < pieces; k++) {
      x.push(from[0] + (east * k) / pieces);
      y.push(from[1] + (north * k) / pieces);
    }
    x.push(path[i][0]);
    y.push(path[i][1]);
  }
  return x.length;
}

/** Without the vertices that rounding makes repeat. */
function roundedPath({ lon, lat }: LonLat, start: number, end: number): Position[] {
  const path: Position[] = [];
  let last: Position | undefined;
  for (let i = start; i < end; i++) {
    const east = Math.round(lon[i] * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
    const north = Math.round(lat[i] * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
    if (last && last[0] === east && last[1] === north) continue;
    last = [east, north];
    path.push(last);
  }
  return path;
}
