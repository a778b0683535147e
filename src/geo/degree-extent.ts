import type { Crs } from "./crs.js";
import type { Bounds } from "./grid.js";
import { type LonLat, unproject, type XY } from "./projection.js";

const CHUNK_SIZE = 1 << 19;
const STEPS_PER_DEGREE = 1e7;

/**
 * The WGS 84 positions of many points, a chunk at a time in reused arrays, each with the row where it starts. They are
 * rounded to a centimetre, which gives back the digits that were projected.
 */
export function* degreeChunks({ x, y }: XY, crs: Crs): Generator<LonLat & { first: number }> {
  const [lons, lats] = [0, 1].map(() => new Float64Array(Math.min(CHUNK_SIZE, x.length)));
  for (let first = 0; first < x.length; first += CHUNK_SIZE) {
    const end = Math.min(x.length, first + CHUNK_SIZE);
    const [lon, lat] = [lons.subarray(0, end - first), lats.subarray(0, end - first)];
    unproject({ x: x.subarray(first, end), y: y.subarray(first, end) }, crs, { lon, lat });
    for (let i = 0; i < lon.length; i++) {
      lon[i] = Math.round(lon[i] * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
      lat[i] = Math.round(lat[i] * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
    }
    yield { lon, lat, first };
  }
}

/**
 * The box around positions, leaving out rows where `skipped` is not 0. Across the 180th meridian its west is greater
 * than its east, as in RFC 7946.
 */
export function degreeExtent(chunks: Iterable<LonLat & { first?: number }>, skipped?: Uint8Array): Bounds {
  let [west, south, east, north] = [180, 90, -180, -90];
  // Where the eastern hemisphere's positions begin and the western's end: the box's sides, if it spans the meridian.
  let [firstEastern, lastWestern] = [180, -180];
  for (const { lon, lat, first = 0 } of chunks) {
    for (let i = 0; i < lon.length; i++) {
      if (skipped !== undefined && skipped[first + i] !== 0) continue;
      const [u, v] = [lon[i], lat[i]];
      if (u < west) west = u;
      if (u > east) east = u;
      if (v < south) south = v;
      if (v > north) north = v;
      if (u < 0 && u > lastWestern) lastWestern = u;
      if (u >= 0 && u < firstEastern) firstEastern = u;
    }
  }
  const across = west < 0 && east >= 0 && lastWestern + 360 - firstEastern < east - west;
  return across ? [firstEastern, south, lastWestern, north] : [west, south, east, north];
}
