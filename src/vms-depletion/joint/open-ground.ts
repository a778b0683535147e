import type { Bounds } from "../../geo/grid.js";
import type { Sweeps } from "./data.js";
import type { Lattice } from "./lattice.js";

const MAX_POINTS = 4_000_000;
const POINTS_PER_FOOTPRINT = 3;
/** In footprints: as far as any blur reaches. */
const MARGIN = 5;

/** For each node of a lattice, the share of the ground around it that a vessel can fish. */
export type OpenGround = (lattice: Lattice) => Float64Array;

/** Ground is open if it is in the area or the fleet fished near it. The rest may be land, or closed. */
export function openGroundOf(
  inArea: (x: number, y: number) => boolean,
  sweeps: Sweeps,
  [west, south, east, north]: Bounds,
  footprint: number,
): OpenGround {
  const fishedOutside = new Set<number>();
  for (const [i, x] of sweeps.endX.entries()) {
    if (!inArea(x, sweeps.endY[i])) fishedOutside.add(blockOf(x, sweeps.endY[i], footprint));
  }
  const step = Math.max(footprint / POINTS_PER_FOOTPRINT, Math.sqrt(((east - west) * (north - south)) / MAX_POINTS));
  const margin = step * (Math.ceil((MARGIN * footprint) / step) + 0.5);
  return (lattice) => {
    const shares = new Float64Array(lattice.size);
    for (let y = south - margin; y < north + margin; y += step) {
      for (let x = west - margin; x < east + margin; x += step) {
        if (!inArea(x, y) && !fishedOutside.has(blockOf(x, y, footprint))) continue;
        lattice.add(shares, lattice.atPoint(x, y), (step / lattice.spacing) ** 2);
      }
    }
    return shares;
  };
}

/** A number for the square block that holds a point. */
export function blockOf(x: number, y: number, size: number): number {
  return Math.floor(x / size) * 2 ** 26 + Math.floor(y / size);
}
