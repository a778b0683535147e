const RUNS = /\d+|\D+/g;

/** Compares text with each run of digits taken as a number, so that tow 9 comes before tow 10, in every locale. */
export function naturalOrder(a: string, b: string): number {
  return compareText(naturalKey(a), naturalKey(b));
}

/** Text whose plain order is the natural order. Worth computing once for each item of a long list. */
export function naturalKey(text: string): string {
  const padded = text.replace(RUNS, (run) => (/\d/.test(run) ? run.padStart(24, "0") : run.toLowerCase()));
  return `${padded}\0${text}`;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
