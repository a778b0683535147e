// Numbers that files use for "no value", and that were read as values.
import { extent } from "../../numerics/statistics.js";

const NINES = [9, 9.9, 9.99, 99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99_999, 999_999, 9_999_999];
/** The ends of the integer types, also in tenths, and the fill values of netCDF. */
const MACHINE_CODES = [102.2, 3276.7, 6553.5, 32_767, 65_535, 2 ** 31 - 1, 1e20, 1e30];
const LOW_CODES = [...NINES, ...MACHINE_CODES, 1, 888, 8888, 32_768, 2 ** 31].map((size) => -size);
const HIGH_CODES = [...NINES.filter((size) => size >= 99), ...MACHINE_CODES, 7777, 8888, 9998];

export interface Code {
  /** As the file writes it. */
  written: number;
  count: number;
  firstRow: number;
}

/**
 * The usual codes that lie at an end of a column and stand apart from its other values, as −9 does among catches but
 * not among temperatures from −13 to −1. `scale` is the size of the unit in which they were written.
 */
export function codesApart(values: Float64Array, scale: number): Code[] {
  const [least, most] = extent(values).map((end) => Number((end / scale).toPrecision(12)));
  const candidates = [LOW_CODES.includes(least) ? least : [], HIGH_CODES.includes(most) ? most : []].flat();
  if (candidates.length === 0) return [];
  const isCode = (value: number, code: number): boolean => Math.abs(value / scale / code - 1) < 1e-9;
  const codes = [...(least < 0 ? LOW_CODES : []), ...candidates].filter(
    (code) => code === most || code <= Math.max(least, -9),
  );
  const rest = values.filter((value) => !Number.isNaN(value) && !codes.some((code) => isCode(value, code)));
  const [low, high] = extent(rest).map((end) => end / scale);
  const areWhole = rest.every((value) => Math.abs(value / scale - Math.round(value / scale)) < 1e-9);
  return candidates.flatMap((written) => {
    const count = values.reduce((total, value) => total + Number(isCode(value, written)), 0);
    // Where the rest have decimals, it is no chance that a round number comes again.
    const isTooRound = count > 1 && !areWhole;
    const gap = written < 0 ? low - written : written - high;
    const isApart =
      written === -1
        ? low >= 0 && (isTooRound || gap > 2 || high > 50)
        : written < 0
          ? low >= 0 || gap > (isTooRound ? 0.2 : 1) * (high - low)
          : (gap > high && (count > 1 || written > 99)) || (count > 2 && gap > 0.2 * high);
    return (rest.length > 0 ? isApart : Math.abs(written) >= 99)
      ? { written, count, firstRow: values.findIndex((value) => isCode(value, written)) }
      : [];
  });
}
