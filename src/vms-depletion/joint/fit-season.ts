import { containsTest, type Polygons } from "../../geo/polygons.js";
import { studentQuantile } from "../../numerics/distributions.js";
import { quantiles, sum } from "../../numerics/statistics.js";
import { dot } from "../../numerics/vectors.js";
import { meanGearWidth } from "../../vms/gear-widths.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { CatchModel } from "./catch-model.js";
import { piecesOf } from "./catches.js";
import { fitDoubts, type JointDoubt, MIN_CATCHES, openStockDoubts, refusalOf, seasonDoubts } from "./doubts.js";
import { effortScaleOf } from "./effort-scale.js";
import { evidenceOf } from "./evidence.js";
import { Field } from "./field.js";
import { fitCatches } from "./fit.js";
import { groundOf } from "./ground.js";
import type { JointFit, JointSettings } from "./joint-fit.js";
import { Posterior, TIME_BLOCKS } from "./posterior.js";
import { predictRates } from "./rates.js";
import { type Season, type SeasonCatches, seasonOf } from "./season.js";
import { extrapolatedShareOf, type Places, type Stock, slopeOf, stockOf } from "./stock.js";
import { TERM, type Terms, termsOf } from "./terms.js";

/** The t multiplier has at least so many degrees of freedom, however few the vessels. */
const LEAST_FREEDOM = 4;
/** A catch rate this many times the 90th percentile would wreck the first rounds of the fit. */
const SUSPECT_RATE = 20;

export interface JointOutcome {
  /** Undefined if the pings show no towing in the area. */
  season?: Season;
  /** Undefined with too few catches. */
  fit?: JointFit;
  /** Undefined where the data cannot tell; the first doubt then says why. */
  stock?: Stock;
  /** The width of the gear that the densities are for. */
  gearWidth: number;
  doubts: JointDoubt[];
}

/** Efficiency and the initial stock from all catches at once. docs/methods/joint.md gives the model. */
export function fitSeason(
  sweeps: Sweeps,
  catches: SeasonCatches,
  area: Polygons,
  places: Places,
  settings: JointSettings,
): JointOutcome {
  const gearWidth = meanGearWidth(sweeps);
  const season = seasonOf(sweeps, catches, area, settings);
  if (!season) return { gearWidth, doubts: [{ code: "no-towing" }] };
  const { records, sample, log } = season;
  const ofSeason = seasonDoubts(season, catches, settings);
  const landed = records.filter(({ caught }) => caught > 0).length;
  if (landed < MIN_CATCHES) {
    return {
      season,
      gearWidth,
      doubts: [{ code: "too-few-catches", catches: landed, needed: MIN_CATCHES }, ...ofSeason],
    };
  }

  const series = Uint8Array.from(records, ({ source }) => Number(source !== records[0].source));
  const { posterior, terms } = fitRecords(season, series, area, places, settings);
  const rates = predictRates(posterior, terms, sample, places, series);
  const isInArea = containsTest(area);
  const scale = effortScaleOf(rates, {
    log,
    total:
      settings.removals === undefined
        ? undefined
        : { caught: settings.removals, isInArea: (i) => isInArea(sample.x[i], sample.y[i]) },
    areRatesMeasured: records[0].source === "tow" || log?.isByHaul === true,
  });
  const vessels = new Set(records.map(({ vessel }) => vessel)).size;
  const slope = slopeOf(posterior, terms);
  // Where vessels differ, it is their number and not the catches' that limits what is known of the error.
  const multiplier = studentQuantile(0.975, vessels > 1 ? Math.max(LEAST_FREEDOM, vessels - 1) : TIME_BLOCKS - 1);
  const fit: JointFit = {
    ...evidenceOf(posterior, terms, season, series),
    converged: posterior.fit.converged,
    slope,
    multiplier,
    vessels,
    scale,
    extrapolatedShare: extrapolatedShareOf(terms, rates),
  };
  const refusal = refusalOf(fit, season, settings);
  if (refusal) {
    const mayBeHidden = refusal.code === "too-little-depletion" || refusal.code === "catch-rates-rise";
    const causes = mayBeHidden ? openStockDoubts(fit, slope.standardError) : [];
    return { season, fit, gearWidth, doubts: [refusal, ...causes, ...ofSeason] };
  }
  const { sweptAreaError } = settings;
  const stock = stockOf({ posterior, terms, rates, places, scale, slope, multiplier, sweptAreaError, gearWidth });
  return { season, fit, stock, gearWidth, doubts: [...fitDoubts(fit, stock, season, places.area), ...ofSeason] };
}

function fitRecords(
  { records, swept, sample, scales, towing, vesselCount, blurScaling }: Season,
  series: Uint8Array,
  area: Polygons,
  places: Places,
  { wildLimit, maxRounds }: JointSettings,
): { posterior: Posterior; terms: Terms } {
  const pieces = piecesOf(records);
  const firstLogged = pieces.first[series.indexOf(1)];
  const isLogged = series.includes(1) ? new Float64Array(pieces.time.length).fill(1, firstLogged) : undefined;
  const terms = termsOf(
    swept,
    { pieces, isLogged, blurScaling, sample, places },
    { ground: groundOf(area, swept, scales), scales, towing },
  );
  const covariates = terms.ofPieces.map((values, term) => ({ values, priorDeviation: terms.priorDeviations[term] }));
  const field = new Field(scales.bounds, scales.fieldSpacing, [pieces, sample, places]);
  const vessel = Uint32Array.from(records, (record) => record.vessel);
  // Catches that name no vessel are the mean vessel's.
  if (new Set(vessel).size === 1) sample.vessel.fill(vessel[0]);
  const model = new CatchModel(pieces, field, covariates, vessel, vesselCount);

  const caught = Float64Array.from(records, (record) => record.caught);
  const sweptArea = caught.map((_, i) => sum(pieces.sweptArea.subarray(pieces.first[i], pieces.first[i + 1])));
  const rate = caught.map((value, i) => value / sweptArea[i]);
  const high = [0, 1].map(
    (code) =>
      quantiles(
        rate.filter((value, i) => series[i] === code && value > 0),
        [0.9],
      )[0],
  );
  const suspect = Uint8Array.from(rate, (value, i) => Number(value > SUSPECT_RATE * high[series[i]]));
  const logMeanRate = (code: number): number => {
    const weights = Float64Array.from(series, (own, i) => Number(own === code && !suspect[i]));
    return Math.log(dot(weights, caught) / dot(weights, sweptArea));
  };
  const start = new Float64Array(model.size);
  start[model.firstCoefficient + TERM.level] = logMeanRate(0);
  if (isLogged) start[model.firstCoefficient + TERM.logbook] = logMeanRate(1) - logMeanRate(0);
  const fit = fitCatches(model, { caught, series, suspect }, start, { wildLimit, maxRounds });
  const middles = Float64Array.from(records, ({ startTime, endTime }) => (startTime + endTime) / 2);
  return { posterior: new Posterior(model, fit, caught, middles), terms };
}
