import type { Position } from "geojson";
import type { Bounds } from "../../geo/grid.js";
import type { VectorProduct } from "../../products/layer.js";

/** Well-known binary's type codes. Each Multi type is three above its single one. */
const WKB_TYPE = { point: 1, line: 2, polygon: 3 };
/** "GP", and version 0. */
const MAGIC = 0x475000;
const LITTLE_ENDIAN = 1;
const HAS_XY_ENVELOPE = 2;
const [HEADER_BYTES, ENVELOPE_BYTES] = [8, 32];

const emptyBounds = (): Bounds => [Infinity, Infinity, -Infinity, -Infinity];

/** Turns the geometries of one layer into GeoPackage blobs (OGC 12-128, clause 2.1.3), and gathers their extent. */
export class GeometryEncoder {
  readonly extent = emptyBounds();
  /** Of the last geometry. */
  bounds = emptyBounds();
  private view = new DataView(new ArrayBuffer(0));
  private at = 0;

  constructor(
    private readonly type: VectorProduct["geometryType"],
    private readonly multi: boolean,
    private readonly srsId: number,
  ) {}

  /** `parts` is as from `partsOf`. The next call overwrites the blob. */
  encode(parts: Position[][][]): Uint8Array {
    const { type, multi } = this;
    const view = this.roomFor(parts);
    const bounds = emptyBounds();
    view.setUint32(0, (MAGIC << 8) | LITTLE_ENDIAN | (multi ? HAS_XY_ENVELOPE : 0));
    view.setInt32(4, this.srsId, true);
    this.at = HEADER_BYTES + (multi ? ENVELOPE_BYTES : 0);
    if (multi) {
      this.putType(WKB_TYPE[type] + 3);
      this.putCount(parts.length);
    }
    for (const part of parts) {
      this.putType(WKB_TYPE[type]);
      if (type === "polygon") this.putCount(part.length);
      for (const path of part) this.putPath(path, bounds);
    }
    if (multi) {
      // An envelope runs west, east, south, north.
      for (const [slot, side] of [0, 2, 1, 3].entries()) view.setFloat64(HEADER_BYTES + 8 * slot, bounds[side], true);
    }
    widen(this.extent, bounds[0], bounds[1]);
    widen(this.extent, bounds[2], bounds[3]);
    this.bounds = bounds;
    return new Uint8Array(view.buffer, 0, this.at);
  }

  private roomFor(parts: Position[][][]): DataView {
    let bytes = HEADER_BYTES + ENVELOPE_BYTES + 9 * (1 + parts.length);
    for (const part of parts) for (const path of part) bytes += 4 + 16 * path.length;
    if (bytes > this.view.byteLength) this.view = new DataView(new ArrayBuffer(2 * bytes));
    return this.view;
  }

  private putType(code: number): void {
    this.view.setUint8(this.at++, LITTLE_ENDIAN);
    this.putCount(code);
  }

  private putCount(count: number): void {
    this.view.setUint32(this.at, count, true);
    this.at += 4;
  }

  private putPath(path: Position[], bounds: Bounds): void {
    if (this.type !== "point") this.putCount(path.length);
    for (let i = 0; i < path.length; i++, this.at += 16) {
      this.view.setFloat64(this.at, path[i][0], true);
      this.view.setFloat64(this.at + 8, path[i][1], true);
      widen(bounds, path[i][0], path[i][1]);
    }
  }
}

function widen(bounds: Bounds, x: number, y: number): void {
  if (x < bounds[0]) bounds[0] = x;
  if (y < bounds[1]) bounds[1] = y;
  if (x > bounds[2]) bounds[2] = x;
  if (y > bounds[3]) bounds[3] = y;
}
