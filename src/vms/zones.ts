import { boundsOf } from "../geo/grid.js";
import { containsTest, type Polygons, polygonsBounds } from "../geo/polygons.js";
import { visitEffortPoints } from "./effort-points.js";
import type { Sweeps } from "./sweeps.js";
import { type CellTotals, Tally } from "./tally.js";

/** Spread effort is placed this many metres apart to be tested against polygons. */
const POINT_SPACING = 100;

/** Sums the effort inside each zone, whose index is the `column` of its totals. Zones that overlap each count it. */
export function tallyZones(sweeps: Sweeps, zones: Polygons[], groupOf?: (ping: number) => number): CellTotals[] {
  const tally = new Tally(sweeps);
  const tests = zones.map((polygons) => ({ bounds: polygonsBounds(polygons), contains: containsTest(polygons) }));
  visitEffortPoints(sweeps, POINT_SPACING, (points) => {
    const { x, y, rows, shares } = points;
    const [west, south, east, north] = boundsOf(points);
    for (const [zone, { bounds, contains }] of tests.entries()) {
      if (bounds[0] > east || bounds[1] > north || bounds[2] < west || bounds[3] < south) continue;
      for (let i = 0; i < x.length; i++) {
        if (contains(x[i], y[i])) tally.add(zone, 0, groupOf === undefined ? 0 : groupOf(rows[i]), rows[i], shares[i]);
      }
    }
  });
  return tally.totals();
}
