import { checkedChoice, checkedNumber, checkOptionNames } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import type { Estimate } from "../base/estimate.js";
import { checkedArea, type PolygonGeoJson } from "../geo/checked-geometry.js";
import { crsFor } from "../geo/choose-crs.js";
import type { Crs } from "../geo/crs.js";
import { checkedQuantity, type Quantity } from "../numerics/checked-quantities.js";
import { analyseSurvey, MAX_EFFICIENCY, type SurveyEstimate, surveyPositions } from "./analyse-survey.js";
import {
  checkedCatches,
  checkedHauls,
  checkedStrata,
  checkedTracks,
  type SurveyCatches,
  type SurveyHauls,
  type SurveyStrata,
  type SurveyTracks,
} from "./plain-survey.js";
import { settleDesign } from "./strata.js";

/** What `estimateSurvey` estimates, over what ground, and what it assumes where the log is silent. */
export interface SurveyOptions {
  /** A value of `catches.species`, or several between bars. Needed if they hold more than one. */
  species?: string | number;
  /** What is estimated. By default, the weight if the catches have one. */
  measure?: "weight" | "number";
  strata?: SurveyStrata;
  /** Strata that are polygons are clipped to it. Alone, it is one stratum. */
  area?: PolygonGeoJson;
  tracks?: SurveyTracks;
  /** For hauls with no width of their own. */
  gearWidth?: Quantity;
  /** The area of a standard tow, for hauls whose swept area cannot be found. */
  towArea?: Quantity;
  /** 1 by default. The interval of an estimate, as from `estimateJointly`, widens those of the totals. */
  efficiency?: number | Estimate;
  /** The period to describe, such as 2019 or "2021 Q1". By default, the latest. */
  period?: string | number;
  /** Of the map. */
  cellSize?: Quantity;
  /** Give every period a kriged total, and not the latest alone. */
  krigeSeries?: boolean;
}

/**
 * From a survey's hauls and catches to swept areas, densities with their zeros, a stratified total, a kriged total and
 * a map. Years and seasons are never pooled: `series` has each, and the rest describes the latest.
 *
 * @example
 * const hauls = { haul: [1, 2, 3, 4], stratum: ["bank", "bank", "deep", "deep"], distance: [2000, 2000, 2000, 2000] };
 * const catches = { haul: [1, 2, 3, 4], species: ["cod", "cod", "cod", "dab"], weight: [30, 50, 8, 5] };
 * const strata = [{ name: "bank", area: 100e6 }, { name: "deep", area: 400e6 }];
 * const { stratifiedTotal } = await estimateSurvey(hauls, catches, { species: "cod", strata, gearWidth: "20m" });
 * stratifiedTotal?.value; // => 140000
 * stratifiedTotal?.standardError; // => 47170
 */
export async function estimateSurvey(
  hauls: SurveyHauls,
  catches: SurveyCatches,
  options: SurveyOptions = {},
): Promise<SurveyEstimate> {
  checkOptionNames(options, [
    ...(["species", "measure", "strata", "area", "tracks"] as const),
    ...(["gearWidth", "towArea", "efficiency", "period", "cellSize", "krigeSeries"] as const),
  ]);
  const { species, measure = catches?.number && !catches.weight ? "number" : "weight", strata, area } = options;
  const log = checkedHauls(hauls);
  const records = checkedCatches(catches, species, checkedChoice("measure", measure, ["weight", "number"]));
  const tracks = options.tracks ? checkedTracks(options.tracks) : [];
  const positions = surveyPositions(log, tracks);
  const crs = positions && crsFor(positions);
  const crsOf = (): Crs => {
    if (crs) return crs;
    throw new InputError("No haul has a position, so polygons cannot be used.", "Give hauls.lon and hauls.lat.");
  };
  const regions = { ...(strata && checkedStrata(strata, crsOf)), area: area && checkedArea("area", area, crsOf()) };
  const quantity = (name: "gearWidth" | "towArea" | "cellSize"): number | undefined =>
    options[name] === undefined
      ? undefined
      : checkedQuantity(name, options[name], name === "towArea" ? "area" : "length");
  return analyseSurvey({ hauls: log, tracks, ...records, crs }, settleDesign(regions, crs), {
    gearWidth: quantity("gearWidth"),
    towArea: quantity("towArea"),
    cellSize: quantity("cellSize"),
    period: options.period?.toString(),
    krigeSeries: options.krigeSeries,
    efficiency: checkedEfficiency(options.efficiency === undefined ? 1 : options.efficiency),
  });
}

function checkedEfficiency(given: number | Estimate): Estimate {
  const { value, interval = null } = typeof given === "object" && given !== null ? given : { value: given };
  if (checkedNumber("efficiency", value, "positive") > MAX_EFFICIENCY) {
    throw new InputError(`efficiency is ${value}.`, "Give a share, such as 0.5, and not a percentage.");
  }
  if (!interval) return { value, interval };
  const [low, high] = [interval[0] ?? 0, interval[1] ?? Math.max(1, value)];
  if (low <= value && value <= high) return { value, interval: [Math.max(0, low), high] };
  throw new InputError(`efficiency is ${value}, outside its own interval.`, "Give the low limit, then the high one.");
}
