import { DAY } from "../../numerics/units.js";
import { rectangleFinder } from "./c-square-keys.js";
import { labelAt } from "./lines.js";
import type { LinkedPings } from "./link-pings.js";

export interface LadderShares {
  /** Each ping's share of the weight, and of the value, which is NaN where no line that it took had one. */
  weight: Float64Array;
  value: Float64Array;
  /** For each line, the rung that placed it, from 1 to 6, or else one of NO_RUNG. */
  rungs: Int8Array;
}

export const NO_RUNG = { unplaced: 0, tripWithoutPings: -1, setAside: -2 } as const;

/** When and where a vessel fished, or says that it did. */
interface Occasion {
  trip: number;
  day: number;
  rectangle: string;
}

/** Some fishing pings of one vessel, and the catch that they are to share. */
interface Pool {
  minutes: number;
  weight: number;
  value: number;
}

const yearOf = (day: number): number => new Date(day * DAY * 1000).getUTCFullYear();

/** What a line and a ping must have in common, on each rung. Without a rectangle, only the third and sixth serve. */
const RUNGS: ((occasion: Occasion) => string | number)[] = [
  ({ trip, day, rectangle }) => rectangle && `${trip} ${day} ${rectangle}`,
  ({ trip, rectangle }) => rectangle && `${trip} ${rectangle}`,
  ({ trip }) => trip,
  ({ day, rectangle }) => rectangle && `${day} ${rectangle}`,
  ({ day, rectangle }) => rectangle && `${yearOf(day)} ${rectangle}`,
  ({ day }) => yearOf(day),
];

/**
 * Shares each line's weight and value among its vessel's fishing pings on the first rung that has any, in proportion to
 * their minutes, as vmstools does (Hintzen et al. 2012). `squares` are the pings' c-square keys.
 */
export function shareByLadder(pings: LinkedPings, minutes: Float64Array, squares: Int32Array): LadderShares {
  const { vessel, logbookLine, tripLog } = pings;
  const shares = {
    weight: new Float64Array(minutes.length),
    value: new Float64Array(minutes.length).fill(Number.NaN),
    rungs: Int8Array.from(tripLog.tripOf, (trip) => (trip < 0 ? NO_RUNG.setAside : NO_RUNG.tripWithoutPings)),
  };
  const rectangleOf = rectangleFinder();
  const occasionAt = (row: number): Occasion => ({
    trip: logbookLine[row] < 0 ? -1 : tripLog.tripOf[logbookLine[row]],
    day: Math.floor(pings.time[row] / DAY),
    rectangle: rectangleOf(squares[row]),
  });
  for (let first = 0, end = 1; end <= minutes.length; end++) {
    if (end < minutes.length && vessel.codes[end] === vessel.codes[first]) continue;
    const tracked = new Set<number>();
    for (let row = first; row < end; row++) if (logbookLine[row] >= 0) tracked.add(tripLog.tripOf[logbookLine[row]]);
    const { ladder, spells } = poolsOf(first, end, minutes, occasionAt);
    for (const trip of tracked) {
      for (const line of tripLog.trips[trip].lines) shares.rungs[line] = place(line, trip, ladder, pings);
    }
    for (const spell of spells) handOut(spell, minutes, shares);
    first = end;
  }
  return shares;
}

/** For each rung, the pools by what their pings have in common. */
type Ladder = Map<string | number, Pool>[];

/** Fishing pings in a row that are all in the same pools. */
interface Spell {
  rows: number[];
  pools: Pool[];
}

function poolsOf(
  first: number,
  end: number,
  minutes: Float64Array,
  occasionAt: (row: number) => Occasion,
): { ladder: Ladder; spells: Spell[] } {
  const ladder: Ladder = RUNGS.map(() => new Map());
  const spells: Spell[] = [];
  let last: Occasion | undefined;
  for (let row = first; row < end; row++) {
    if (minutes[row] === 0) continue;
    const occasion = occasionAt(row);
    if (occasion.trip !== last?.trip || occasion.day !== last.day || occasion.rectangle !== last.rectangle) {
      const pools = RUNGS.map((keyOf, rung) => {
        const key = keyOf(occasion);
        const pool = ladder[rung].get(key) ?? { minutes: 0, weight: 0, value: Number.NaN };
        if (key !== "") ladder[rung].set(key, pool);
        return pool;
      });
      spells.push({ rows: [], pools });
    }
    last = occasion;
    const spell = spells[spells.length - 1];
    spell.rows.push(row);
    for (const pool of spell.pools) pool.minutes += minutes[row];
  }
  return { ladder, spells };
}

function place(line: number, trip: number, ladder: Ladder, { tripLog: { lines } }: LinkedPings): number {
  const occasion = { trip, day: lines.day[line], rectangle: labelAt(lines.rectangle, line) };
  for (const [rung, keyOf] of RUNGS.entries()) {
    const pool = ladder[rung].get(keyOf(occasion));
    if (!pool) continue;
    pool.weight += lines.weight[line];
    pool.value = sumOfKnown(pool.value, lines.value[line]);
    return rung + 1;
  }
  return NO_RUNG.unplaced;
}

function handOut({ rows, pools }: Spell, minutes: Float64Array, { weight, value }: LadderShares): void {
  const weightPerMinute = pools.reduce((total, pool) => total + pool.weight / pool.minutes, 0);
  const valuePerMinute = pools.reduce((total, pool) => sumOfKnown(total, pool.value / pool.minutes), Number.NaN);
  for (const row of rows) {
    weight[row] = weightPerMinute * minutes[row];
    value[row] = valuePerMinute * minutes[row];
  }
}

/** NaN only if both are. */
export function sumOfKnown(a: number, b: number): number {
  return Number.isNaN(a) ? b : Number.isNaN(b) ? a : a + b;
}
