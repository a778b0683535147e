import { InputError } from "../../base/errors.js";
import { type Estimate, finiteOrNull, type Interval } from "../../base/estimate.js";
import type { XY } from "../../geo/projection.js";
import { fitLine, fitLineThroughOrigin, type LineFit } from "../../numerics/regression.js";
import { mean } from "../../numerics/statistics.js";
import { type BootstrapSettings, intervalOverCells } from "../cells/block-bootstrap.js";
import { nearestShares } from "../cells/nearest-shares.js";

export type SurveyDoubt =
  | { code: "too-few-densities"; nodes: number }
  | { code: "nodes-far-from-survey"; share: number }
  | { code: "survey-without-interval" }
  | { code: "survey-efficiency-over-one"; efficiency: number };

/** A survey's catch rates against the initial densities that a depletion found. */
export interface SurveyComparison {
  /** The slope through zero. Null with too few densities. */
  efficiency: Estimate | null;
  /** The mean survey over the mean density. Noise in the densities flattens the slope, but not this. */
  ratioOfMeans: number;
  withIntercept: LineFit;
  throughOrigin: LineFit;
  /** The kriged survey at each node, as a gear of the fleet's width would have found it. */
  surveyed: Float64Array;
  doubts: SurveyDoubt[];
}

export interface ComparisonSettings extends BootstrapSettings {
  /** Metres, of the gear to which the densities refer and of the survey's. */
  fleetWidth: number;
  surveyWidth: number;
  /** How far a node's data reach, in metres. */
  radius: number;
  /** The total, if its error is shared by all the densities. Its value is null if there is none. */
  level?: { value: number | null; interval: Interval | null };
}

const MIN_NODES = 3;
/** In radii. Farther from every station, the kriged survey is little more than its mean. */
const STATION_REACH = 2;
const MAX_QUIET_UNSURVEYED = 0.2;

/** Regresses a survey, kriged at the nodes, on their densities (Walter et al. 2007, figure 11). */
export async function surveyEfficiency(
  nodes: XY & { values: Float64Array },
  survey: { stations: XY; krigeAt: (nodes: XY) => Promise<Float64Array> },
  settings: ComparisonSettings,
): Promise<SurveyComparison> {
  const { x, y, values: density } = nodes;
  const { fleetWidth, surveyWidth, radius, level } = settings;
  const isEnough = x.length >= MIN_NODES;
  const doubts: SurveyDoubt[] = isEnough
    ? reachDoubts(survey.stations, nodes, radius)
    : [{ code: "too-few-densities", nodes: x.length }];
  const kriged = isEnough ? await survey.krigeAt({ x, y }) : density.map(() => Number.NaN);
  const surveyed = kriged.map((rate) => (rate * fleetWidth) / surveyWidth);
  const throughOrigin = fitLineThroughOrigin(density, surveyed);
  const lines = {
    ratioOfMeans: mean(surveyed) / mean(density),
    withIntercept: fitLine(density, surveyed),
    throughOrigin,
    surveyed,
  };
  if (!isEnough) return { ...lines, efficiency: null, doubts };

  const { slope } = throughOrigin;
  // The slope through zero is the mean of survey ÷ density, weighted by the square of the latter.
  const ratios = {
    x,
    y,
    values: surveyed.map((rate, i) => rate / density[i]),
    weights: density.map((value) => value ** 2),
  };
  const overGround = intervalOverCells(slope, ratios, radius, settings);
  const interval = overGround && level ? withLevelError(slope, overGround, level) : overGround;
  if (!interval) doubts.push({ code: "survey-without-interval" });
  if (slope > 1) doubts.push({ code: "survey-efficiency-over-one", efficiency: slope });
  return { ...lines, efficiency: { value: slope, interval }, doubts };
}

function reachDoubts(stations: XY, nodes: XY, radius: number): SurveyDoubt[] {
  const { beyondReach: share } = nearestShares(stations, nodes, STATION_REACH * radius);
  if (share < 1) return share > MAX_QUIET_UNSURVEYED ? [{ code: "nodes-far-from-survey", share }] : [];
  throw new InputError(
    "The survey and the fished ground do not overlap.",
    "Look for a lost minus sign, or for latitude and longitude swapped.",
  );
}

/** An error in the level of all the densities moves the slope the other way. The two errors add as squared logarithms. */
function withLevelError(
  slope: number,
  [low, high]: [number, number],
  level: NonNullable<ComparisonSettings["level"]>,
): Interval {
  const errorFactor = (limit: number, oppositeLimit: number | null | undefined): number =>
    level.value && oppositeLimit
      ? Math.exp(Math.hypot(Math.log(limit / slope), Math.log(oppositeLimit / level.value)))
      : Number.POSITIVE_INFINITY;
  return [
    low > 0 ? slope / errorFactor(low, level.interval?.[1]) : 0,
    finiteOrNull(slope * errorFactor(high, level.interval?.[0])),
  ];
}
