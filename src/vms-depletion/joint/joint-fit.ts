import type { EffortScale } from "./effort-scale.js";
import type { Evidence } from "./evidence.js";
import type { Slope } from "./posterior.js";
import type { TowingRule } from "./towing.js";

export interface JointSettings extends TowingRule {
  /** A catch is left out if it is this many robust standard deviations from the fit. */
  wildLimit: number;
  /** The relative standard error of the fleet's swept area as a whole, which no catch can reveal. */
  sweptAreaError: number;
  /** The season's whole catch from the area. */
  removals?: number;
  /** Whether `towSpeed` is a default that nobody vouched for. */
  isTowSpeedGuessed?: boolean;
  /** The most rounds of scoring. */
  maxRounds?: number;
}

/** What a fit found, whether or not that gives an estimate. */
export interface JointFit extends Evidence {
  converged: boolean;
  /** The fall in ln(catch rate) per sweep that the pings show. It may be negative. */
  slope: Slope;
  /** The 95% margin in standard errors. */
  multiplier: number;
  vessels: number;
  scale?: EffortScale;
  extrapolatedShare: number;
}
