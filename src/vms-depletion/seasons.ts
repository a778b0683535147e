import { DAY } from "../numerics/units.js";

export interface SeasonDoubt {
  code: "several-seasons";
  /** Seconds since 1970: the longest pause in the fishing, or else the span of its middle nine tenths. */
  from: number;
  to: number;
  isPause: boolean;
  /** Of the effort, before the pause. */
  shareBefore: number;
}

/** A stock grows, recruits and mixes in a longer pause. A closure within a season is shorter. */
const LEAST_PAUSE = 90 * DAY;
const LONGEST_SEASON = 400 * DAY;
const LEAST_SHARE = 0.05;

/** A depletion takes the stock to be closed from the first ping to the last, which holds for one season at most. */
export function seasonDoubts(time: Float64Array, minutes: Float64Array | undefined): SeasonDoubt[] {
  const byDay = new Map<number, number>();
  let total = 0;
  for (let row = 0; row < time.length; ) {
    const day = DAY * Math.floor(time[row] / DAY);
    let effort = 0;
    do effort += minutes ? minutes[row] : 1;
    while (++row < time.length && time[row] >= day && time[row] < day + DAY);
    if (effort > 0) byDay.set(day, (byDay.get(day) ?? 0) + effort);
    total += effort;
  }
  // A few stray days neither make a season nor bridge two.
  const days = [...byDay].filter(([, effort]) => effort > (0.02 * total) / byDay.size).sort(([a], [b]) => a - b);
  let before = 0;
  const middle = days.flatMap(([day, effort], i) => {
    const shareBefore = before / total;
    before += effort;
    return i > 0 && shareBefore >= LEAST_SHARE && shareBefore <= 1 - LEAST_SHARE
      ? { from: days[i - 1][0], to: day, shareBefore }
      : [];
  });
  if (middle.length === 0) return [];
  const longest = middle.reduce((most, pause) => (pause.to - pause.from > most.to - most.from ? pause : most));
  if (longest.to - longest.from > LEAST_PAUSE) return [{ code: "several-seasons", ...longest, isPause: true }];
  const span = { from: middle[0].from, to: middle[middle.length - 1].to };
  return span.to - span.from > LONGEST_SEASON
    ? [{ code: "several-seasons", ...span, isPause: false, shareBefore: 0 }]
    : [];
}
