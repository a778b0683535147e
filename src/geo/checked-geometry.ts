// Checks of the positions that a caller hands to an analysis.
import { checkedColumn, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { wrapLongitude } from "./longitude.js";
import type { LonLat } from "./projection.js";

/** WGS 84 degrees, in new arrays. Longitudes may run from 0 to 360. `names` are those of the two arguments. */
export function checkedDegrees(names: [lon: string, lat: string], lon: Numbers, lat: Numbers): LonLat {
  const within = (name: string, values: Numbers, limit: number): Float64Array => {
    const degrees = checkedColumn(name, values);
    const row = degrees.findIndex((value) => Math.abs(value) > limit);
    if (row < 0) return degrees;
    throw new InputError(`${name}[${row}] is ${degrees[row]}.`, "Give degrees; longitude and latitude may be swapped.");
  };
  return {
    lon: within(names[0], lon, 360).map((degrees) => (Math.abs(degrees) > 180 ? wrapLongitude(degrees) : degrees)),
    lat: within(names[1], lat, 90).slice(),
  };
}
