import type { Place } from "../../base/errors.js";
import type { Estimate } from "../../base/estimate.js";
import type { Crs } from "../../geo/crs.js";
import type { PatchAnalysis } from "../../patch/estimate-patch.js";
import type { PatchOptions } from "../../patch/fit.js";
import type { NamedTrack } from "../../patch/track-doubts.js";
import { PROJECTED } from "../kinds.js";
import { kind } from "../step.js";

/** An experiment that cannot go on. It is passed along, so that the table of fits can say why. */
export interface Failure {
  name: string;
  reason: string;
}

/** The experiments of a run. Their name is "" where the files have no experiment column. */
export interface Experiments<T> {
  experiments: T[];
  failed: Failure[];
}

/** A row of the tow log. A number that is not given is NaN. */
export interface LoggedTow {
  id: string;
  place: Place;
  catch: number;
  bushels: number;
  countPerBushel: number;
  start: number;
  end: number;
}

/** One experiment's rows of the tow log, in the order of their start times, or else of their ids. */
export interface TowLog {
  name: string;
  tows: LoggedTow[];
  gearWidth?: number;
  gearStray?: number;
  crs?: string;
}

export const TOW_LOGS = kind<Experiments<TowLog>>("tow log");

/** The path of the gear, in its experiment's CRS. */
export interface TowTrack extends NamedTrack {
  place: Place;
}

export interface TrackedExperiment {
  name: string;
  crs: Crs;
  gearWidth: number;
  /** From a column of the tracks or of the tow log. */
  ownStray?: number;
  /** In the order towed. */
  tows: TowTrack[];
}

/** `crs` suits all the experiments together, for layers that show them all. */
export type TowTracks = Experiments<TrackedExperiment> & { crs: Crs };

export const TOW_TRACKS = kind<TowTracks>("tow tracks", PROJECTED);

export interface CaughtExperiment extends TrackedExperiment {
  /** The animals that each tow caught. */
  caught: number[];
  /** What the model is given: the same, or the selected sizes of them. */
  catches: number[];
}

export const TOW_CATCHES = kind<Experiments<CaughtExperiment> & { crs: Crs }>("tows with catches", TOW_TRACKS);

export interface FittedExperiment extends CaughtExperiment, PatchAnalysis {
  model: PatchOptions;
  /** A word or two for each warning about the fit. */
  flags: string[];
}

export const PATCH_FITS = kind<Experiments<FittedExperiment> & { crs: Crs }>("patch fits", TOW_CATCHES);

/** By experiment: what the survey gear caught per m² beside the site, and its efficiency. */
export type SurveyGear = Map<string, { density: Estimate; efficiency: Estimate }>;

export const SURVEY_GEAR = kind<SurveyGear>("survey gear efficiencies");

/** The efficiency and density that stand for a run: one experiment's, or the centre of several. */
export const PATCH_SUMMARY = kind<{ efficiency: Estimate | null; density: Estimate | null; meanAreaSwept: number }>(
  "patch summary",
);
