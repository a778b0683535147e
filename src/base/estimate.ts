/** A 95% interval. An end is null where the data set no limit. */
export type Interval = [low: number | null, high: number | null];

/** An estimate and its 95% interval, which is null where there is none. */
export interface Estimate {
  value: number;
  interval: Interval | null;
}

/** An infinite limit becomes an open end. With a limit that is NaN, there is no interval. */
export function estimateOf(value: number, low: number, high: number): Estimate {
  if (Number.isNaN(low) || Number.isNaN(high)) return { value, interval: null };
  return { value, interval: [finiteOrNull(low), finiteOrNull(high)] };
}

/** The same estimate in another unit, or over an area. The factor is positive, and known without error. */
export function scaleEstimate({ value, interval }: Estimate, factor: number): Estimate {
  const scale = (limit: number | null): number | null => (limit === null ? null : limit * factor);
  return { value: value * factor, interval: interval && [scale(interval[0]), scale(interval[1])] };
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
