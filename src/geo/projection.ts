import proj4 from "proj4";
import type { Crs } from "./crs.js";
import { type PointTransform, transformPoints } from "./tiled-transform.js";

/** WGS 84 degrees. */
export interface LonLat {
  lon: Float64Array;
  lat: Float64Array;
}

/** Coordinates in a projected CRS: metres, in the working one. */
export interface XY {
  x: Float64Array;
  y: Float64Array;
}

/** One point at a time. A point that the CRS cannot hold comes out as NaN. */
export interface Projector {
  forward: PointTransform;
  inverse: PointTransform;
}

// Each tolerance is about a hundredth of a millimetre.
const DEGREE_TILES = { tileSize: 0.25, tolerance: 1e-5 };
const METRE_TILES = { tileSize: 16_384, tolerance: 1e-10 };
const DEGREE_TILES_BACK = { tileSize: 0.25, tolerance: 1e-10 };

const projectors = new Map<string, Projector>();

export function projector({ definition }: Crs): Projector {
  let found = projectors.get(definition);
  if (!found) {
    const converter = proj4("EPSG:4326", definition);
    found = { forward: guarded(converter.forward), inverse: guarded(converter.inverse) };
    projectors.set(definition, found);
  }
  return found;
}

function guarded(convert: (point: [number, number]) => [number, number]): PointTransform {
  return (u, v) => {
    try {
      const point = convert([u, v]);
      if (Number.isFinite(point[0] + point[1])) return point;
    } catch {
      // proj4 throws for some points outside a projection's domain, and returns null or Infinity for others.
    }
    return [Number.NaN, Number.NaN];
  };
}

/** Projects WGS 84 positions. To save memory, `into` may hold the input's own arrays. */
export function project(
  { lon, lat }: LonLat,
  crs: Crs,
  into: XY = { x: new Float64Array(lon.length), y: new Float64Array(lon.length) },
): XY {
  transformPoints(projector(crs).forward, DEGREE_TILES, [lon, lat], [into.x, into.y]);
  return into;
}

/** The WGS 84 positions of coordinates in a CRS. `into` may hold the input's own arrays. */
export function unproject(
  { x, y }: XY,
  crs: Crs,
  into: LonLat = { lon: new Float64Array(x.length), lat: new Float64Array(x.length) },
): LonLat {
  transformPoints(
    projector(crs).inverse,
    crs.isGeographic ? DEGREE_TILES_BACK : METRE_TILES,
    [x, y],
    [into.lon, into.lat],
  );
  return into;
}
