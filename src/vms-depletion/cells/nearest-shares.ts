import type { XY } from "../../geo/projection.js";

/** The share of some places that is nearest to each node, and the share that is beyond the reach of every node. */
export function nearestShares(nodes: XY, places: XY, reach: number): { shares: Float64Array; beyondReach: number } {
  const counts = new Float64Array(nodes.x.length);
  let beyond = 0;
  for (let place = 0; place < places.x.length; place++) {
    let nearest = 0;
    let least = Number.POSITIVE_INFINITY;
    for (let node = 0; node < counts.length; node++) {
      const dx = nodes.x[node] - places.x[place];
      const dy = nodes.y[node] - places.y[place];
      if (dx * dx + dy * dy >= least) continue;
      least = dx * dx + dy * dy;
      nearest = node;
    }
    counts[nearest]++;
    if (least > reach * reach) beyond++;
  }
  return { shares: counts.map((count) => count / places.x.length), beyondReach: beyond / places.x.length };
}
