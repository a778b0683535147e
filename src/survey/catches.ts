import { sum } from "../numerics/statistics.js";
import { HOUR } from "../numerics/units.js";
import type { HaulDoubt } from "./doubts.js";
import { durationOf, type HaulName, type LoggedHaul } from "./hauls.js";

/** One record of the species in a haul. A value that is not given is NaN. */
export interface CatchRecord extends HaulName {
  /** In the measure that is estimated, such as kg. */
  amount: number;
  /** In the other measure: the number beside a weight, or the weight beside a number. */
  other: number;
}

export interface HaulRecords {
  haul: LoggedHaul;
  records: CatchRecord[];
}

/**
 * The catch of each of a period's hauls: zero with no record, and NaN where it is unknown. A record that has only the
 * other measure is converted by the ratio of the sums of the records that have both.
 */
export function settleCatches(hauls: HaulRecords[]): { catches: number[]; doubts: HaulDoubt[] } {
  const caught = hauls.map(({ haul, records }) => {
    const factor = haul.isPerHour ? durationOf(haul) / HOUR : 1;
    const asCaught = (value: number): number => (value === 0 ? 0 : value * factor);
    return records.map(({ amount, other }) => ({ amount: asCaught(amount), other: asCaught(other) }));
  });
  const isBlank = ({ amount, other }: Values): boolean => Number.isNaN(amount) && Number.isNaN(other);
  const known = caught.filter((records) => !records.some(isBlank)).flat();
  const complete = known.filter(({ amount, other }) => amount > 0 && other > 0);
  const ratio = sum(complete.map(({ amount }) => amount)) / sum(complete.map(({ other }) => other));
  const needsRatio = ({ amount, other }: Values): boolean => other > 0 && !(amount > 0);
  const amountOf = (record: Values): number =>
    needsRatio(record) ? record.other * ratio : isBlank(record) ? Number.NaN : record.amount || 0;

  const catches = caught.map((records) => sum(records.map(amountOf)));
  const converted = known.filter(needsRatio);
  if (converted.length === 0 || complete.length === 0) return { catches, doubts: [] };
  const share = sum(converted.map(amountOf)) / sum(known.map(amountOf));
  return { catches, doubts: [{ code: "catches-converted", records: converted.length, ratio, share }] };
}

type Values = Pick<CatchRecord, "amount" | "other">;
