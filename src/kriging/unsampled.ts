import { polygonNodes } from "../geo/polygon-nodes.js";
import { type Polygons, polygonsArea } from "../geo/polygons.js";
import type { XY } from "../geo/projection.js";
import { indexPoints } from "./points.js";

/** In spacings of an even survey. Random stations leave 0.1% of the ground this far from them all. */
const FAR = 1.5;
const NOTABLE_SHARE = 0.25;

/** `share` of the ground is more than `distance` metres from every point. */
export type GroundDoubt = { code: "unsampled-ground"; share: number; distance: number };

/** For an area that was drawn round the points, as their hull is, and so may span a bay or a deep. */
export function doubtsAboutGround(points: XY, polygons: Polygons): GroundDoubt[] {
  const distance = FAR * Math.sqrt(polygonsArea(polygons) / points.x.length);
  const index = indexPoints(points);
  const { x, y } = polygonNodes(polygons, 2000);
  const share = x.filter((easting, i) => index.within(easting, y[i], distance).length === 0).length / x.length;
  return share > NOTABLE_SHARE ? [{ code: "unsampled-ground", share, distance }] : [];
}
