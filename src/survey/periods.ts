import { InputError } from "../base/errors.js";
import { listOf } from "../base/text.js";
import { median } from "../numerics/statistics.js";
import { DAY } from "../numerics/units.js";
import type { HaulDoubt } from "./doubts.js";
import { groupBy, idKey, type LoggedHaul } from "./hauls.js";

/** A year, with its quarter or season if the log gives one. */
export interface Period {
  /** Such as "2021 Q3" or "2005 FALL". Empty if the log has no dates. */
  name: string;
  /** NaN if the log has none. */
  year: number;
  season: string;
}

const SEASONS = [/^win/i, /^spr/i, /^sum/i, /^(fall|aut)/i];
/** A longer pause than this is no break between the legs of one survey. */
const LONGEST_PAUSE = 75 * DAY;

/** The periods of some hauls, in the order of their dates or, without dates, of their years and seasons. */
export function splitPeriods(hauls: readonly LoggedHaul[]): (Period & { hauls: LoggedHaul[] })[] {
  const periods = [...groupBy(hauls, ({ year, season }) => `${year} ${idKey(season)}`).values()].map((members) => {
    const { year, season } = members[0];
    const name = `${Number.isNaN(year) ? "" : year} ${season.replace(/^[1-4]$/, "Q$&")}`.trim();
    return { name, year, season, hauls: members, date: median(members.map(({ date }) => date)) };
  });
  const areDated = periods.every(({ date }) => Number.isFinite(date));
  return periods.sort(
    (a, b) => (areDated && a.date - b.date) || a.year - b.year || seasonOrder(a.season) - seasonOrder(b.season),
  );
}

function seasonOrder(season: string): number {
  return Number(/\d+/.exec(season)?.[0] ?? 1 + SEASONS.findIndex((name) => name.test(season)));
}

/** The period of that name, in which a quarter may go with or without its Q, or else the latest. */
export function choosePeriod<Some extends Period>(periods: Some[], wanted: string | undefined): Some {
  const keyOf = (name: string): string => name.toLowerCase().replace(/q(?=\d)|\W/g, "");
  const found = wanted === undefined ? periods.at(-1) : periods.find(({ name }) => keyOf(name) === keyOf(wanted));
  if (found) return found;
  const names = periods.flatMap(({ name }) => (name ? `"${name}"` : []));
  const cure =
    names.length > 0
      ? `Give \`period\` one of ${listOf(names, "or", 30)}.`
      : "The hauls have no dates, so leave out `period`.";
  throw new InputError(`No haul that counts is of the period "${wanted}".`, cure);
}

/** A test of why a haul has no period, where the others have one. */
export function periodFault(hauls: readonly LoggedHaul[]): (haul: LoggedHaul) => string {
  const hasYears = hauls.some(({ year }) => Number.isFinite(year));
  const yearsInSeasons = new Set(hauls.filter(({ season }) => season).map(({ year }) => year));
  return ({ year, season }) =>
    hasYears && Number.isNaN(year) ? "no year or date" : !season && yearsInSeasons.has(year) ? "no season" : "";
}

/** Signs that the hauls of one period are of several surveys. */
export function* doubtsAboutPeriod(hauls: readonly LoggedHaul[]): Iterable<HaulDoubt> {
  const surveys = [...new Set(hauls.map(({ survey }) => survey))].filter(Boolean);
  if (surveys.length > 1) yield { code: "surveys-pooled", surveys };
  const dates = Float64Array.from(hauls, ({ date }) => date).sort();
  const pause = dates.reduce((longest, date, i) => Math.max(longest, date - dates[i - 1] || 0), 0);
  if (pause > LONGEST_PAUSE) yield { code: "long-pause", days: Math.round(pause / DAY) };
}
