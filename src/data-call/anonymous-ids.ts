import { createHash } from "node:crypto";
import { labelAt } from "../vms/logbook/lines.js";
import type { TripLog } from "../vms/logbook/trip-log.js";

const MIN_DIGITS = 3;

/**
 * An id such as GBR007 for each vessel of the logbook's trips, by its code. The order comes from a hash of the whole
 * logbook, so a rerun repeats it and nobody without the logbook can. No id is one of `realIds`.
 */
export function anonymousIds({ lines, trips }: TripLog, realIds: Set<string>): Map<number, string> {
  const secret = createHash("sha256").update(lines.departure).update(lines.landing).update(lines.weight).digest();
  const countries = new Map<number, string>();
  for (const { vessel, lines: own } of trips)
    if (!countries.has(vessel)) countries.set(vessel, labelAt(lines.country, own[0]));
  const hashOf = (vessel: number): string =>
    createHash("sha256").update(secret).update(lines.vessel.labels[vessel]).digest("hex");
  const order = [...countries.keys()]
    .map((vessel) => ({ vessel, hash: hashOf(vessel) }))
    .sort((a, b) => (a.hash < b.hash ? -1 : 1));
  for (let digits = Math.max(MIN_DIGITS, String(order.length).length); ; digits++) {
    const ids = new Map(
      order.map(({ vessel }, i) => [vessel, countries.get(vessel) + String(i + 1).padStart(digits, "0")]),
    );
    if (![...ids.values()].some((id) => realIds.has(id))) return ids;
  }
}
