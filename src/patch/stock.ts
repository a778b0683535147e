// What follows from the Patch model's estimates: a survey gear's efficiency, and a stock's abundance.
import { type Estimate, scaleEstimate } from "../base/estimate.js";
import { inverse, pooledRatio, ratioOf } from "./ratios.js";

export type SurveyGearDoubt =
  { code: "no-survey-interval" } | { code: "survey-efficiency-over-one"; efficiency: number };

/** From setup tows beside a site, whose own `density` is known: s ÷ D of Hennen et al. (2012). Areas are in m². */
export function surveyGearEfficiency(
  catches: readonly number[],
  areasSwept: readonly number[],
  siteDensity: Estimate,
): { density: Estimate; efficiency: Estimate; doubts: SurveyGearDoubt[] } {
  const density = pooledRatio(catches, areasSwept);
  const efficiency = ratioOf(density, siteDensity);
  const doubts: SurveyGearDoubt[] = [];
  if (!density.interval) doubts.push({ code: "no-survey-interval" });
  if (efficiency.value > 1) doubts.push({ code: "survey-efficiency-over-one", efficiency: efficiency.value });
  return { density, efficiency, doubts };
}

export interface StockOptions {
  /** In m², as is `towArea`. */
  habitatArea: number;
  towArea: number;
  /** Animals per such tow over the habitat. Without it, the stock is as dense as the sites. */
  meanCatch?: number;
}

export type StockDoubt = { code: "no-stock-estimate" | "stock-as-dense-as-sites" };

/** Catchability is q = ae ÷ A (Paloheimo and Dickie 1964), and abundance the mean catch ÷ q. */
export function stockAbundance(
  { density, efficiency }: Record<"density" | "efficiency", Estimate | null>,
  { habitatArea, towArea, meanCatch }: StockOptions,
): { catchability: Estimate | null; abundance: Estimate | null; doubts: StockDoubt[] } {
  if (!density || !efficiency) return { catchability: null, abundance: null, doubts: [{ code: "no-stock-estimate" }] };
  const catchability = scaleEstimate(efficiency, towArea / habitatArea);
  return meanCatch === undefined
    ? { catchability, abundance: scaleEstimate(density, habitatArea), doubts: [{ code: "stock-as-dense-as-sites" }] }
    : { catchability, abundance: inverse(meanCatch, catchability), doubts: [] };
}
