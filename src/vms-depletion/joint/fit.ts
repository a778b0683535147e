import { minimise } from "../../numerics/nelder-mead.js";
import type { SparseRow } from "../../numerics/sparse-rows.js";
import { mean, robustDeviation } from "../../numerics/statistics.js";
import type { ObservedTows } from "./data.js";
import type { Field } from "./field.js";
import { MixedModel, type Regression, type Variable } from "./mixed-model.js";
import { RIDGE } from "./terms.js";

/** Only so many vessels, those with most tows, get an effect of their own: each costs a full row of the matrix. */
const MAX_VESSEL_EFFECTS = 200;
/** A vague normal prior on the logarithms of the range and the two deviations, which matters only with few tows. */
const PRIOR_DEVIATION = 1.5;
const MAX_ROUNDS = 30;
const SETTLED = 1e-3;
/** Catch rates are never taken to be more exact than this, or a perfect fit would make every other tow wild. */
const LEAST_NOISE = 0.05;

export interface CatchRateFit {
  model: MixedModel;
  regression: Regression;
  /** ln(catch rate), linearised about the fit. */
  response: Variable;
  /** The field's heights, then the vessels' effects. */
  effects: Float64Array;
  /** ln(expected catch rate) of each tow. */
  fitted: Float64Array;
  /** 1 for the tows that were left out as wild. */
  wild: Uint8Array;
  localVariance: (row: SparseRow) => number;
  range: number;
  /** The standard deviation of ln(catching power) among vessels. */
  vesselDeviation: number;
  vesselEffects: number;
  /** The standard deviation of ln(density) along a tow, as far as the fit can see it. */
  unevenness: number;
}

export type Settled = Omit<CatchRateFit, "range" | "vesselDeviation" | "vesselEffects" | "unevenness">;

/** Fits ln(expected catch rate) = covariates + field + vessel + offset, with the field's range and the variances by REML. */
export function fitCatchRates(
  tows: ObservedTows,
  field: Field,
  towRows: SparseRow[],
  covariates: Float64Array[],
  wildLimit: number,
  offsetsFrom: (firstFit: Settled) => Float64Array,
): CatchRateFit {
  const unknownOf = new Map(commonestVessels(tows.vessel).map((code, rank) => [code, field.nodes.length + rank]));
  const rows = towRows.map((row, i) => {
    const unknown = unknownOf.get(tows.vessel[i]);
    return unknown === undefined ? row : { index: [...row.index, unknown], weight: [...row.weight, 1] };
  });
  // The deviations are relative to the noise of one tow.
  const precisionRoot = ([logRange, logOfField, logOfVessels]: readonly number[]): SparseRow[] => [
    ...field.precisionRoot(Math.exp(logRange), Math.exp(logOfField)),
    ...Array.from(unknownOf.values(), (unknown) => ({ index: [unknown], weight: [Math.exp(-logOfVessels)] })),
  ];
  const start = [Math.log(4 * field.lattice.spacing), 0, -1];
  const model = new MixedModel(rows, RIDGE, precisionRoot(start));
  const logRates = tows.catchRate.map(Math.log);

  model.setPrecision(precisionRoot(start));
  const rough = settle(model, logRates, covariates, wildLimit, (logRatio) => logRatio);
  const penalisedDeviance = (point: readonly number[]): number => {
    model.setPrecision(precisionRoot(point));
    const [response, ...others] = [rough.response.values, ...covariates].map((values) => model.variable(values));
    const penalty = point.reduce((total, value, k) => total + ((value - start[k]) / PRIOR_DEVIATION) ** 2, 0);
    return model.regress(response, others).deviance + penalty;
  };
  // The search's tolerance is relative. Held near 100 like this, it means 0.05 of deviance however many the tows.
  const atStart = penalisedDeviance(start);
  const { point } = minimise((trial) => 100 + (penalisedDeviance(trial) - atStart) / 100, start, {
    tolerance: 5e-6,
    maxIterations: 60,
  });

  model.setPrecision(precisionRoot(point));
  const offsets = offsetsFrom(settle(model, logRates, covariates, wildLimit, (logRatio) => logRatio));
  const adjusted = logRates.map((value, i) => value - offsets[i]);
  // Scoring on the ratio, not its logarithm, fits the mean catch rate whatever the shape of the noise.
  const fit = settle(model, adjusted, covariates, wildLimit, Math.expm1);
  const vesselDeviation = unknownOf.size > 0 ? Math.exp(point[2]) * Math.sqrt(fit.regression.noiseVariance) : 0;
  return {
    ...fit,
    fitted: fit.fitted.map((value, i) => value + offsets[i]),
    range: Math.exp(point[0]),
    vesselDeviation,
    vesselEffects: unknownOf.size,
    // The log of a mean exceeds the mean of the logs by about half their variance.
    unevenness: Math.sqrt(2 * Math.max(0, mean(offsets))),
  };
}

/** Refits until nothing moves. A wild tow is given its own fitted value, which in the end is to leave it out. */
function settle(
  model: MixedModel,
  logRates: Float64Array,
  covariateValues: Float64Array[],
  wildLimit: number,
  score: (logRatio: number) => number,
): Settled {
  const covariates = covariateValues.map((values) => model.variable(values));
  const localVariance = model.localVariances();
  const slack = Float64Array.from(model.rows, (row) => Math.sqrt(1 - localVariance(row)));
  const wild = new Uint8Array(logRates.length);
  let working = logRates;
  for (let round = 1; ; round++) {
    const response = model.variable(working);
    const regression = model.regress(response, covariates);
    const { effects, residuals } = model.residuals(response, regression);
    const fitted = working.map((value, i) => value - residuals[i]);
    // A tow that is in the fit pulls it closer; one that is out does not.
    const standardised = logRates.map((value, i) => (value - fitted[i]) * (wild[i] ? slack[i] : 1 / slack[i]));
    const limit = wildLimit * Math.max(LEAST_NOISE, robustDeviation(standardised));
    for (let i = 0; i < wild.length; i++) wild[i] = Math.abs(standardised[i]) > limit ? 1 : 0;
    const next = fitted.map((value, i) => value + (wild[i] ? 0 : score(logRates[i] - value)));
    if (round === MAX_ROUNDS || !next.some((value, i) => Math.abs(value - working[i]) > SETTLED)) {
      return { model, regression, response, effects, fitted, wild, localVariance };
    }
    working = next;
  }
}

function commonestVessels(codes: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([code]) => code);
  return ranked.length > 1 ? ranked.slice(0, MAX_VESSEL_EFFECTS) : [];
}
