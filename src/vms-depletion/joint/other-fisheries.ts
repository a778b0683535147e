import type { Pings } from "../../vms/pings.js";
import { rowFinder } from "../track-rows.js";
import type { CatchLog, VesselCodes } from "./catches.js";

/** A vessel that logs nothing of the stock in so many lines with one gear is not fishing for it with that gear. */
const LEAST_EMPTY_LINES = 5;

/** The fishing in a mixed fleet that neither measures the stock nor depletes it. */
export interface OtherFisheries {
  hasPing: (row: number) => boolean;
  hasLine: (line: number) => boolean;
  /** The vessels that take part, with some or all of their gears. */
  vessels: string[];
}

export function otherFisheriesOf(pings: Pings, log: CatchLog, vessels: VesselCodes): OtherFisheries {
  const pingsDuring = rowFinder(pings.vessel.codes, pings.time);
  const gears = pings.gear?.labels.length ?? 1;
  const keyAt = (row: number): number => pings.vessel.codes[row] * gears + (pings.gear?.codes[row] ?? 0);
  const totals = new Map<number, { lines: number; caught: number }>();
  const keys = log.catch.map((caught, line) => {
    const [from, before] = pingsDuring(vessels.of(log.vessel, line), log.startTime[line], log.endTime[line]);
    if (from === before) return Number.NaN;
    const key = keyAt((from + before) >> 1);
    const total = totals.get(key) ?? { lines: 0, caught: 0 };
    totals.set(key, { lines: total.lines + 1, caught: total.caught + caught });
    return key;
  });
  const empty = [...totals].filter(([, { lines, caught }]) => lines >= LEAST_EMPTY_LINES && caught === 0);
  const others = new Set(empty.map(([key]) => key));
  return {
    hasPing: (row) => others.has(keyAt(row)),
    hasLine: (line) => others.has(keys[line]),
    vessels: [...new Set(empty.map(([key]) => pings.vessel.labels[Math.floor(key / gears)]))],
  };
}
