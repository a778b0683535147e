// The keys of results.json for each bundled pipeline, one to a line. A key that only some flags or inputs give is
// optional. test/library/result-types.test.ts holds these types to what each demo gives.
import type { Interval } from "../base/estimate.js";
import type { Json } from "../products/result.js";
import type { Results } from "./results-file.js";

/** An estimate is null where the data support none, and a warning says why. */
type Value = number | null;
type Limits = Interval | null;
/** An object within the results. Its keys are optional, so that a program may cast it to any part of itself. */
type Having<Keys = unknown> = Partial<Keys> & { [key: string]: Json | undefined };

type VariogramKeys = Having<{ estimator: string; pairs: number[]; distance: number[]; semivariance: number[] }>;
type FitKeys = Having<{
  method: string;
  model: string;
  nugget: number;
  partialSill: number;
  range: number;
  objective: Value;
}>;
type ErrorKeys = Having<{ median: Value; iqr: Value }>;

type EffortKeys = {
  pings: number;
  fishingPings: number;
  fishingMinutes: number;
  bottomTime: number;
  vessels: number;
  extent: [west: number, south: number, east: number, north: number];
  period: [first: string, last: string];
  effectiveArea?: Value;
};

type VmsKeys = EffortKeys & {
  harbourSteamingPings?: number;
  logbookCatch?: number;
  unmatchedCatch?: number;
  sharedCatch?: number;
  catchBy?: string;
  catchByRung?: number[];
  sharedValue?: number;
  kWHours?: number;
  subsurfaceArea?: number;
  fishingPingsWithoutCatch?: number;
  cellRows?: number;
  sweptArea?: number;
  zoneMinutes?: number;
  trips?: number;
  fishingRuns?: number;
};

type DataCallKeys = {
  year: number;
  table1Rows: number;
  table2Rows: number;
  fishingHours: number;
  logbookWeight: number;
  table1Weight: number;
  table2Weight: number;
  rejectedWeight: number;
  noVmsWeight: number;
  unplacedWeight: number;
  otherYearWeight: number;
  weightByRung: number[];
  hours: Having<Record<"table1" | "otherYear" | "notFishing" | "withoutSpeed" | "cutOff" | "inNoTrip", number>>;
};

type VmsDepletionKeys = EffortKeys & {
  totalAbundance?: Value;
  totalAbundanceInterval?: Limits;
  tows?: number;
  towSpeed?: Value;
  efficiency?: Value;
  efficiencyInterval?: Limits;
  remainingAbundance?: Value;
  impliedCatch?: Value;
  loggedCatch?: number;
  effortScale?: Value;
  meanInitialDensity?: Value;
  candidateCells?: number;
  acceptedCells?: number;
  medianEfficiency?: Value;
  medianNominalEfficiency?: Value;
  meanEfficiency?: Value;
  meanDensity?: Value;
  meanGearWidth?: Value;
  medianEffectiveArea?: Value;
  cellsExtrapolated?: number;
  cellsOverOne?: number;
  cellsRestingOnOneTow?: number;
  densityMap?: Having;
  efficiencyMap?: Having;
  meanKrigedDensity?: Value;
  predictionArea?: Value;
  shareOutsideCells?: Value;
};

type KrigeKeys = {
  points: number;
  variogram: VariogramKeys;
  fit: FitKeys;
  candidateFits?: FitKeys[];
  crossValidationRmse?: Value;
  crossValidationBias?: Value;
  crossValidationVarianceRatio?: Value;
  mean?: Value;
  meanInterval?: Limits;
  meanStandardError?: Value;
  varianceInflation?: Value;
  area?: number;
};

/** One experiment gives its keys at the top level. Several give them in `experiments`, and are summarised. */
type PatchKeys = ExperimentKeys & {
  experiments?: Having<ExperimentKeys & { experiment: string }>[];
  medianEfficiency?: Value;
  meanEfficiency?: Value;
  meanEfficiencyInterval?: Limits;
  medianDensity?: Value;
  likeliestStray?: Value;
  meanDensity?: Value;
  meanDensityInterval?: Limits;
  abundance?: Value;
  abundanceInterval?: Limits;
};

type ExperimentKeys = {
  density?: Value;
  densityInterval?: Limits;
  efficiency?: Value;
  efficiencyInterval?: Limits;
  limitsOnBound?: Having<Record<"density" | "efficiency", [low: boolean, high: boolean]>> | null;
  k?: Value;
  kPerArea?: Value;
  negativeLogLikelihood?: Value;
  leslieDensity?: Value;
  leslieDensityInterval?: Limits;
  leslieEfficiency?: Value;
  deluryDensity?: Value;
  deluryDensityInterval?: Limits;
  deluryEfficiency?: Value;
  tows?: number;
  gearWidth?: number;
  gearStray?: Value;
  strayTrials?: Having<{ stray: number; density: Value; efficiency: Value; negativeLogLikelihood: Value }>[];
  overlap?: number;
  unionArea?: number;
  siteArea?: number;
  siteCatchability?: Value;
  gamma?: number;
  flags?: string[];
  towOrder?: string[];
  areaSwept?: number[];
  hitMatrix?: number[][];
};

/** One series gives its keys at the top level as well as in `series`. */
type DepletionKeys = SeriesKeys & {
  method: string;
  series: Having<SeriesKeys & { series: string }>[];
};

type SeriesKeys = {
  abundance?: Value;
  abundanceInterval?: Limits;
  abundanceSe?: Value;
  catchability?: Value;
  catchabilityInterval?: Limits;
  catchabilitySe?: Value;
  caught?: number;
  periods?: number;
  reason?: string | null;
};

type WarpKeys = {
  catchRatio: Value;
  model: string;
  maxEffect: Value;
  theta: Value;
  observedCatch: Value;
  correctedCatch: Value;
  tows: number;
  uncorrectableTows: Value;
  surveys?: Having<{ survey: string; catchRatio: Value }>[];
  thetaRatios?: Having<{ theta: number; catchRatio: Value }>[];
};

type SimulateFisheryKeys = {
  synthetic: boolean;
  efficiency: number;
  totalAbundance: number;
  landed: number;
  exploitationRate: number;
  hoursAdrift?: number;
  unseenEffortShare?: number;
  areaSwept: number;
  pings: number;
  tows: number;
};

/** A shard gives `replicates` alone. */
type SimulatePatchKeys = {
  replicates: number;
  relativeError?: Having<{ density: ErrorKeys; efficiency: ErrorKeys }>;
  poorShare?: Having;
  noDepletionShare?: Value;
  failedShare?: Value;
  byPositionError?: Having;
  realisticReplicates?: number;
  significantTerms?: Having;
};

type SimulateTracksKeys = {
  replicates: number;
  designs?: Having<{ tracks: number; tows: number; towError: number; bias: Value; standardError: Value }>[];
  recommendedTracks?: Value;
  recommendedTows?: Value;
  recommendedRuns?: Value;
  recommendedRmse?: Value;
  rule?: string;
  trueEfficiency?: number;
  trueDensity?: number;
};

type SurveyKeys = {
  stratifiedTotal: Value;
  stratifiedTotalInterval: Limits;
  stratifiedTotalStandardError: Value;
  stratifiedMean: Value;
  krigedTotal: Value;
  krigedTotalInterval: Limits;
  krigedTotalStandardError: Value;
  species: string | null;
  period: string | null;
  efficiency: number;
  efficiencyInterval: Limits;
  efficiencyFrom?: Having<{ file: string; key: string }>;
  hauls: number;
  zeroHauls: number;
  fit?: Having<{ model: string; practicalRange: number }>;
  crossValidationRmse?: number;
  sweptArea: number;
  area: Value;
  unsampledArea: Value;
};

/** The typed keys of each bundled pipeline's results, by its name. */
export interface BundledResults {
  "data-call": DataCallKeys;
  depletion: DepletionKeys;
  krige: KrigeKeys;
  patch: PatchKeys;
  "simulate-fishery": SimulateFisheryKeys;
  "simulate-patch": SimulatePatchKeys;
  "simulate-tracks": SimulateTracksKeys;
  survey: SurveyKeys;
  vms: VmsKeys;
  "vms-depletion": VmsDepletionKeys;
  warp: WarpKeys;
}

/** The results of a pipeline by its name. Any key that is not typed is JSON, as are all of a pipeline file's. */
export type ResultsOf<Name extends string> = Name extends keyof BundledResults
  ? BundledResults[Name] & Results
  : Results;
