import type { LabelColumn } from "../base/labels.js";
import type { SpeedRange } from "./activity.js";
import type { Pings } from "./pings.js";

export interface GearSpec {
  /** Metres. */
  width?: number;
  speeds?: SpeedRange;
}

/** A line of a table of gears. A blank vessel or gear means any. */
export interface GearRow extends Partial<Record<"width" | "minSpeed" | "maxSpeed", number>> {
  vessel: string;
  gear: string;
}

/** By `gearKey`, in the order of the file. */
export type GearTable = Map<string, GearRow>;

/** Ping i has `specs[codes[i]]`. */
export interface GearSpecs {
  codes: Uint32Array;
  specs: GearSpec[];
}

export interface VesselGears {
  /** Ping i is of `pairs[codes[i]]`. */
  codes: Uint32Array;
  pairs: { vessel: string; gear: string }[];
}

/** Numbers each vessel and gear that occur together. Without a gear column, every gear is "". */
export function vesselGears({ vessel, gear }: Pick<Pings, "vessel" | "gear">): VesselGears {
  if (!gear) return { codes: vessel.codes, pairs: vessel.labels.map((name) => ({ vessel: name, gear: "" })) };
  const found: VesselGears = { codes: new Uint32Array(vessel.codes.length), pairs: [] };
  const numbers = new Map<number, number>();
  for (let row = 0, lastKey = -1, code = 0; row < found.codes.length; row++) {
    const key = vessel.codes[row] * gear.labels.length + gear.codes[row];
    if (key !== lastKey) {
      lastKey = key;
      code = numbers.get(key) ?? found.pairs.length;
      numbers.set(key, code);
      found.pairs[code] ??= { vessel: vessel.labels[vessel.codes[row]], gear: gear.labels[gear.codes[row]] };
    }
    found.codes[row] = code;
  }
  return found;
}

/** A column of gears from each vessel's one gear. */
export function gearsOfVessels(vessel: LabelColumn, gearOf: (vessel: string) => string): LabelColumn {
  const gears = vessel.labels.map(gearOf);
  const labels = [...new Set(gears)].sort();
  const codeOfVessel = gears.map((gear) => labels.indexOf(gear));
  return { labels, codes: vessel.codes.map((code) => codeOfVessel[code]) };
}

export const gearKey = (vessel: string, gear: string): string => JSON.stringify([vessel, gear]);

/** The closest line that has a setting: for the vessel and gear, the vessel, the gear, then neither. */
function closestWith(table: GearTable, vessel: string, gear: string, setting: keyof GearRow): GearRow | undefined {
  const keys = [gearKey(vessel, gear), gearKey(vessel, ""), gearKey("", gear), gearKey("", "")];
  return keys.map((key) => table.get(key)).find((line) => line?.[setting] !== undefined);
}

export function gearSetting(
  table: GearTable,
  vessel: string,
  gear: string,
  setting: "width" | "minSpeed" | "maxSpeed",
): number | undefined {
  return closestWith(table, vessel, gear, setting)?.[setting];
}

/** Here both ends of a range of speeds come from one line. */
export function gearSpecsOf(pings: Pick<Pings, "vessel" | "gear">, table: GearTable): GearSpecs {
  const { codes, pairs } = vesselGears(pings);
  const ranges = new Map<GearRow | undefined, SpeedRange>();
  for (const line of table.values())
    if (line.maxSpeed !== undefined) ranges.set(line, [line.minSpeed ?? 0, line.maxSpeed]);
  const specs = pairs.map(({ vessel, gear }) => ({
    width: gearSetting(table, vessel, gear, "width"),
    speeds: ranges.get(closestWith(table, vessel, gear, "maxSpeed")),
  }));
  return { codes, specs };
}
