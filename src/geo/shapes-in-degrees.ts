import type { LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon, Position } from "geojson";
import { cutLine, cutPolygons, jumpsAntimeridian } from "./antimeridian.js";
import type { Crs } from "./crs.js";
import { dissolvePolygons } from "./overlay.js";
import { type Polygons, signedRingArea, toXY } from "./polygons.js";
import { unproject } from "./projection.js";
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
    const polygons = validPolygons(converted, () => unprojectParts([parts[i]], crs, FINE_EDGE_METRES)[0]);
    return polygons.length > 0 ? { type: "MultiPolygon", coordinates: polygons } : null;
  });
}

function validPolygons(converted: Polygons, convertFinely: () => Polygons): Polygons {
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
  const dense = crs.isGeographic
    ? shapes
    : shapes.map((parts) => parts.map((paths) => paths.map((path) => divideEdges(path, maxEdgeMetres))));
  const flat = toXY(dense.flat(3));
  const { lon, lat } =
    crs.epsg === 4326 ? { lon: flat.x, lat: flat.y } : unproject(flat, crs, { lon: flat.x, lat: flat.y });
  const rounded = (degrees: number): number => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  let next = 0;
  const take = ({ length }: Position[]): Position[] => {
    const path: Position[] = [];
    for (const end = next + length; next < end; next++) {
      const position = [rounded(lon[next]), rounded(lat[next])];
      if (Number.isNaN(position[0])) throw new Error(`A vertex lies outside ${crs.name}.`);
      const last = path[path.length - 1];
      if (!last || last[0] !== position[0] || last[1] !== position[1]) path.push(position);
    }
    return path;
  };
  return dense.map((parts) => parts.map((paths) => paths.map(take)));
}

function divideEdges(path: Position[], maxLength: number): Position[] {
  const divided = path.slice(0, 1);
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    const pieces = Math.ceil(Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2) / maxLength);
    for (let k = 1; k < pieces; k++)
      divided.push([from[0] + ((to[0] - from[0]) * k) / pieces, from[1] + ((to[1] - from[1]) * k) / pieces]);
    divided.push(to);
  }
  return divided;
}
