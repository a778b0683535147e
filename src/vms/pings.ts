import type { LabelColumn } from "../base/labels.js";
import type { XY } from "../geo/projection.js";

/** Bits of `Pings.marks`. */
export const MARK = {
  /** The vessel was in port or on land since its previous ping, so the time between them is no effort. */
  afterBreak: 1,
  /** The vessel called at a port since its previous ping. */
  afterPort: 2,
  /** The vessel has just left a port, or is about to enter one. */
  leaving: 4,
  entering: 8,
} as const;

/** What a file of pings may hold beside positions and times. A blank is NaN or "". */
export interface PingDetails {
  /** As reported, in metres per second. */
  speed?: Float64Array;
  /** Degrees clockwise from true north. */
  heading?: Float64Array;
  gearWidth?: Float64Array;
  gear?: LabelColumn;
  trip?: LabelColumn;
  haul?: LabelColumn;
}

/** Positions in metres and times in seconds since 1970. Each vessel's pings are together, in rising time. */
export interface Pings extends XY, PingDetails {
  vessel: LabelColumn;
  time: Float64Array;
  marks?: Uint8Array;
}

/** Pings with the effort that each stands for. */
export interface Effort extends Pings {
  /** The minutes that the gear fished since the vessel's previous ping; 0 where it was not fishing. */
  minutes: Float64Array;
}

export type SpeedSource = "derived" | "reported";

/** Whether the ping before this one is the same vessel's, with no port or land between them. */
export function followsOn({ vessel: { codes }, marks }: Pings, row: number): boolean {
  return row > 0 && codes[row] === codes[row - 1] && !(marks !== undefined && marks[row] & MARK.afterBreak);
}

export function distanceBetween({ x, y }: XY, from: number, to: number): number {
  const dx = x[to] - x[from];
  const dy = y[to] - y[from];
  return Math.sqrt(dx * dx + dy * dy);
}

/** A ping's speed in metres per second. The straight line from the previous ping stands in for a blank report. */
export function speedAt(pings: Pings, row: number, source: SpeedSource): number {
  if (source === "reported" && pings.speed !== undefined && pings.speed[row] >= 0) return pings.speed[row];
  if (!followsOn(pings, row)) return Number.NaN;
  return distanceBetween(pings, row - 1, row) / (pings.time[row] - pings.time[row - 1]);
}

/** The share of the intervals between a vessel's pings at sea that are longer than some seconds. */
export function shareOfIntervalsOver(pings: Pings, seconds: number): number {
  let [intervals, long] = [0, 0];
  for (let row = 1; row < pings.time.length; row++) {
    if (!followsOn(pings, row)) continue;
    intervals++;
    if (pings.time[row] - pings.time[row - 1] > seconds) long++;
  }
  return long / intervals;
}

type Column = Float64Array | Uint32Array | Uint8Array;

/** The same pings with every column passed through `change`, which is how rows are sorted or dropped. */
export function mapColumns<T extends Pings>(pings: T, change: <C extends Column>(column: C) => C): T {
  const entries = Object.entries(pings).map(([name, value]) => {
    if (ArrayBuffer.isView(value)) return [name, change(value as Column)];
    return [name, value?.codes ? { ...value, codes: change(value.codes) } : value];
  });
  return Object.fromEntries(entries);
}
