import type { Crs } from "../geo/crs.js";
import { degreeChunks } from "../geo/degree-extent.js";
import { metresPerDegree, nearbyDistance } from "../geo/ellipsoid.js";
import type { LonLat } from "../geo/projection.js";
import { distanceBetween, MARK, type Pings } from "./pings.js";
import type { Rule } from "./sieve.js";

const TILES_PER_DEGREE = 10;
const TILES_AROUND = 360 * TILES_PER_DEGREE;

/** Drops pings within a radius of any port, in true metres whatever the working CRS. */
export function nearPorts(pings: Pings, crs: Crs, ports: LonLat, radius: number): Rule {
  const tiles = portsByTile(ports, radius);
  return (fate, drop) => {
    for (const { lon, lat, first } of degreeChunks(pings, crs)) {
      for (let i = 0; i < lon.length; i++) {
        const nearby = tiles.get(tileKey(tileOf(lon[i]), tileOf(lat[i])));
        if (nearby === undefined || fate[first + i] !== 0) continue;
        const inReach = (port: number): boolean =>
          nearbyDistance(lon[i], lat[i], ports.lon[port], ports.lat[port]) <= radius;
        if (nearby.some(inReach)) drop(first + i);
      }
    }
  };
}

const tileOf = (degrees: number): number => Math.floor(degrees * TILES_PER_DEGREE);
const tileKey = (column: number, row: number): number =>
  row * TILES_AROUND + ((column + 2 * TILES_AROUND) % TILES_AROUND);

/** The ports whose circles may reach into each tile of the globe. */
function portsByTile({ lon, lat }: LonLat, radius: number): Map<number, number[]> {
  const tiles = new Map<number, number[]>();
  const height = radius / metresPerDegree(0)[1];
  for (let port = 0; port < lon.length; port++) {
    const width = Math.min(180, radius / metresPerDegree(Math.min(90, Math.abs(lat[port]) + height))[0]);
    for (let row = tileOf(lat[port] - height); row <= tileOf(lat[port] + height); row++) {
      for (let column = tileOf(lon[port] - width); column <= tileOf(lon[port] + width); column++) {
        const key = tileKey(column, row);
        tiles.set(key, [...(tiles.get(key) ?? []), port]);
      }
    }
  }
  return tiles;
}

/** The fates, in a sieve, of pings in port and on land. */
export interface AshoreFates {
  port: number[];
  land: number[];
}

/**
 * Marks the kept pings that follow a stay in port or on land. Those next to a port call are marked as leaving or
 * entering for as long as they stay within `approach` metres of the vessel's nearest ping in port.
 */
export function markStays(pings: Pings, fate: Uint8Array, ashore: AshoreFates, approach: number): Uint8Array {
  const { codes } = pings.vessel;
  const marks = pings.marks?.slice() ?? new Uint8Array(fate.length);
  const stayMarks = new Uint8Array(256);
  for (const code of ashore.land) stayMarks[code] = MARK.afterBreak;
  for (const code of ashore.port) stayMarks[code] = MARK.afterBreak | MARK.afterPort;

  const markApproaches = (step: 1 | -1, mark: number): void => {
    let inPort = -1;
    for (let row = step > 0 ? 0 : fate.length - 1; row >= 0 && row < fate.length; row += step) {
      if (stayMarks[fate[row]] & MARK.afterPort) inPort = row;
      if (inPort < 0 || fate[row] !== 0) continue;
      if (codes[row] === codes[inPort] && distanceBetween(pings, inPort, row) <= approach) marks[row] |= mark;
      else inPort = -1;
    }
  };
  markApproaches(1, MARK.leaving);
  markApproaches(-1, MARK.entering);

  for (let row = 0, pending = 0; row < fate.length; row++) {
    if (row > 0 && codes[row] !== codes[row - 1]) pending = 0;
    marks[row] |= pending;
    pending = fate[row] === 0 ? 0 : stayMarks[fate[row]] | (marks[row] & (MARK.afterBreak | MARK.afterPort));
  }
  return marks;
}
