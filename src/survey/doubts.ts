import type { FitDoubt } from "../kriging/fit-doubts.js";
import type { DistanceSource, WidthSource } from "./hauls.js";

type Fallback<Source> = Exclude<Source, "track" | "swept-area" | "standard-tow">;

/** About the hauls of one period. Where `hauls` is a list, it holds their ids. */
export type HaulDoubt =
  | { code: "surveys-pooled"; surveys: string[] }
  | { code: "long-pause"; days: number }
  | { code: "standard-tow"; hauls: number; area: number }
  | { code: "distance-fallback"; source: Fallback<DistanceSource>; hauls: number }
  | { code: "width-fallback"; source: Exclude<Fallback<WidthSource>, "column">; hauls: number }
  | { code: "odd-speed"; hauls: string[] }
  | { code: "ends-far-apart"; hauls: string[] }
  | { code: "track-unusable"; hauls: string[] }
  | { code: "track-uncut"; hauls: string[] }
  | { code: "track-short"; hauls: string[] }
  | { code: "track-spikes"; hauls: string[] }
  | { code: "catches-converted"; records: number; ratio: number; share: number }
  | { code: "catches-unknown"; hauls: string[]; leavesOnlyZeros: boolean }
  | { code: "swept-areas-unknown"; hauls: string[] }
  | { code: "all-zeros" }
  | { code: "hauls-in-no-stratum"; hauls: string[] }
  | { code: "hauls-far-from-stratum"; hauls: string[] }
  | { code: "strata-with-one-haul"; strata: string[] }
  | { code: "strata-without-hauls"; strata: string[]; share: number }
  | { code: "one-haul-dominates"; haul: string; share: number };

export type DesignDoubt = { code: "strata-overlap"; share: number } | { code: "strata-cover-part"; share: number };

export type MapDoubt =
  | Extract<FitDoubt, { code: "few-points" | "no-spatial-structure" }>
  | { code: "hauls-not-mapped"; hauls: string[] }
  | { code: "kriging-failed"; reason: string }
  | { code: "totals-disagree"; ratio: number };

export type SurveyDoubt =
  | HaulDoubt
  | DesignDoubt
  | MapDoubt
  | { code: "species-spelt-alike"; names: string[] }
  | { code: "several-periods"; periods: string[] }
  | { code: "periods-differ-in-area"; least: number; most: number }
  | { code: "periods-without-records"; periods: string[] }
  | { code: "periods-without-totals"; periods: string[] }
  | { code: "hauls-without-period"; hauls: string[] }
  | { code: "catches-without-haul"; hauls: string[] }
  | { code: "tracks-without-haul"; tracks: string[] }
  | { code: "option-unused"; option: "gearWidth" | "towArea" }
  | { code: "efficiency-over-one"; efficiency: number }
  | { code: "no-area"; hasStrata: boolean };
