import type { Crs } from "./crs.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";
import { projector } from "./projection.js";

/** Meridians converge by about a tenth of a degree across this many metres, so one measurement serves a block. */
const BLOCK = 10_000;
const STEP_DEGREES = 1e-4;

/** The bearing of true north on a CRS's grid, in degrees clockwise, as a function of position in metres. */
export function trueNorthBearing(crs: Crs): (x: number, y: number) => number {
  const { forward, inverse } = projector(crs);
  const bearings = new Map<number, number>();
  return (x, y) => {
    const [column, row] = [Math.round(x / BLOCK), Math.round(y / BLOCK)];
    const key = column * 32_768 + row;
    let bearing = bearings.get(key);
    if (bearing === undefined) {
      const [lon, lat] = inverse(column * BLOCK, row * BLOCK);
      const [here, south] = [forward(lon, lat), forward(lon, lat - STEP_DEGREES)];
      bearing = Math.atan2(here[0] - south[0], here[1] - south[1]) / RADIANS_PER_DEGREE || 0;
      bearings.set(key, bearing);
    }
    return bearing;
  };
}
