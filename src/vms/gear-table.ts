import type { LabelColumn } from "../base/labels.js";
import type { SpeedRange } from "./activity.js";
import type { Pings } from "./pings.js";

export interface GearSpec {
  /** Metres. */
  width?: number;
  speeds?: SpeedRange;
}

/** A line of a table of gears. A blank vessel or gear means any. */
export interface GearRow extends GearSpec {
  vessel: string;
  gear: string;
}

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

/** Each value comes from the closest line that has it: for the vessel and gear, the vessel, the gear, then neither. */
export function gearSpecsOf(pings: Pick<Pings, "vessel" | "gear">, table: Map<string, GearRow>): GearSpecs {
  const { codes, pairs } = vesselGears(pings);
  const specs = pairs.map(({ vessel, gear }) => {
    const lines = [gearKey(vessel, gear), gearKey(vessel, ""), gearKey("", gear), gearKey("", "")].map((key) =>
      table.get(key),
    );
    return {
      width: lines.find((line) => line?.width !== undefined)?.width,
      speeds: lines.find((line) => line?.speeds)?.speeds,
    };
  });
  return { codes, specs };
}
