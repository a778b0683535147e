import type { Position } from "geojson";
import { once } from "../base/once.js";
import { containsTest, type Polygons, signedRingArea } from "./polygons.js";

/** A hole may touch its outer ring, so no one vertex settles where it lies. */
const TRIAL_VERTICES = 9;

/**
 * Sorts loose rings into polygons as a shapefile means them: a clockwise ring is an outer one, and any other is a hole
 * in the smallest outer ring around it. A hole that lies in none was wound the wrong way, and is an outer ring.
 */
export function nestedRings(rings: Position[][]): Polygons {
  const measured = rings.map((ring) => ({ ring, area: signedRingArea(ring) }));
  const largestFirst = measured.filter(({ area }) => area > 0).sort((a, b) => b.area - a.area);
  const outerOf = (ring: Position[], area: number) => ({
    rings: [ring],
    area: Math.abs(area),
    test: once(() => containsTest([[ring]])),
  });
  const outers = measured.filter(({ area }) => area <= 0).map(({ ring, area }) => outerOf(ring, area));
  for (const { ring, area } of largestFirst) {
    const stride = Math.ceil(ring.length / TRIAL_VERTICES);
    const trials = ring.filter((_, i) => i > 0 && i % stride === 0);
    const isAround = ({ test }: (typeof outers)[number]): boolean =>
      2 * trials.filter(([x, y]) => test()(x, y)).length >= trials.length;
    const [smallest] = outers.filter((outer) => outer.area > area && isAround(outer)).sort((a, b) => a.area - b.area);
    if (smallest) smallest.rings.push(ring);
    else outers.push(outerOf(ring, area));
  }
  return outers.map((outer) => outer.rings);
}
