import { pick } from "../numerics/arrays.js";
import { mean } from "../numerics/statistics.js";
import { convexHull } from "./hull.js";
import type { Polygons } from "./polygons.js";
import type { XY } from "./projection.js";

/** Far strays swell the spread by which the rest are judged, so the points go in rounds. */
const ROUNDS = 4;

/** The convex hull of a share of the points, leaving out those farthest from the rest by Mahalanobis distance. */
export function coreHull(points: XY, share: number): Polygons {
  const toDrop = Math.floor((1 - share) * points.x.length + 1e-9);
  let kept = points;
  for (let round = 1; round <= ROUNDS; round++) {
    const distance = mahalanobisSquared(kept);
    const nearestFirst = Uint32Array.from(distance.keys()).sort((a, b) => distance[a] - distance[b]);
    const staying = nearestFirst.subarray(0, points.x.length - Math.floor((toDrop * round) / ROUNDS));
    kept = { x: pick(kept.x, staying), y: pick(kept.y, staying) };
  }
  return convexHull(kept);
}

/** Up to a constant factor, which a ranking does not need. */
function mahalanobisSquared({ x, y }: XY): Float64Array {
  const [centreX, centreY] = [mean(x), mean(y)];
  const [u, v] = [x.map((value) => value - centreX), y.map((value) => value - centreY)];
  const product = (a: Float64Array, b: Float64Array): number => mean(a.map((value, i) => value * b[i]));
  const [uu, uv, vv] = [product(u, u), product(u, v), product(v, v)];
  return u.map((value, i) => vv * value ** 2 - 2 * uv * value * v[i] + uu * v[i] ** 2);
}
