import { median } from "../numerics/statistics.js";
import { HOUR, KNOT } from "../numerics/units.js";
import { distanceBetween, followsOn, type Pings } from "./pings.js";

export interface SpeedUnitDoubt {
  code: "speed-unit";
  /** The speed between positions ÷ the reported speed. */
  ratio: number;
  /** The unit that would explain it, if the speeds were read as knots. */
  unit?: string;
  /** Of the steady legs that were looked at. */
  share: number;
}

/** The size of each in knots. */
const UNITS: Record<string, number> = {
  "m/s": 1 / KNOT,
  "km/h": 1000 / HOUR / KNOT,
  "0.1kn": 0.1,
  "cm/s": 0.01 / KNOT,
};
/** Legs are judged in batches of one vessel's, since one file or one receiver among several may differ. */
const BATCH = { least: 5, most: 60, rowsSought: 2000 };
const MAX_BATCHES = 400;
const LEG = { leastMetres: 50, leastSpeed: 1 * KNOT, mostSeconds: 3 * HOUR };
const LEAST_SHARE = 0.1;

/**
 * Compares reported speeds with those between positions, on legs whose two ends report the same. A vessel that turns
 * covers less than it reports but never more, so a slower track only counts where its ratio is that of a unit.
 */
export function speedUnitDoubts(pings: Pings): SpeedUnitDoubt[] {
  const { time, speed, vessel } = pings;
  if (!speed) return [];
  const odd: { ratio: number; unit?: string; legs: number }[] = [];
  let legs = 0;
  for (let row = 1; row < time.length; ) {
    const first = row;
    const ratios: number[] = [];
    const reports: number[] = [];
    for (; row < Math.min(time.length, first + BATCH.rowsSought) && ratios.length < BATCH.most; row++) {
      if (vessel.codes[row] !== vessel.codes[first]) break;
      const seconds = time[row] - time[row - 1];
      const metres = distanceBetween(pings, row - 1, row);
      const isSteady = speed[row] > 0 && Math.abs(speed[row - 1] / speed[row] - 1) < 0.15;
      if (!isSteady || !followsOn(pings, row) || seconds > LEG.mostSeconds) continue;
      if (metres < Math.max(LEG.leastMetres, LEG.leastSpeed * seconds)) continue;
      ratios.push((2 * metres) / seconds / (speed[row - 1] + speed[row]));
      reports.push(speed[row]);
    }
    row = Math.max(row, first + Math.floor(time.length / MAX_BATCHES));
    if (ratios.length < BATCH.least) continue;
    legs += ratios.length;
    const verdict = judge(ratios, median(reports));
    if (verdict) odd.push({ ...verdict, legs: ratios.length });
  }
  const legsOf = (batches: typeof odd): number => batches.reduce((total, batch) => total + batch.legs, 0);
  return [...new Set(odd.map(({ unit }) => unit))].flatMap((unit) => {
    const batches = odd.filter((batch) => batch.unit === unit);
    const share = legsOf(batches) / legs;
    return share < LEAST_SHARE
      ? []
      : { code: "speed-unit", ratio: median(batches.map(({ ratio }) => ratio)), unit, share };
  });
}

function judge(ratios: number[], reported: number): { ratio: number; unit?: string } | undefined {
  const shareOf = (test: (ratio: number) => boolean): number => ratios.filter(test).length / ratios.length;
  const [unit, size] =
    Object.entries(UNITS).find(
      ([, size]) =>
        shareOf((ratio) => Math.abs(ratio / size - 1) < 0.08) >= 0.3 && shareOf((ratio) => ratio > 1.2 * size) <= 0.05,
    ) ?? [];
  if (size) return { ratio: size, unit };
  const ratio = median(ratios);
  return ratio > 1.4 || (reported > 20 * KNOT && ratio < 0.5) ? { ratio } : undefined;
}
