import { coreHull } from "../geo/core-hull.js";
import type { Polygons } from "../geo/polygons.js";
import { pick } from "../numerics/arrays.js";
import type { Sweeps } from "../vms/sweeps.js";

/** So many pings, taken evenly, outline a fishery as well as all of them. */
const MAX_PINGS = 20_000;

/** The convex polygon around a share of a fleet's fishing pings. */
export function fishedOutline({ pings, rows }: Sweeps, share: number): Polygons {
  const stride = Math.ceil(rows.length / MAX_PINGS);
  const sample = rows.filter((_, i) => i % stride === 0);
  return coreHull({ x: pick(pings.x, sample), y: pick(pings.y, sample) }, share);
}
