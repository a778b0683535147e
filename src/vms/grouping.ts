import { DAY } from "../numerics/units.js";
import type { Pings } from "./pings.js";

export type Period = "year" | "quarter" | "month";

/** Pings in groups by period and gear. Groups are numbered in order of time, then of gear. */
export interface Grouping {
  groupOf(ping: number): number;
  /** "2019", "2019-Q3" or "2019-07". */
  periodOf(group: number): string;
  gearOf(group: number): string;
}

export const MONTHS_IN = { year: 12, quarter: 3, month: 1 };

/** A ping is in the period of its own time, in UTC. */
export function groupPings({ time, gear }: Pings, period: Period | undefined, byGear: boolean): Grouping {
  const gears = byGear ? gear : undefined;
  const gearCount = gears?.labels.length ?? 1;
  const months = MONTHS_IN[period ?? "year"];
  const periods = new Map<number, number>();
  const periodAt = (seconds: number): number => {
    const day = Math.floor(seconds / DAY);
    let found = periods.get(day);
    if (found === undefined) {
      const date = new Date(day * DAY * 1000);
      found = Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months);
      periods.set(day, found);
    }
    return found;
  };
  return {
    groupOf: (ping) => (period ? periodAt(time[ping]) * gearCount : 0) + (gears ? gears.codes[ping] : 0),
    periodOf(group): string {
      const firstMonth = Math.floor(group / gearCount) * months;
      const [year, month] = [Math.floor(firstMonth / 12), firstMonth % 12];
      if (period === "month") return `${year}-${String(month + 1).padStart(2, "0")}`;
      return period === "quarter" ? `${year}-Q${month / 3 + 1}` : String(year);
    },
    gearOf: (group) => gears?.labels[group % gearCount] ?? "",
  };
}
