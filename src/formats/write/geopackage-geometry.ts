import type { Position } from "geojson";
import type { Bounds } from "../../geo/grid.js";
import type { VectorProduct } from "../../products/layer.js";

/** Well-known binary's type codes. Each Multi type is three above its single one. */
const WKB_TYPE = { point: 1, line: 2, polygon: 3 };
const LITTLE_ENDIAN = 1;
const HAS_XY_ENVELOPE = 2;

/** A geometry as a GeoPackage blob (OGC 12-128, clause 2.1.3), with its bounds. `parts` is as from `partsOf`. */
export function encodeGeometry(
  parts: Position[][][],
  type: VectorProduct["geometryType"],
  multi: boolean,
  srsId: number,
): { blob: Uint8Array; bounds: Bounds } {
  const paths = parts.flat();
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  const mostBytes = 49 + 9 * parts.length + paths.reduce((bytes, path) => bytes + 4 + 16 * path.length, 0);
  const blob = Buffer.allocUnsafe(mostBytes);
  blob.write("GP\0");
  blob[3] = LITTLE_ENDIAN | (multi ? HAS_XY_ENVELOPE : 0);
  blob.writeInt32LE(srsId, 4);
  let at = multi ? 40 : 8;
  const count = (value: number): void => {
    at = blob.writeUInt32LE(value, at);
  };
  const header = (code: number): void => {
    blob[at++] = LITTLE_ENDIAN;
    count(code);
  };
  if (multi) {
    header(WKB_TYPE[type] + 3);
    count(parts.length);
  }
  for (const part of parts) {
    header(WKB_TYPE[type]);
    if (type === "polygon") count(part.length);
    for (const path of part) {
      if (type !== "point") count(path.length);
      for (const [x, y] of path) {
        at = blob.writeDoubleLE(y, blob.writeDoubleLE(x, at));
        widen(bounds, x, y);
      }
    }
  }
  if (multi) for (const [slot, side] of [0, 2, 1, 3].entries()) blob.writeDoubleLE(bounds[side], 8 + 8 * slot);
  return { blob: blob.subarray(0, at), bounds };
}

export function widen(bounds: Bounds, x: number, y: number): void {
  if (x < bounds[0]) bounds[0] = x;
  if (y < bounds[1]) bounds[1] = y;
  if (x > bounds[2]) bounds[2] = x;
  if (y > bounds[3]) bounds[3] = y;
}
