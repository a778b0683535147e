import { extent, mean, sum } from "../../numerics/statistics.js";
import type { Noise } from "./noise.js";
import type { Posterior, Slope } from "./posterior.js";
import type { Season } from "./season.js";
import { DEPLETION_TERMS, TERM, type Terms } from "./terms.js";

/** Sweeping is old once this share of the season has passed since. */
const OLD_SWEEPING = 0.2;

/** What shows whether to believe a fit. The arrays follow the season's records. */
export interface Evidence {
  /** The middle of the ground that each catch came from. */
  x: Float64Array;
  y: Float64Array;
  sweptArea: Float64Array;
  /** The times that its ground had been swept before, by the pings. */
  timesSwept: Float64Array;
  expected: Float64Array;
  /** What would have been expected had the ground not been fished. */
  expectedUnfished: Float64Array;
  wild: Uint8Array;
  /** Of the first series of catches, and of the logbook where there are tows too. */
  noise: Noise[];
  /** A steady change in ln(catch rate) from the first catch to the last, and what it does to the slope. */
  trend: Slope & { change: number };
  /** How much less ln(catch rate) is down per old sweep than per recent one, and what that does to the slope. */
  recovery: Slope & { change: number };
  /** Standard deviations: of ln(catching power) among vessels, and of ln(density) within a catch's ground. */
  vesselVariation: number;
  unevenness: number;
  /** The distance over which the field's heights are alike, in metres. */
  fieldRange: number;
}

export function evidenceOf(posterior: Posterior, terms: Terms, { sample }: Season, series: Uint8Array): Evidence {
  const { model, fit } = posterior;
  const { pieces, field } = model;
  const parts = new Float64Array(pieces.time.length);
  model.expect(fit.unknowns, parts);
  const sumOver = (valueAt: (piece: number) => number): Float64Array =>
    Float64Array.from(series, (_, row) => {
      let total = 0;
      for (let piece = pieces.first[row]; piece < pieces.first[row + 1]; piece++) total += valueAt(piece);
      return total;
    });
  const sweptArea = sumOver((piece) => pieces.sweptArea[piece]);
  const meanByArea = (values: Float64Array): Float64Array =>
    sumOver((piece) => pieces.sweptArea[piece] * values[piece]).map((total, row) => total / sweptArea[row]);
  const meanByCatch = (values: Float64Array): Float64Array =>
    sumOver((piece) => parts[piece] * values[piece]).map((total, row) => total / fit.expected[row]);

  const fall = parts.map(
    (_, piece) => -sum(DEPLETION_TERMS.map((term) => posterior.coefficient(term) * terms.ofPieces[term][piece])),
  );
  const unfished = parts.map((part, piece) => part * Math.exp(fall[piece]));
  const expectedUnfished = sumOver((piece) => unfished[piece]);
  const [opening, closing] = extent(sample.time);
  const seasonShare = meanByCatch(pieces.time).map((time) => (time - opening) / (closing - opening));
  const logRates = parts.map((part, piece) => Math.log(part / pieces.sweptArea[piece]));
  const meanLogRates = meanByArea(logRates);
  const levels = field.levels.map(({ spacing }, level) => ({ spacing, variance: fit.variances[level] }));
  return {
    x: meanByArea(pieces.x),
    y: meanByArea(pieces.y),
    sweptArea,
    timesSwept: sumOver((piece) => -unfished[piece] * terms.ofPieces[TERM.swept][piece]).map(
      (total, row) => total / expectedUnfished[row],
    ),
    expected: fit.expected,
    expectedUnfished,
    wild: fit.wild,
    noise: fit.noise,
    trend: posterior.withCovariate(seasonShare, TERM.swept),
    recovery: posterior.withCovariate(
      meanByCatch(terms.sweptLongBefore(OLD_SWEEPING * (closing - opening))),
      TERM.swept,
    ),
    vesselVariation: Math.sqrt(fit.variances[field.levels.length]),
    unevenness: Math.sqrt(
      mean(
        meanByArea(logRates.map((value) => value ** 2)).map((square, row) =>
          Math.max(0, square - meanLogRates[row] ** 2),
        ),
      ),
    ),
    // A quadratic spline's correlation is about 0.14 at two spacings.
    fieldRange:
      (2 * sum(levels.map(({ spacing, variance }) => spacing * variance))) /
      sum(levels.map(({ variance }) => variance)),
  };
}
