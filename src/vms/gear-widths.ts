import type { GearSpecs } from "./gear-table.js";
import type { Effort } from "./pings.js";
import type { Sweeps } from "./sweeps.js";

export interface GearWidths {
  /** Absent if nothing gives any width. */
  widthAt?: (row: number) => number;
  /** Whether the pings' own column or the table of gears gives any. */
  hasOwn: boolean;
  /** The fishing pings that have none of their own, and their gears, or else their vessels. */
  lacking: { pings: number; names: string[] };
}

/** Each ping's width, from its own column, or else the table of gears, or else the fleet's one width. */
export function gearWidthsOf(effort: Effort & { gearSpecs?: GearSpecs }, fleetWidth: number | undefined): GearWidths {
  const { gearWidth: column, gearSpecs, minutes, gear, vessel } = effort;
  const hasOwn = gearSpecs?.specs.some(({ width }) => width !== undefined) || column?.some((width) => width >= 0);
  if (!hasOwn) {
    const widthAt = fleetWidth === undefined ? undefined : (): number => fleetWidth;
    return { widthAt, hasOwn: false, lacking: { pings: 0, names: [] } };
  }
  const ownWidth = (row: number): number | undefined =>
    column !== undefined && column[row] >= 0 ? column[row] : gearSpecs?.specs[gearSpecs.codes[row]].width;
  const names = new Set<string>();
  let pings = 0;
  for (let row = 0; row < minutes.length; row++) {
    if (minutes[row] === 0 || ownWidth(row) !== undefined) continue;
    pings++;
    names.add(gear?.labels[gear.codes[row]] || vessel.labels[vessel.codes[row]]);
  }
  return { widthAt: (row) => ownWidth(row) ?? fleetWidth ?? Number.NaN, hasOwn, lacking: { pings, names: [...names] } };
}

/** The one width of all sweeps that sweep anything, or undefined if they differ. */
export function commonGearWidth({ rows, gearWidth }: Sweeps): number | undefined {
  const first = gearWidth(rows.find((row) => gearWidth(row) > 0) ?? 0);
  return rows.every((row) => gearWidth(row) === first || gearWidth(row) === 0) ? first : undefined;
}

/** The mean width of the gear that sweeps anything, weighted by time on the bottom. Densities per mile refer to it. */
export function meanGearWidth(sweeps: Sweeps): number {
  const common = commonGearWidth(sweeps);
  if (common !== undefined) return common;
  let minutes = 0;
  let weighted = 0;
  for (const row of sweeps.rows) {
    if (sweeps.gearWidth(row) === 0) continue;
    minutes += sweeps.minutes(row);
    weighted += sweeps.minutes(row) * sweeps.gearWidth(row);
  }
  return weighted / minutes;
}
