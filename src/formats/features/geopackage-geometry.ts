// GeoPackage 1.4, clause 2.1.3: a short header and an envelope, then ISO well-known binary.
import type { Geometry, Position } from "geojson";

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const [EMPTY, EXTENDED] = [0x10, 0x20];
const COLLECTIONS = {
  4: ["MultiPoint", "Point"],
  5: ["MultiLineString", "LineString"],
  6: ["MultiPolygon", "Polygon"],
} as const;
const MAX_NESTING = 8;

/** A geometry in two dimensions, null if it is empty, or else a clause that says why it cannot be read. */
export function parseGeopackageGeometry(blob: Uint8Array): Geometry | null | string {
  const flags = blob[3];
  const envelope = ENVELOPE_BYTES[(flags >> 1) & 7];
  if (blob.length < 8 || blob[0] !== 0x47 || blob[1] !== 0x50 || envelope === undefined || flags & EXTENDED) {
    return "the geometry is not in the standard GeoPackage form";
  }
  if (flags & EMPTY) return null;
  try {
    return readWkb(new DataView(blob.buffer, blob.byteOffset, blob.length), 8 + envelope);
  } catch (error) {
    if (error instanceof RangeError) return "the geometry is damaged";
    if (error instanceof UnknownShape) return "the geometry is curved, or of an unknown type";
    throw error;
  }
}

class UnknownShape extends Error {}

/** Throws a RangeError if the bytes run out or make no sense. */
function readWkb(view: DataView, start: number): Geometry {
  let at = start;
  const take = (bytes: number): number => {
    at += bytes;
    return at - bytes;
  };
  const geometry = (nesting: number): Geometry => {
    const isLittle = view.getUint8(take(1)) === 1;
    const code = view.getUint32(take(4), isLittle);
    // Thousands mark Z, M or both; some writers set the top bit for Z instead.
    const iso = code & 0x7fffffff;
    const extras = [0, 1, 1, 2][Math.floor(iso / 1000)] + (code >>> 31);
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
    if (type !== 4 && type !== 5 && type !== 6) throw new UnknownShape();
    const [whole, member] = COLLECTIONS[type];
    const coordinates = list(() => {
      const part = geometry(nesting + 1);
      if (part.type !== member) throw new RangeError("A part is of another type than its collection.");
      return part.coordinates;
    });
    return { type: whole, coordinates } as Geometry;
  };
  return geometry(0);
}
