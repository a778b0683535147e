import { trueNorthBearing } from "../../geo/grid-north.js";
import { countAtMost } from "../../numerics/arrays.js";
import { distanceBetween } from "../../vms/pings.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { type SweptAreas, timesSweptInAll } from "./lattice.js";
import type { Scales } from "./scales.js";
import { type Fix, layTow, type PieceSink, type TowPath } from "./tow-paths.js";
import type { Towing } from "./towing.js";

/** The preference for ground that nobody fished, as a share of that for typical ground. */
const LEAST_PREFERENCE = 1e-3;

/** Lays paths through a fleet's pings, on the modelled ground. */
export interface PingedPaths {
  fixAt(row: number): Fix;
  layTow(path: TowPath, sink: PieceSink): void;
  /** A vessel's towing within a span of time, in the intervals that end at the pings from one row up to another. */
  layTowing(rows: [from: number, before: number], span: [start: number, end: number], sink: PieceSink): void;
}

export function pingedPaths(sweeps: Sweeps, towing: Towing, swept: SweptAreas, scales: Scales): PingedPaths {
  const { pings } = sweeps;
  const { bounds, blurs, popularityBlurs, typicalSweeping } = scales;
  const northAt = trueNorthBearing(sweeps.crs);
  const sweeping = timesSweptInAll(swept, bounds, popularityBlurs[0]);
  const preference = (x: number, y: number): number => sweeping(x, y) + LEAST_PREFERENCE * typicalSweeping;
  const clamp = (value: number, side: number): number => Math.max(bounds[side], Math.min(bounds[side + 2], value));
  const lay = (path: TowPath, spacing: number, sink: PieceSink): void =>
    layTow(path, { spacing, resolution: blurs[0] / 2, preference }, (x, y, time, area) =>
      sink(clamp(x, 0), clamp(y, 1), time, area),
    );
  const fixAt = (row: number): Fix => {
    const fix = { x: pings.x[row], y: pings.y[row], time: pings.time[row] };
    const heading = pings.heading?.[row] ?? Number.NaN;
    const isSteady = towing.isTowing(row) && heading >= 0 && heading <= 360;
    return isSteady ? { ...fix, bearing: heading + northAt(fix.x, fix.y) } : fix;
  };

  return {
    fixAt,
    layTow: (path, sink) => lay(path, 2 * blurs[0], sink),
    layTowing([from, before], [start, end], sink): void {
      const { rows, early, late, gearWidth, meanSpeed } = towing;
      for (let i = countAtMost(rows, from - 1); rows[i] < before; i++) {
        const fixes = [fixAt(rows[i] - 1), fixAt(rows[i])];
        const half = (fixes[1].time - fixes[0].time) / 2;
        const speed = Math.max(meanSpeed / 2, (early[i] + late[i]) / (2 * half));
        // A vessel that went further than it towed was steaming for part of the way, and towed near the ping.
        const steamed = distanceBetween(pings, rows[i] - 1, rows[i]) > 2 * half * meanSpeed;
        for (const [side, towed] of [early[i], late[i]].entries()) {
          const startTime = Math.max(start, fixes[0].time + side * half);
          const endTime = Math.min(end, fixes[0].time + (side + 1) * half);
          if (towed === 0 || endTime <= startTime) continue;
          const sweptPerSecond = (gearWidth[i] * towed) / half;
          if (steamed)
            sink(clamp(fixes[side].x, 0), clamp(fixes[side].y, 1), startTime, sweptPerSecond * (endTime - startTime));
          else
            lay(
              { fixes, startTime, endTime, speed, gearWidth: sweptPerSecond / speed },
              Number.POSITIVE_INFINITY,
              sink,
            );
        }
      }
    },
  };
}
