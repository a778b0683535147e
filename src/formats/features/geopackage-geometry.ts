// GeoPackage 1.4, clause 2.1.3: a short header and an envelope, then ISO well-known binary.
import type { Geometry, Position } from "geojson";

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const [EMPTY, EXTENDED] = [0x10, 0x20];
/** MULTICURVE (11) and MULTISURFACE (12) are read if their parts are straight. */
const COLLECTIONS: Record<number, [whole: Geometry["type"], member: Geometry["type"]]> = {
  4: ["MultiPoint", "Point"],
  5: ["MultiLineString", "LineString"],
  6: ["MultiPolygon", "Polygon"],
  11: ["MultiLineString", "LineString"],
  12: ["MultiPolygon", "Polygon"],
};
const COMPOUND_CURVE = 9;
const CURVE_POLYGON = 10;
/** The top bits of a type in PostGIS's extended form. */
const BIT = { z: 31, m: 30, srid: 29 };
const MAX_NESTING = 8;

/** A geometry in two dimensions, null if it is empty, or else a clause that says why it cannot be read. */
export function parseGeopackageGeometry(blob: Uint8Array): Geometry | null | string {
  const flags = blob[3];
  const envelope = ENVELOPE_BYTES[(flags >> 1) & 7];
  if (blob.length < 8 || blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined || flags & EXTENDED) {
    return "the geometry is not in the standard GeoPackage form";
  }
  return flags & EMPTY ? null : parseWkb(blob.subarray(8 + envelope));
}

/** The same, from well-known binary alone. */
export function parseWkb(bytes: Uint8Array): Geometry | null | string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // Most are plain points, of which a file may hold millions. An empty one has NaN for its coordinates.
  if (bytes.length === 21 && bytes[0] === 1 && view.getUint32(1, true) === 1) {
    const coordinates = [view.getFloat64(5, true), view.getFloat64(13, true)];
    return Number.isFinite(coordinates[0] + coordinates[1]) ? { type: "Point", coordinates } : null;
  }
  try {
    return readWkb(view);
  } catch (error) {
    if (error instanceof RangeError) return "the geometry is damaged";
    if (error instanceof UnknownShape) return "the geometry is curved, or of an unknown type";
    throw error;
  }
}

class UnknownShape extends Error {}

/** Throws a RangeError if the bytes run out or make no sense. */
function readWkb(view: DataView): Geometry {
  let at = 0;
  const take = (bytes: number): number => {
    at += bytes;
    return at - bytes;
  };
  const geometry = (nesting: number): Geometry => {
    const isLittle = view.getUint8(take(1)) === 1;
    const code = view.getUint32(take(4), isLittle);
    // Thousands mark Z, M or both; some writers set the top bits instead.
    const iso = code & 0x1fffffff;
    const extras = [0, 1, 1, 2][Math.floor(iso / 1000)] + (code >>> BIT.z) + ((code >>> BIT.m) & 1);
    if ((code >>> BIT.srid) & 1) take(4);
    if (Number.isNaN(extras) || nesting > MAX_NESTING) throw new UnknownShape();
    const list = <T>(item: () => T): T[] => {
      const length = view.getUint32(take(4), isLittle);
      if (4 * length > view.byteLength - at) throw new RangeError("A count is larger than the geometry.");
      return Array.from({ length }, item);
    };
    const position = (): Position => {
      const first = take(8 * (2 + extras));
      const [x, y] = [view.getFloat64(first, isLittle), view.getFloat64(first + 8, isLittle)];
      if (!Number.isFinite(x + y)) throw new RangeError("A coordinate is not a number.");
      return [x, y];
    };
    const type = iso % 1000;
    if (type === 1) return { type: "Point", coordinates: position() };
    if (type === 2) return { type: "LineString", coordinates: list(position) };
    if (type === 3) return { type: "Polygon", coordinates: list(() => list(position)) };
    if (type === 7) return { type: "GeometryCollection", geometries: list(() => geometry(nesting + 1)) };
    const members = (member: Geometry["type"]): unknown[] =>
      list(() => {
        const part = geometry(nesting + 1);
        if (part.type === member && "coordinates" in part) return part.coordinates;
        throw new RangeError("A part is of another type than its collection.");
      });
    if (type === CURVE_POLYGON) return { type: "Polygon", coordinates: members("LineString") as Position[][] };
    if (type === COMPOUND_CURVE) {
      const stretches = members("LineString") as Position[][];
      return { type: "LineString", coordinates: stretches.flatMap((stretch, i) => stretch.slice(i > 0 ? 1 : 0)) };
    }
    if (!COLLECTIONS[type]) throw new UnknownShape();
    const [whole, member] = COLLECTIONS[type];
    return { type: whole, coordinates: members(member) } as Geometry;
  };
  return geometry(0);
}
