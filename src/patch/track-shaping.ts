import type { XY } from "../geo/projection.js";
import { countAtMost } from "../numerics/arrays.js";

/** Positions in metres at ascending times in seconds. */
export interface TimedTrack extends XY {
  time: Float64Array;
}

/** The part of a track between two times that it covers. The ends are interpolated, so that no length is lost. */
export function trackBetween(track: TimedTrack, start: number, end: number): TimedTrack {
  const { time } = track;
  const first = countAtMost(time, start);
  let afterLast = countAtMost(time, end);
  while (afterLast > first && time[afterLast - 1] === end) afterLast--;
  const at = (values: Float64Array, moment: number, after: number): number => {
    if (time[after] === moment) return values[after];
    const share = (moment - time[after - 1]) / (time[after] - time[after - 1]);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  };
  const cut = (values: Float64Array): Float64Array =>
    Float64Array.from([at(values, start, first), ...values.subarray(first, afterLast), at(values, end, afterLast)]);
  return { x: cut(track.x), y: cut(track.y), time: cut(time) };
}

/**
 * Replaces each position by a straight line fitted to those within half a `window` of seconds, with tricube weights.
 * Unlike a running mean, this does not draw the ends of a tow inward.
 */
export function smoothTrack({ x, y, time }: TimedTrack, window: number): TimedTrack {
  const smooth = (values: Float64Array): Float64Array =>
    values.map((own, i) => {
      let [weights, lags, squares, changes, products] = [0, 0, 0, 0, 0];
      for (let j = countAtMost(time, time[i] - window / 2); time[j] < time[i] + window / 2; j++) {
        const lag = (time[j] - time[i]) / (window / 2);
        const nearness = 1 - Math.abs(lag * lag * lag);
        const weight = nearness * nearness * nearness;
        weights += weight;
        lags += weight * lag;
        squares += weight * lag * lag;
        changes += weight * (values[j] - own);
        products += weight * lag * (values[j] - own);
      }
      const determinant = weights * squares - lags * lags;
      return own + (determinant > 1e-12 ? (squares * changes - lags * products) / determinant : changes / weights);
    });
  return { x: smooth(x), y: smooth(y), time };
}

/**
 * Where a gear goes when it is dragged `layback` metres behind the antenna: a tractrix, which cuts inside the turns.
 * The gear starts straight astern of the first position.
 */
export function trailingTrack({ x, y }: XY, layback: number): XY {
  let ahead = 1;
  while (ahead < x.length - 1 && Math.hypot(x[ahead] - x[0], y[ahead] - y[0]) < layback) ahead++;
  /** From the gear to the antenna. */
  let bearing = Math.atan2(y[ahead] - y[0], x[ahead] - x[0]);
  const gear = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
  for (let i = 0; i < x.length; i++) {
    if (i > 0) {
      // Along a straight step, the tangent of half the angle off the course decays exponentially.
      const [east, north] = [x[i] - x[i - 1], y[i] - y[i - 1]];
      const course = Math.atan2(north, east);
      bearing = course + 2 * Math.atan(Math.tan((bearing - course) / 2) * Math.exp(-Math.hypot(east, north) / layback));
    }
    gear.x[i] = x[i] - layback * Math.cos(bearing);
    gear.y[i] = y[i] - layback * Math.sin(bearing);
  }
  return gear;
}
