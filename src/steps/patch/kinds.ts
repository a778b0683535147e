import type { Place } from "../../base/errors.js";
import type { Crs } from "../../geo/crs.js";
import type { XY } from "../../geo/projection.js";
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
  crs?: string;
}

export const TOW_LOGS = kind<Experiments<TowLog>>("tow log");

/** The path of the gear, in its experiment's CRS. */
export interface TowTrack extends XY {
  id: string;
  time?: Float64Array;
  place: Place;
}

export interface TrackedExperiment {
  name: string;
  crs: Crs;
  gearWidth: number;
  /** In the order towed. */
  tows: TowTrack[];
}

/** `crs` suits all the experiments together, for layers that show them all. */
export type TowTracks = Experiments<TrackedExperiment> & { crs: Crs };

export const TOW_TRACKS = kind<TowTracks>("tow tracks", PROJECTED);
