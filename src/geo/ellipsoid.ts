import { wrapLongitude } from "./longitude.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;
const SEMI_MAJOR_AXIS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

/** The metres in one degree of longitude and of latitude on the WGS 84 ellipsoid. */
export function metresPerDegree(lat: number): [east: number, north: number] {
  const sine = Math.sin(lat * RADIANS_PER_DEGREE);
  const w = 1 - ECCENTRICITY_SQUARED * sine * sine;
  const primeVertical = (SEMI_MAJOR_AXIS * RADIANS_PER_DEGREE) / Math.sqrt(w);
  return [primeVertical * Math.cos(lat * RADIANS_PER_DEGREE), (primeVertical * (1 - ECCENTRICITY_SQUARED)) / w];
}

/** The true metres between two nearby positions: within 0.01% up to 100 km, below 75° of latitude. */
export function nearbyDistance(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const [east, north] = metresPerDegree((lat1 + lat2) / 2);
  return Math.hypot(east * wrapLongitude(lon2 - lon1), north * (lat2 - lat1));
}
