import { indicesWhere } from "../numerics/arrays.js";
import { median } from "../numerics/statistics.js";

export interface Spell {
  start: number;
  end: number;
}

export interface SensorRule {
  /** The gear fishes while the reading is under `below` and over `above`. */
  below?: number;
  above?: number;
  /** A break of up to this many seconds, as when a dredge bounces, does not end a tow. */
  maxBreak: number;
}

/** The spells in which a sensor says that the gear fished, from its first such reading to its last. NaN is no reading. */
export function sensorSpells(time: Float64Array, readings: Float64Array, rule: SensorRule): Spell[] {
  const { below = Infinity, above = -Infinity, maxBreak } = rule;
  const read = Array.from(indicesWhere(time.length, (i) => !Number.isNaN(readings[i])));
  const usualInterval = median(read.slice(1).map((row, i) => time[row] - time[read[i]]));
  const spells: Spell[] = [];
  for (const row of read) {
    if (!(readings[row] < below && readings[row] > above)) continue;
    const last = spells.at(-1);
    // The extra half interval allows for a logger that keeps loose time.
    if (last && time[row] - last.end <= maxBreak + 1.5 * usualInterval) last.end = time[row];
    else spells.push({ start: time[row], end: time[row] });
  }
  return spells;
}
